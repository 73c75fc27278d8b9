import { copyFileSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { dayFacts } from '../../../core/close/day-facts.ts';
import { fromIso, iso } from '../../../core/dates/day.ts';
import { exceptionsOn } from '../../../core/exceptions/exceptions.ts';
import { silent } from '../../../core/progress.ts';
import { checkpointOf, continuedRun, firstWholeDay } from '../../../core/run/checkpoint.ts';
import { runOverData } from '../../../core/run/dates.ts';
import type { Run } from '../../../core/run/run.ts';
import { definitionInText } from '../../../data/definitions.ts';
import { packagePath } from '../../../data/package-root.ts';
import { Workspace } from '../../../data/store/workspace.ts';
import { anchorIndex } from '../../../service/audit/anchor.ts';
import { marketFrom } from '../../../service/audit/checkpoints/recent-market.ts';
import { verifyPath } from '../../../service/audit/verify.ts';
import { calendarOf } from '../../../service/calendar/calendar.ts';
import { closeDay } from '../../../service/close/close.ts';
import { checkpointToStore, continuedOf } from '../../../service/audit/checkpoints/continued.ts';
import { correctClosedDays } from '../../../service/close/corrections.ts';
import { acceptException } from '../../../service/close/decisions.ts';
import { endOfDayFiles } from '../../../service/close/files/end-of-day.ts';
import { changedDays, exceptionsOfDay, factsOf, historyFrom, historyOf } from '../../../service/close/history.ts';
import { noticesToAmend } from '../../../service/close/notices.ts';
import { definitionsToClose, planClose } from '../../../service/close/plan.ts';
import { saveDraft, submitProposal } from '../../../service/committee/drafting.ts';
import { proposalRequest } from '../../../service/committee/request.ts';
import { castVote, setRoster } from '../../../service/committee/voting.ts';
import { importFiles } from '../../../service/import/import-files.ts';
import { Session } from '../../../service/session.ts';
import { undoRevision } from '../../../service/tables/history.ts';
import { imported } from '../../support/imported.ts';
import { temporaryFolder } from '../../support/temporary-folder.ts';
import { csvFiles } from '../../support/two-banks.ts';
import { delivery } from './deliveries.ts';

const BONDS = ['SOLSOVG7', 'SOLSG7CH', 'SOLCAUTR', 'SOLENADM'];
const ALL = [...BONDS, 'SOLCBEW', 'SOLDE10E'];

function opened(path: string) {
  const session = Session.open(path);
  onTestFinished(() => session.close());
  return session;
}

/** The same workspace, as if no close had stored a checkpoint. */
function plainly({ workspace }: Session) {
  const session = opened(workspace.path);
  session.workspace.checkpoints.before = () => undefined;
  return session;
}

const pinned = (session: Session) => session.at(session.workspace.revision);
const close = (session, indices = ALL) => closeDay(session, { indices, accept: 'A test' }, undefined, silent);
const load = (session, texts) => importFiles(session, { files: csvFiles(texts) });
const startOf = (session, index, date) => {
  const continued = continuedOf(pinned(session), index, fromIso(date), silent);
  return continued && iso(continued.checkpoint.day);
};

function approve(session, request) {
  const draft = saveDraft(session, { request: proposalRequest.parse({ reason: 'A test', ...request }) });
  const { number } = submitProposal(session, { number: draft.number });
  castVote(session, { number, member: 'Chair', choice: 'for' });
}

/** All that a close of that day would record, hold or warn of. */
function answers(latest: Session, date: string, indices = ALL) {
  const session = pinned(latest);
  return definitionsToClose(session, indices).map((definition) => ({
    plan: planClose(session, definition, fromIso(date), silent),
    corrections: changedDays(session, definition.id, silent),
    notices: noticesToAmend(session, [definition.id], silent),
  }));
}

describe('day after day', () => {
  /** The days around the selections and rebalances of February and March, and then with weeks and whole months missed. */
  const DAYS = '02-18 02-20 02-27 03-02 03-03 03-04 03-20 03-25 04-30 06-03 06-05'
    .split(' ')
    .map((day) => `2026-${day}`);

  test('a close from checkpoints gives the very figures and files of the whole history', async () => {
    const path = join(temporaryFolder(), 'daily.iwb');
    Workspace.create(path).close();
    const session = opened(path);
    await importFiles(session, { files: delivery('', '2026-02-17') });
    // An anchor or a decision makes the history that of a stretch, which is found another way.
    anchorIndex(session, { index: 'SOLSG7CH', on: fromIso('2026-02-10'), level: 500 });
    setRoster(session, { members: ['Chair'] });
    approve(session, { index: 'SOLENADM', kind: 'event', actions: [{ action: 'disrupt', date: '2026-02-13' }] });
    await close(session);

    const starts: Record<string, (string | null)[]> = {};
    for (const [at, date] of DAYS.entries()) {
      await importFiles(session, { files: delivery(DAYS[at - 1] ?? '2026-02-17', date) });
      const [fast, plain, day] = [pinned(session), pinned(plainly(session)), fromIso(date)];
      starts[date] = ALL.map((index) => startOf(session, index, date));
      expect(exceptionsOfDay(fast, day)).toEqual(exceptionsOn(plain.market(), day));
      for (const index of ALL) {
        const [run, whole] = [historyFrom(fast, index, day, silent), historyOf(plain, index, silent)] as Run[];
        expect(run.levels).toEqual(whole.levels.slice(-run.levels.length));
        const facts = dayFacts(whole, whole.days.length - 1, exceptionsOfDay(fast, day));
        expect(JSON.stringify(factsOf(fast, index, day, silent))).toBe(JSON.stringify(facts));
        // The manifest has the hash of every other file.
        const manifestOf = async (on: Session, from: Run) => (await endOfDayFiles(on, from, day))['manifest.json'];
        if (['2026-02-20', '2026-03-20'].includes(date))
          expect(await manifestOf(fast, run)).toBe(await manifestOf(plain, whole));
      }
      expect((await close(session)).filter(({ status }) => status !== 'closed')).toEqual([]);
    }

    // New issues, ratings and events never send one back to its start.
    expect(starts['2026-02-18']).toEqual([...Array(3).fill('2025-11-28'), '2026-01-30', '2025-09-19', '2026-02-13']);
    expect(starts['2026-06-05']).toEqual([...Array(4).fill('2026-05-29'), '2026-03-20', '2026-06-01']);
    expect(DAYS.filter((date) => starts[date].slice(0, BONDS.length).includes(null))).toEqual([]);
    expect((await verifyPath(path)).breaches).toEqual([]);
  }, 120_000);
});

test('rules of every kind continue to the same levels and lines, from each of their checkpoints', async () => {
  const session = pinned(await imported(delivery('', '2026-06-30')));
  const market = session.market();
  const variants = [
    'extends: SOLSG7CH\npricing: { settlement: market }\nlevel: { trading_cost_bp: 20 }\nbase: { level: 100, date: 2026-03-10 }',
    'extends: SOLCAUTR\npricing: { settlement: market }\ncaps: [{ by: issuer, max: 0.1 }]',
    'extends: SOLSOVG7\nadd_screens: [{ rule: range, field: volatility_1m, max: 9, missing: in }]',
    'extends: SOLCBEW\ncurrency: USD\nhedge: {}\nschedule: { rule: last-business-day, months: [feb, may, aug, nov], selection_days_before: 5 }',
  ];
  const examples = ['banks-momentum', 'banks-price-weighted', 'esg-tilt', 'liquid-30', 'uk-gilts-all-stocks'];
  const texts = [
    ...variants.map((variant) => `id: VARIANT\nname: A variant\n${variant}`),
    ...examples.map((name) => readFileSync(packagePath('examples', `${name}.yaml`), 'utf8')),
  ];
  for (const text of texts) {
    const { definition } = definitionInText({ name: 'A variant', text });
    const { run: whole } = runOverData(definition, market, {}, silent, []);
    for (const date of ['2026-04-07', '2026-06-15']) {
      const checkpoint = JSON.parse(JSON.stringify(checkpointOf(whole, market, fromIso(date))));
      const run = continuedRun(checkpoint, definition, marketFrom(session, checkpoint.readsFrom, true), [], silent);
      expect(run.levels).toEqual(whole.levels.filter(({ day }) => day >= checkpoint.day));
      const shown = (from: Run) => {
        const position = from.days.indexOf(firstWholeDay(run));
        const lines = from.formula.lines(from.breakdown(position));
        return JSON.stringify([dayFacts(from, position, []), lines.map(({ contribution }) => contribution)]);
      };
      expect(shown(run)).toBe(shown(whole));
    }
  }
});

describe('after a change beneath a checkpoint', () => {
  const [CLOSED, NEXT] = ['2026-04-14', '2026-04-15'];
  const [BOND, STOCK, YIELD] = ['SOLSG7CH', 'SOLCBEW', 'SOLDE10E'];
  const INDICES = [BOND, STOCK, YIELD];
  const [BOND_DAY, STOCK_DAY, YIELD_DAY] = ['2026-02-27', '2026-03-20', '2026-04-10'];
  const folder = mkdtempSync(join(tmpdir(), 'iwb-'));
  const made = join(folder, 'closed.iwb');
  let held: Record<string, string>;

  beforeAll(async () => {
    const session = new Session(Workspace.create(made));
    setRoster(session, { members: ['Chair'] });
    await importFiles(session, { files: delivery('', '2026-02-23') });
    await close(session, INDICES);
    approve(session, { index: 'SOLSOVG7', kind: 'rebalance' });
    await importFiles(session, { files: delivery('2026-02-23', CLOSED) });
    await close(session, INDICES);
    await importFiles(session, { files: delivery(CLOSED, NEXT) });
    const oneOf = (index) => (historyOf(session, index, silent) as Run).rebalances.at(-1).targets[0].security.id;
    held = Object.fromEntries(INDICES.map((index) => [index, oneOf(index)]));
    session.close();
  }, 60_000);
  afterAll(() => rmSync(folder, { recursive: true }));

  function copy() {
    const path = join(temporaryFolder(), 'copy.iwb');
    copyFileSync(made, path);
    return opened(path);
  }

  const rows = (table, header, line: () => string) => (session) =>
    load(session, { [`${table}.csv`]: `${header}\n${line()}\n` });
  const price = (date) => rows('prices', 'date,id,bid,ask', () => `${date},${held[BOND]},90,90.1`);
  const amount = (date) => rows('amounts', 'date,id,amount', () => `${date},${held[BOND]},1`);
  const newBond = (issued) =>
    rows(
      'bonds',
      'id,country,currency,issuer_type,coupon,issue_date,maturity_date,amount',
      () => `NEW,DE,EUR,sovereign,3,${issued},2036-04-15,9000000000`,
    );
  const terms = (from) => (session) => {
    const { cells } = session.workspace.tables.plain('bonds').versions({ id: held[BOND] })[0];
    const row = { ...cells, valid_from: from, coupon: 9 };
    return rows('bonds', Object.keys(row).join(), () => Object.values(row).join())(session);
  };
  const event = (line: () => string) => rows('events', 'date,id,type,price,ratio,new_id,announced', line);
  const decision = (request) => (session) => approve(session, { index: 'SOLSOVG7', ...request() });

  // Each case gives the checkpoint that each index is then taken up from, or null for its start.
  test.each<[string, (session: Session) => unknown, (string | null)[]]>([
    ['nothing', () => undefined, [BOND_DAY, STOCK_DAY, YIELD_DAY]],
    ['a bond that is still to be issued', newBond('2026-04-20'), [BOND_DAY, STOCK_DAY, YIELD_DAY]],
    ["an amount of today's", amount(NEXT), [BOND_DAY, STOCK_DAY, YIELD_DAY]],
    ['terms from today', terms(NEXT), [BOND_DAY, STOCK_DAY, YIELD_DAY]],
    [
      'a late rate',
      rows('fx', 'date,base,quote,spot', () => '2026-03-25,NOK,SEK,1'),
      [BOND_DAY, STOCK_DAY, '2026-02-19'],
    ],
    ['a price before the first close', price('2025-11-28'), [null, STOCK_DAY, null]],
    ['the price of the rebalance day', price(BOND_DAY), [null, STOCK_DAY, '2026-02-19']],
    ['the price of a closed day after it', price(CLOSED), [null, STOCK_DAY, YIELD_DAY]],
    ['an amount that changes an announced rebalance', amount('2026-02-02'), [null, STOCK_DAY, null]],
    [
      'an old member list',
      rows('members', 'date,parent,id', () => `2026-01-05,developed-government,${held[BOND]}`),
      [null, STOCK_DAY, YIELD_DAY],
    ],
    ['a bond that was issued long ago', newBond('2025-01-15'), [null, STOCK_DAY, null]],
    ['undated terms', terms(null), [null, STOCK_DAY, null]],
    [
      'an old close',
      rows('closes', 'date,id,close', () => `2026-01-15,${held[STOCK]},99`),
      [BOND_DAY, '2025-09-19', YIELD_DAY],
    ],
    [
      'a redemption announced long ago',
      event(() => `2026-06-01,${held[BOND]},redemption,100,,,2026-01-05`),
      [null, STOCK_DAY, null],
    ],
    ['a coming split', event(() => `2026-06-01,${held[STOCK]},split,,2,,`), [BOND_DAY, null, YIELD_DAY]],
    ['a change of id', event(() => `${NEXT},${held[BOND]},id-change,,,RENAMED,`), [null, null, null]],
    [
      'a coming holiday',
      rows('holidays', 'date,calendar,status', () => '2026-05-27,TARGET,closed'),
      [null, null, null],
    ],
    [
      'the undoing of a delivery',
      (session) => undoRevision(session, { revision: 3, reason: 'A test' }, silent),
      [null, null, null],
    ],
    [
      'an anchor',
      (session) => anchorIndex(session, { index: BOND, on: fromIso(CLOSED), level: 5 }),
      [null, STOCK_DAY, YIELD_DAY],
    ],
    [
      'a backdated decision on the index that it hedges',
      decision(() => ({
        kind: 'event',
        actions: [{ action: 'set-price', id: held[BOND], date: '2026-03-10', price: 50 }],
      })),
      [null, STOCK_DAY, YIELD_DAY],
    ],
    [
      'a new version of the rules',
      (session) =>
        approve(session, {
          index: STOCK,
          kind: 'rule-change',
          effective: '2026-05-01',
          set: { min_traded_value: '5' },
        }),
      [BOND_DAY, null, YIELD_DAY],
    ],
  ])('%s gives the answers of the whole history', async (_name, change, starts) => {
    const session = copy();
    await change(session);
    expect(INDICES.map((index) => startOf(session, index, NEXT))).toEqual(starts);
    expect(answers(session, NEXT, INDICES)).toEqual(answers(plainly(session), NEXT, INDICES));
  });

  test('a correction is due again if the price that it followed is undone', async () => {
    const session = copy();
    const { revision } = await rows(
      'fx',
      'date,base,quote,spot,fixing',
      () => '2026-02-24,EUR,USD,1.3,new-york-1600',
    )(session);
    const open = exceptionsOfDay(pinned(session), fromIso('2026-02-24'));
    for (const { key } of open) acceptException(session, { on: fromIso('2026-02-24'), key, reason: 'A test' });
    const corrected = await correctClosedDays(session, { index: BOND, reason: 'A test' }, undefined, silent);
    await close(session, INDICES);
    undoRevision(session, { revision, reason: 'A test' }, silent);
    const due = changedDays(pinned(session), BOND, silent);
    expect([corrected[0].date, due[0].date, due[0].after]).toEqual(['2026-02-24', '2026-02-24', corrected[0].before]);
  });

  test('verify runs an index once for all its closes, unless a restatement comes between them', async () => {
    const session = copy();
    const runsIn = async () => {
      let runs = 0;
      const counting = (step, done) => void (runs += Number(step === `Calculating ${YIELD}` && done === 0));
      return [(await verifyPath(session.workspace.path, undefined, counting)).breaches, runs];
    };
    await close(session, [YIELD]);
    expect(await runsIn()).toEqual([[], 1]);
    await price('2025-12-01')(session);
    await importFiles(session, { files: delivery(NEXT, '2026-04-16') });
    await close(session, [YIELD]);
    expect(await runsIn()).toEqual([[], 2]);
  });

  test('verify finds a level that only a later revision gives, although the log seals it', async () => {
    const session = copy();
    const { closedDays, chain, path } = session.workspace;
    const first = closedDays.of(STOCK).get(CLOSED);
    await rows('closes', 'date,id,close', () => `${CLOSED},${held[STOCK]},99`)(session);
    await close(session, [STOCK]);
    const { published: level, unrounded } = factsOf(pinned(session), STOCK, fromIso(CLOSED), silent).level;
    chain.record(
      () => closedDays.add({ ...first, level, unrounded, revision: first.revision + 1 }),
      () => ({ action: 'close', summary: 'A slip' }),
    );
    const cause = `It is recorded as ${level}, and recomputed as ${first.level}.`;
    expect((await verifyPath(path)).breaches).toMatchObject([{ cause }]);
  });

  test('the calendar names the same holders', () => {
    const session = copy();
    const request = { from: fromIso('2026-04-08'), to: fromIso('2026-06-30') };
    const definitions = definitionsToClose(session, INDICES);
    const { entries } = calendarOf(session, request, definitions);
    expect(entries).toEqual(calendarOf(plainly(session), request, definitions).entries);
    expect(entries.filter(({ kind }) => kind === 'event').length).toBeGreaterThan(3);
  });

  test('a checkpoint of another build, or one that was edited, is not used, and verify names the edit', async () => {
    const session = copy();
    const { tables, checkpoints, path } = session.workspace;
    const stored = checkpoints.before(BOND, NEXT);
    const checkpoint = JSON.parse(stored.state);
    expect(checkpointToStore(session.at(stored.revision), BOND, checkpoint)).toEqual(stored);
    expect(checkpointToStore(session.at(stored.revision), BOND, checkpoint, '9.9.9').digest).not.toBe(stored.digest);

    tables.connection.run(
      `UPDATE checkpoints SET state = replace(state, '"factor":1', '"factor":2') WHERE "index" = ? AND revision > 1`,
      STOCK,
    );
    expect(startOf(session, STOCK, NEXT)).toBeNull();
    expect((await verifyPath(path)).breaches).toMatchObject([{ cause: 'It was changed after it was written.' }]);
  });
});
