import { describe, expect, test } from 'vitest';
import { fromIso } from '../../../core/dates/day.ts';
import { silent } from '../../../core/progress.ts';
import { caveatsOf } from '../../../core/run/caveats.ts';
import { generateDemo } from '../../../data/demo/generate.ts';
import { correctionOf } from '../../../service/audit/corrections.ts';
import { correctOfficialRun, keepOfficialRun } from '../../../service/audit/official.ts';
import { verifyPath } from '../../../service/audit/verify.ts';
import { listOfficialRuns, officialView } from '../../../service/audit/views.ts';
import { saveBacktest } from '../../../service/backtests/saved.ts';
import { requestSweep, Sweeper } from '../../../service/backtests/sweep-plan.ts';
import { closeDay } from '../../../service/close/close.ts';
import { dueCorrection } from '../../../service/close/corrections.ts';
import { todayView } from '../../../service/close/today.ts';
import { proposalFile } from '../../../service/committee/proposal-file.ts';
import { statusInWords } from '../../../service/committee/views.ts';
import { indexRules } from '../../../service/indices/rules.ts';
import { runOf } from '../../../service/runs/run-cache.ts';
import { runFiles, withCaveatColumn } from '../../../service/runs/run-files.ts';
import { committee, event, span } from '../../support/committee.ts';
import { csvFiles, twoBanks } from '../../support/two-banks.ts';

const float = (id, shares, date = '2025-03-03') => `${date},${id},${shares}\n`;
const floats = (...rows) => ({ 'floats.csv': `date,id,free_float_shares\n${rows.join('')}` });
const keep = (session, more = {}) => keepOfficialRun(session, { index: 'SOLCBEW', ...more }, silent).run;
const warningsOf = ({ notices }) => notices.flatMap(({ kind, text }) => (kind === 'warning' ? text : []));
const block = ({ blocks }, title) => blocks.find((each) => each.title === title);

describe('an approved rebalance', () => {
  /** BBB's float of 2m shares is a slip for 2,000m, so the notice of 17 March deletes it. */
  async function announced(last = '2025-03-17') {
    const members = await committee(csvFiles(twoBanks(last)));
    await members.load(floats(float('BBB', 2e6)));
    members.approve({ kind: 'rebalance' });
    return members;
  }

  test('that a corrected float overtakes is flagged everywhere, until it is approved again', async () => {
    const { session, load, view, calculated, approve } = await announced();
    await load(twoBanks('2025-03-21'));
    expect([view(1).overtaken, warningsOf(calculated())]).toEqual([null, []]);

    await load(floats(float('BBB', 2e9), float('AAA', 3e9)));
    const change = 'Beta Bank stays in the index (announced as deleted).';
    const { amendment } = view(1);
    expect(statusInWords(view(1))).toMatch(/^Proposal 1: approved, but overtaken/);
    expect(amendment.tables[1].rows.map((row) => row[4])).toEqual(['free_float_shares 2000000 → 2000000000']);
    expect(amendment.notice.summary[0]).toContain(change);
    expect([block(amendment.notice, 'Deletions').rows, block(view(1).notice, 'Deletions').rows]).toEqual([
      [],
      [['Beta Bank', 'BBB']],
    ]);
    expect((await proposalFile(session, { number: 1, format: 'pdf', part: 'amended' }, silent)).length).toBeGreaterThan(
      1000,
    );
    const flagged = [expect.stringContaining(change)];
    expect(warningsOf(calculated())).toEqual(flagged);
    expect(todayView(session, {}, silent).noticesToAmend.map(({ text }) => text)).toEqual(flagged);
    const close = async () => (await closeDay(session, { indices: ['SOLCBEW'] }, undefined, silent))[0];
    expect(await close()).toMatchObject({ date: '2025-03-21', status: 'held', reasons: flagged });

    approve({ kind: 'rebalance', day: '2025-03-21' });
    expect(view(2).notice.summary.join(' ')).toContain('replaces the notice of proposal 1');
    expect([view(1).overtaken, view(1).amendment.notice, view(2).overtaken]).toEqual(['superseded', null, null]);
    expect([warningsOf(calculated()), (await close()).status]).toEqual([[], 'closed']);
  });

  test('needs no amended notice for a later decision on the security, which has its own', async () => {
    const { approve, view, calculated } = await announced();
    approve(event({ action: 'keep', id: 'BBB', date: '2025-03-18' }));
    expect([view(1).overtaken, view(1).amendment.summary[1]]).toEqual([
      'superseded',
      'The notice of proposal 2 says so.',
    ]);
    expect(warningsOf(calculated())).toEqual([]);
  });

  test('that was preliminary is overtaken only once the selection day gives other lists', async () => {
    const { load, view } = await announced('2025-03-05');
    await load({ ...twoBanks('2025-03-13'), ...floats(float('BBB', 2e9, '2025-03-12')) });
    expect(view(1).overtaken).toBeNull();
    await load(twoBanks('2025-03-14'));
    expect(view(1).amendment.summary.join(' ')).toMatch(
      /differs from the preliminary notice.*selection was made on 2025-03-14/,
    );
  });

  test('is overtaken by a holiday that moves it, but not by its postponement', async () => {
    const [moved, postponed] = [await announced(), await announced()];
    await moved.load({ 'holidays.csv': 'date,calendar,status\n2025-03-20,XTSE,closed\n' });
    expect(moved.view(1).amendment.summary.join(' ')).toMatch(
      /now takes effect on 2025-03-24.*1 row of the input data \(holidays\)/,
    );
    postponed.approve(event({ action: 'postpone', date: '2025-03-21', to: '2025-03-25' }));
    expect(postponed.view(1).overtaken).toBeNull();
  });
});

describe('days that lose their prices', () => {
  const [header, ...closes] = twoBanks()['closes.csv'].split('\n');
  const dayOf = (date) => ({ 'closes.csv': [header, ...closes.filter((row) => row.startsWith(date))].join('\n') });

  test.each([
    ['at the end', 3, '2025-03-04', ['2025-02-28', '2025-03-03']],
    ['in the middle', 2, '2025-03-03', ['2025-02-28', '2025-03-04']],
  ])('are withdrawn by the correction, %s', async (_name, undone, lost, lastDays) => {
    const { session, load } = await committee(csvFiles(twoBanks('2025-02-28')));
    for (const date of ['2025-03-03', '2025-03-04']) await load(dayOf(date));
    keep(session);
    session.workspace.undo(undone, 'The wrong file');
    correctOfficialRun(session, { number: 1, reason: 'The wrong file' });
    const [{ notice }, { levels }] = [1, 2].map((number) => officialView(session, number, silent));
    expect(levels.slice(-2).map(({ date }) => date)).toEqual(lastDays);
    expect(notice.summary.join(' ')).toContain(
      `The level of 1 day is withdrawn. The data no longer has any price for ${lost}.`,
    );
    await load({ 'closes.csv': 'date,id,close\n2025-01-15,INS,20\n' });
    expect(listOfficialRuns(session, undefined, silent).map(({ status }) => status)).toEqual(['corrected', 'stands']);
    expect((await verifyPath(session.workspace.path)).breaches).toEqual([]);
  });

  test('or that never had any are not kept by a later --to', async () => {
    const { session } = await committee(csvFiles(twoBanks('2025-02-28')));
    expect(keep(session, { to: fromIso('2025-03-05') }).to).toBe('2025-02-28');
  });
});

describe('the rows responsible', () => {
  test('leave out those that were used to no effect, for an official run and for a closed day', async () => {
    const { session, load } = await committee();
    const run = keep(session);
    await closeDay(session, { indices: ['SOLCBEW'] }, undefined, silent);
    // BBB's float takes it out on 21 March. AAA's float and its volume stay far above their limits.
    await load({
      ...floats(float('AAA', 3e9), float('BBB', 2e6)),
      'closes.csv': 'date,id,close,volume\n2025-03-25,AAA,124.5,8000000\n',
    });
    for (const found of [correctionOf(session, run, silent), dueCorrection(session, 'SOLCBEW', silent)])
      expect(found).toMatchObject({ rows: [{ table: 'floats', row: 'BBB' }], untested: 0 });
  });

  test('are found in a large import with a few runs', async () => {
    const [from, to] = span('2024-01-15', '2024-03-15');
    const { session, calculated, load } = await committee(generateDemo({ from, to, parts: ['canadian'] }), 'SOLCAUTR');
    const official = keep(session, { index: 'SOLCAUTR' });
    const { run } = calculated();
    const day = fromIso('2024-02-07');
    const held = run.positions(run.days.indexOf(day)).before.map(({ security }) => security);
    // Every quote is widened around its mid, at which the index is valued, and three are moved too.
    const rows = held.map((bond, at) => {
      const { bid, ask } = bond.quotation(run.pricer, day);
      return `2024-02-07,${bond.id},${(bid - 0.5 + (at < 3 ? 1 : 0)).toFixed(6)},${(ask + 0.5).toFixed(6)}\n`;
    });
    await load({ 'prices.csv': `date,id,bid,ask\n${rows.join('')}` });
    let runs = 0;
    const found = correctionOf(session, official, (_step, done) => void (runs += Number(done === 0)));
    expect(held.length).toBeGreaterThan(50);
    expect(found.rows.map(({ row }) => row.split(',')[0]).sort()).toEqual(
      held
        .slice(0, 3)
        .map(({ id }) => id)
        .sort(),
    );
    expect([found.untested, runs]).toEqual([0, expect.toSatisfy((count) => count <= 6)]);
  }, 60_000);
});

test('a what-if says that its rules are superseded, and can start from those in force', async () => {
  const { session, approve } = await committee();
  const whatIf = (set) => runOf(session, { index: 'SOLCBEW', set: { min_traded_value: '7', ...set } }, silent);
  const swept = (set?) => {
    const sweeper = new Sweeper(
      session,
      requestSweep(session, { index: 'SOLCBEW', set, vary: ['min_traded_value=7,8'] }),
    );
    return sweeper.point(sweeper.plan(silent), { min_traded_value: '7' }, silent).warnings;
  };
  expect([warningsOf(whatIf({})), swept()]).toEqual([[], []]);
  approve({ kind: 'rule-change', effective: '2025-03-03', set: { min_free_float_for_members: '1e11' } });
  expect(requestSweep(session, { index: 'SOLCBEW', vary: ['min_traded_value=7'] }).cautions).toEqual([
    "These runs are backtests, so they leave out the committee's 1 decision on SOLCBEW.",
  ]);

  const said = [
    expect.stringMatching(
      /^Superseded rules: this uses version 1 of SOLCBEW, but version 2 \(from 2025-03-03, by proposal 1\).*"Free-float value"/,
    ),
  ];
  const old = whatIf({});
  expect([warningsOf(old), swept(), caveatsOf(old.run)]).toEqual([said, said, ['Superseded rules']]);
  const files = runFiles(session, old, silent);
  for (const name of ['levels.csv', 'weights.csv', 'notes.txt']) expect(files[name]).toContain('Superseded rules');
  expect(withCaveatColumn('name\n"A\nB"\n', old.run)).toBe('name,caveat\n"A\nB",Superseded rules\n');

  const inForce = { rules_version: 'in-force' };
  const now = whatIf(inForce);
  expect([warningsOf(now), swept(inForce), caveatsOf(now.run)]).toEqual([[], [], []]);
  expect([old, now].map(({ run }) => run.rebalances[1].targets.length)).toEqual([2, 1]);
  expect(indexRules(session, { index: 'SOLCBEW', set: inForce }).parameters).toContainEqual(
    expect.objectContaining({ name: 'min_free_float_for_members', usual: '100000000000' }),
  );
  expect(() => whatIf({ rules_version: '3' })).toThrow('SOLCBEW has no version "3"');

  saveBacktest(session, { text: 'id: MINE\nname: Mine\nextends: SOLCBEW\n' });
  expect(warningsOf(runOf(session, { index: 'MINE' }, silent))).toEqual([
    expect.stringContaining('this extends version 1 of SOLCBEW'),
  ]);
});
