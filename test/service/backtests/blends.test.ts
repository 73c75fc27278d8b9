import { expect, test } from 'vitest';
import { fromIso, iso } from '../../../core/dates/day.ts';
import { silent } from '../../../core/progress.ts';
import { factsheet } from '../../../service/analysis/factsheet/factsheet.ts';
import { correctionNotice } from '../../../service/audit/correction-notice.ts';
import { correctionOf } from '../../../service/audit/corrections.ts';
import { keepOfficialRun } from '../../../service/audit/official.ts';
import { verifyPath } from '../../../service/audit/verify.ts';
import { copyDraft } from '../../../service/backtests/drafts.ts';
import { deleteBacktest, saveBacktest } from '../../../service/backtests/saved.ts';
import { closeDay } from '../../../service/close/close.ts';
import { proposalReport } from '../../../service/committee/views.ts';
import { runOf } from '../../../service/runs/run-cache.ts';
import { committee, event } from '../../support/committee.ts';
import { csvFiles, twoBanks } from '../../support/two-banks.ts';

const blend = (id: string, parts: string) => `id: ${id}
name: A blend
formula: composite
currency: CAD
calendar: [XTSE]
decimals: 4
base: { level: 1000 }
schedule: { rule: last-business-day, months: [jan, feb], selection_days_before: 0 }
parameters: { half: 0.5 }
parts: [${parts}]
`;
const HALVES = '{ index: SOLCBEW, weight: $half }, { index: NET, weight: rest }';
const net = (tax: number) => `id: NET\nname: Net\nextends: SOLCBEW\nlevel: { withholding_tax: ${tax} }\n`;

async function withBlend(last?: string) {
  const made = await committee(csvFiles(twoBanks(last)), 'MIX');
  saveBacktest(made.session, { text: net(0) });
  saveBacktest(made.session, { text: blend('MIX', HALVES) });
  const level = (day: string, index = 'MIX') =>
    runOf(made.session, { index }, silent).run.levels.find((each) => iso(each.day) === day)?.unrounded;
  return { ...made, level };
}

test('a saved blend follows an edit of its part, and its official run does not', async () => {
  const { session, level } = await withBlend();
  const gross = level('2025-02-10');
  expect(gross).toBeCloseTo(10 * level('2025-02-10', 'SOLCBEW'), 8);
  const { run } = keepOfficialRun(session, { index: 'MIX' }, silent);
  saveBacktest(session, { text: net(1), replaces: 'NET' });
  // With all of it withheld, the part loses its half share's dividend of 2: 1 point in 100, on half of the blend.
  expect(level('2025-02-10')).toBeCloseTo(gross / 2 + (1000 * (level('2025-02-10', 'NET') / 100)) / 2, 8);
  expect(gross - level('2025-02-10')).toBeCloseTo(5, 1);
  expect(correctionOf(session, run, silent)).toBeFalsy();
  expect((await verifyPath(session.workspace.path)).breaches).toEqual([]);
  expect(copyDraft(session, { index: 'MIX' }).text).not.toContain('copy:');
  expect((await factsheet(session, { index: 'MIX' }, silent)).byteLength).toBeGreaterThan(5000);
});

test("it follows its part's committee, which a correction names", async () => {
  const { session, level, approve } = await withBlend();
  const { run } = keepOfficialRun(session, { index: 'MIX' }, silent);
  const before = level('2025-02-03');
  // Half a share of AAA at 111.5 in place of 101.5 adds 5 points in 100, to SOLCBEW and not to the backtest.
  approve({ ...event({ action: 'set-price', id: 'AAA', date: '2025-02-03', price: 111.5 }), index: 'SOLCBEW' });
  expect(level('2025-02-03') - before).toBeCloseTo(25, 8);
  expect(JSON.stringify(correctionNotice(session, run, correctionOf(session, run, silent), null))).toMatch(
    /proposal 1/i,
  );
});

test('a part cannot be deleted, renamed, or made to hold the blend', async () => {
  const { session } = await withBlend();
  expect(() => deleteBacktest(session, 'NET')).toThrow('NET cannot be deleted: it is a part of MIX.');
  expect(() => saveBacktest(session, { text: net(0).replace('NET', 'NEW'), replaces: 'NET' })).toThrow(/part of MIX/);
  const circle = blend('NET', '{ index: MIX, weight: 1 }');
  expect(() => saveBacktest(session, { text: circle, replaces: 'NET' })).toThrow('NET → MIX → NET');
});

test('a launched blend is closed, waits for the prices of its parts, and changes by a rule change', async () => {
  const { session, approve, draft, load, level } = await withBlend('2025-01-31');
  const close = () => closeDay(session, { indices: ['MIX'] }, undefined, silent);
  const { number } = approve({ kind: 'launch', backtest: 'MIX', live: '2025-02-03' });
  expect(proposalReport(session, number, silent).summary.join(' ')).toContain('A blend');
  await load(twoBanks('2025-02-03'));
  expect(await close()).toMatchObject([{ status: 'closed' }]);
  await load({ 'one.csv': 'date,id,close,volume\n2025-02-04,AAA,102,9000000\n' });
  expect(await close()).toMatchObject([{ status: 'held', reasons: [expect.stringContaining('1 price (BBB)')] }]);

  expect(() => draft(event({ action: 'remove', id: 'AAA', date: '2025-02-05' }))).toThrow(/holds indices/);
  const earlier = level('2025-02-03');
  for (const request of [
    { kind: 'rule-change', effective: '2025-02-10', set: { half: '0.2' } },
    { kind: 'rebalance', day: '2025-02-28', actions: [] },
  ])
    expect(proposalReport(session, approve(request).number, silent).summary).not.toEqual([]);
  await load(twoBanks());
  const { run } = runOf(session, { index: 'MIX' }, silent);
  expect(
    run.positions(run.days.indexOf(fromIso('2025-02-28'))).after.map(({ security, weight }) => [security.id, weight]),
  ).toEqual([
    ['NET', expect.closeTo(0.8, 12)],
    ['SOLCBEW', expect.closeTo(0.2, 12)],
  ]);
  expect(level('2025-02-03')).toBe(earlier);
});
