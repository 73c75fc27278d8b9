import Database from 'better-sqlite3';
import { expect, test } from 'vitest';
import { fromIso } from '../../../core/dates/day.ts';
import { silent } from '../../../core/progress.ts';
import { keepOfficialRun } from '../../../service/audit/official.ts';
import { verifyPath } from '../../../service/audit/verify.ts';
import { deleteBacktest, listBacktests, saveBacktest } from '../../../service/backtests/saved.ts';
import { closeDay } from '../../../service/close/close.ts';
import { todayView } from '../../../service/close/today.ts';
import { lookAhead } from '../../../service/committee/pro-forma.ts';
import { proposalReport } from '../../../service/committee/views.ts';
import { listIndices } from '../../../service/indices/identity.ts';
import { runOverview } from '../../../service/indices/performance.ts';
import { runOf } from '../../../service/runs/run-cache.ts';
import { levelsCsv } from '../../../service/runs/run-files.ts';
import { committee, event } from '../../support/committee.ts';
import { csvRows } from '../../support/csv-rows.ts';
import { csvFiles, twoBanks } from '../../support/two-banks.ts';

const TEXT = 'id: MINE\nname: My banks\nextends: SOLCBEW\n';
const LAUNCH = { kind: 'launch', backtest: 'MINE', live: '2025-02-03' };

/** The data ends on 31 January 2025. */
async function withBacktest() {
  const made = await committee(csvFiles(twoBanks('2025-01-31')), 'MINE');
  saveBacktest(made.session, { text: TEXT });
  const run = () => runOf(made.session, { index: 'mine' }, silent).run;
  const rows = () => Object.fromEntries(csvRows(levelsCsv(run(), false, silent)).map((row) => [row.date, row]));
  return { ...made, rows, close: (on?) => closeDay(made.session, { indices: ['MINE'], on }, undefined, silent) };
}

test('a launched index is closed from its live date, and its earlier levels say that they are backtested', async () => {
  const { session, approve, load, rows, close } = await withBacktest();
  const { number } = approve(LAUNCH);
  expect(proposalReport(session, number, silent).summary[2]).toContain('scaled to 100 on 2 January 2025');
  expect(listIndices(session).at(-1)).toMatchObject({ id: 'MINE', isBacktest: false, liveDate: '2025-02-03' });
  expect(await close()).toMatchObject([{ status: 'no-data', reasons: ['It goes live on 2025-02-03.'] }]);
  expect(() => keepOfficialRun(session, { index: 'MINE' }, silent)).toThrow(/backtested, and cannot be official/);

  await load(twoBanks('2025-02-05'));
  expect([rows()['2025-01-31'].caveat, rows()['2025-02-03'].caveat]).toEqual(['Backtested', '']);
  const caveats = (since?) => runOverview(session, { index: 'MINE', since }, silent).caveats;
  expect([caveats(), caveats(fromIso('2025-02-03'))]).toEqual([['Backtested before 2025-02-03'], []]);
  expect((await close()).map(({ date, status }) => `${date} ${status}`)).toEqual(
    ['03', '04', '05'].map((day) => `2025-02-${day} closed`),
  );
  expect(todayView(session, {}, silent).indices.at(-1)).toMatchObject({ id: 'MINE', status: 'closed' });
  expect(keepOfficialRun(session, { index: 'MINE' }, silent).run).toMatchObject({
    from: '2025-02-03',
    basis: 'history',
  });
  expect((await verifyPath(session.workspace.path)).breaches).toEqual([]);
});

test('it follows decisions, and only a rule change alters its rules', async () => {
  const { session, submit, vote, approve, load, rows } = await withBacktest();
  const number = submit(LAUNCH);
  const edited = `${TEXT}base: { level: 5 }\n`;
  saveBacktest(session, { text: edited, replaces: 'MINE' });
  for (const member of ['Chair', 'Risk']) vote(number, member);
  expect(rows()['2025-01-15'].level).toBe('100.00');
  expect(listBacktests(session)).toMatchObject([{ id: 'MINE-COPY', text: expect.stringContaining('level: 5') }]);
  expect(() => saveBacktest(session, { text: edited })).toThrow(/id of an index of this workspace/);
  deleteBacktest(session, 'MINE-COPY');

  await load(twoBanks());
  // On 3 February AAA is at 101.5 and BBB at 49.25: half a share of AAA at 111.5 adds 5 points to 100.
  approve(event({ action: 'set-price', id: 'AAA', date: '2025-02-03', price: 111.5 }));
  expect(rows()['2025-02-03'].level).toBe('105.00');
  // Only AAA, at about 240bn, reaches 150bn.
  const limits = Object.keys(runOf(session, { index: 'MINE' }, silent).run.definition.parameters).filter((name) =>
    name.includes('float'),
  );
  approve({
    kind: 'rule-change',
    effective: '2025-03-03',
    set: Object.fromEntries(limits.map((name) => [name, '150000000000'])),
  });
  expect([rows()['2025-03-20'].count, rows()['2025-03-24'].count]).toEqual(['2', '1']);
});

test('the report of a rebalance before the live date says that it is backtested', async () => {
  const { session, approve, load } = await withBacktest();
  approve({ ...LAUNCH, live: '2025-03-24' });
  await load(twoBanks());
  const warningsOn = (day) => lookAhead(session, { index: 'MINE', day: fromIso(day) }, silent).report.warnings.join();
  expect(warningsOn('2025-03-20')).toContain('backtested: it is before the live date, 2025-03-24');
  expect(warningsOn('2025-03-21')).not.toContain('backtest');
});

test('earlier prices do not rescale it, and verify finds a definition that was tampered with', async () => {
  const { session, approve, load, rows } = await withBacktest();
  approve(LAUNCH);
  await load({ 'earlier.csv': 'date,id,close,volume\n2024-12-31,AAA,80,9000000\n2024-12-31,BBB,40,9000000\n' });
  expect([rows()['2024-12-31'].level, rows()['2025-01-31'].level]).toEqual(['80.00', '100.00']);
  new Database(session.workspace.path)
    .exec(`UPDATE drafts SET definition = replace(definition, '02-03', '01-03')`)
    .close();
  expect(JSON.stringify((await verifyPath(session.workspace.path)).breaches)).toContain('drafts');
});

test('a launch needs a free id, and cannot call known levels live', async () => {
  const { draft, submit, approve, vote } = await withBacktest();
  expect(() => draft({ ...LAUNCH, live: '2025-01-30' })).toThrow(/already known up to 2025-01-31/);
  expect(() => draft({ ...LAUNCH, live: '2025-02-01' })).toThrow(/not a business day/);
  expect(() => draft({ ...LAUNCH, index: 'solcbew' })).toThrow(/already the id of an index/);
  expect(() => draft({ ...LAUNCH, index: 'My index' })).toThrow(/cannot be the id/);
  const second = submit({ ...LAUNCH, index: 'BANKS' });
  approve({ ...LAUNCH, index: 'BANKS' });
  expect(() => vote(second, 'Chair')).toThrow(/already the id of an index|needs resubmitting/);
});
