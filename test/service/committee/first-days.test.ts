import { expect, test } from 'vitest';
import { silent } from '../../../core/progress.ts';
import { majorityInWords } from '../../../display/roster.ts';
import { saveBacktest } from '../../../service/backtests/saved.ts';
import { largeWithoutHistory } from '../../../service/committee/packs/unusual.ts';
import { proposalReport } from '../../../service/committee/views.ts';
import { setRoster } from '../../../service/committee/voting.ts';
import { committee, event } from '../../support/committee.ts';
import { csvFiles, twoBanks } from '../../support/two-banks.ts';

async function withDataTo(last) {
  const files = twoBanks(last);
  // A third bank has a close and no free float, which every run warns of.
  files['equities.csv'] += 'CCC,Third Bank,XTSE,common,Major Banks,CAD\n';
  files['closes.csv'] += '2025-01-02,CCC,10,9000000\n';
  const made = await committee(csvFiles(files));
  return { ...made, pack: (request) => proposalReport(made.session, made.draft(request).number, silent) };
}

const HALF = /^It moves 50.0% of the index. With no usual rebalance/;

test('with one day of prices, a pack shows no backtest, and carries the warnings that a launch does', async () => {
  const { session, pack } = await withDataTo('2025-01-02');
  saveBacktest(session, { text: 'id: MINE\nname: My banks\nextends: SOLCBEW\n' });
  const launch = pack({ kind: 'launch', index: 'MINE', backtest: 'MINE', live: '2025-01-02' });
  expect(launch.figures[0].note).toBe('On the live date, 2025-01-02');
  const warned = launch.unusual.slice(1);
  expect(warned[0]).toMatch(/^There is too little history to backtest/);
  expect(warned.length).toBeGreaterThan(1);
  const yaml = 'id: SOLCBEW\nname: Renamed\nextends: SOLCBEW\n';
  const change = pack({ kind: 'rule-change', effective: '2025-03-21', yaml });
  expect(change.unusual).toEqual(warned);
  expect(JSON.stringify(change)).not.toMatch(/would have been|Over the backtest|Backtest comparison/);
  const removal = pack(event({ action: 'remove', id: 'AAA', date: '2025-01-06', price: null }));
  expect(removal.unusual).toEqual([expect.stringMatching(HALF), ...warned.slice(1)]);
});

test('without earlier rebalances, moving more than a tenth of the index stands out', async () => {
  const { pack } = await withDataTo('2025-01-02');
  expect(pack({ kind: 'rebalance', remove: ['AAA'] }).unusual).toContainEqual(expect.stringMatching(HALF));
  expect([0.1, 0.11].map((shift) => largeWithoutHistory(shift).length)).toEqual([0, 1]);
  const plain = pack({ kind: 'rebalance' });
  expect(plain.title).toBe('Rebalance of 2025-03-21');
  expect(JSON.stringify(plain.blocks)).toContain('Its weight does not change');
});

test('without a day, the rebalance proposed on the evening of a rebalance is that one', async () => {
  const { draft } = await withDataTo('2025-03-21');
  expect(draft({ kind: 'rebalance' }).effective).toBe('2025-03-21');
});

test('a pasted list of names is as many members, and the roster states the majority that a vote takes', async () => {
  const { session } = await withDataTo('2025-01-02');
  expect(setRoster(session, { members: ['Lee, Ann; Bo Chen;\tCarla Díaz;'] })).toEqual([
    'Lee, Ann',
    'Bo Chen',
    'Carla Díaz',
  ]);
  expect([4, 5].map(majorityInWords)).toEqual(['4 members; approval takes 3', '5 members; approval takes 3']);
});
