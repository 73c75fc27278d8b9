import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { fromIso, iso } from '../../../core/dates/day.ts';
import { BOND_EVENT_TYPES, EQUITY_EVENT_TYPES } from '../../../core/market/rows.ts';
import { silent } from '../../../core/progress.ts';
import { runIndex } from '../../../core/run/run.ts';
import { builtInDefinition } from '../../../data/definitions.ts';
import { Workspace } from '../../../data/store/workspace.ts';
import { listExamples, runExample } from '../../../service/backtests/examples.ts';
import { createDemo } from '../../../service/demo/create-demo.ts';
import { importFiles } from '../../../service/import/import-files.ts';
import { runAll } from '../../../service/runs/run-all.ts';
import { Session, withSession } from '../../../service/session.ts';

const folder = mkdtempSync(join(tmpdir(), 'iwb-demo-'));
afterAll(() => rmSync(folder, { recursive: true }));

const SHORT = { from: fromIso('2024-01-15'), to: fromIso('2024-05-15') };
const BANKS = { ...SHORT, parts: ['banks'] } as const;
const stateOf = (path) => withSession(path, ({ workspace: { revision, simulated } }) => ({ revision, simulated }));

describe('createDemo', () => {
  test('marks the workspace as simulated, and changes nothing a second time', async () => {
    const path = join(folder, 'twice.iwb');
    await createDemo(path, silent, BANKS);
    await createDemo(path, silent, BANKS);
    expect(await stateOf(path)).toEqual({ revision: 1, simulated: true });
  });

  test('refuses to mix two simulated markets', async () => {
    const path = join(folder, 'two.iwb');
    await createDemo(path, silent, BANKS);
    await expect(createDemo(path, silent, { ...BANKS, seed: 2 })).rejects.toThrow(/another simulated market/);
    expect(await stateOf(path)).toEqual({ revision: 1, simulated: true });
  });

  test("refuses a workspace that holds a user's data", async () => {
    const path = join(folder, 'own.iwb');
    const session = new Session(Workspace.create(path));
    const bytes = new TextEncoder().encode('date,base,quote,spot\n2024-01-15,USD,CAD,1.34\n');
    await importFiles(session, { files: [{ name: 'rates.csv', bytes }] }, silent);
    session.close();
    await expect(createDemo(path, silent, BANKS)).rejects.toThrow(/your own data/);
    expect(await stateOf(path)).toEqual({ revision: 1, simulated: false });
  });

  test.each([
    ['g7', 'SOLSG7CH', 'tender'],
    ['ex-north-america', 'SOLENADM', 'partial-redemption'],
    ['canadian', 'SOLCAUTR', 'exchange'],
    ['constant-maturity', 'SOLDE10Y', 'roll'],
    ['banks', 'SOLCBEW', 'split'],
  ] as const)('makes a small market of the part %s, on which %s runs', async (part, id, happening) => {
    const path = join(folder, `${part}.iwb`);
    const range = { from: SHORT.from, to: fromIso('2024-08-15') };
    await createDemo(path, silent, { ...range, seed: 5, parts: [part] });
    await withSession(path, (session) => {
      const run = runIndex(builtInDefinition(id).definition, session.market(), range.from + 1, range.to);
      expect(run.missing).toEqual([]);
      expect(run.journal.map(({ type }) => type)).toContain(happening);
    });
  });
});

describe('the demo', () => {
  let session;
  let attempts;
  const runOf = (id) => attempts.find(({ definition }) => definition.id === id).calculated.run;

  beforeAll(async () => {
    const path = join(folder, 'demo.iwb');
    await createDemo(path, silent);
    session = Session.open(path);
    attempts = [...runAll(session, {}, silent)];
  }, 300_000);
  afterAll(() => session.close());

  test('has data for all 33 indices', () => {
    expect(attempts.map(({ status }) => status)).toEqual(Array(33).fill('calculated'));
  });

  test.each(listExamples().map(({ file }) => file))('runs the example %s over more than four years', (file) => {
    const run = runExample(session, file, silent);
    expect(run).toMatchObject({ problem: null, change: expect.any(Number) });
    expect(fromIso(run.to) - fromIso(run.from)).toBeGreaterThan(4 * 365);
  });

  test('misses levels only in the Finnish fixed-maturity index, which runs out of bonds', () => {
    const incomplete = attempts.filter(({ calculated }) => calculated.run.missing.length > 0);
    expect(incomplete.map(({ definition }) => definition.id)).toEqual(['FSOFIB10']);
    expect(iso(runOf('FSOFIB10').days.at(-1))).toBe('2026-04-15');
  });

  test('prices every constant-maturity pair at its own fixing', () => {
    const notices = attempts.flatMap(({ calculated }) => calculated.notices.map(({ text }) => text));
    expect(notices.filter((text) => /unlabelled/i.test(text))).toEqual([]);
  });

  test("brings every type of event into an index's journal", () => {
    const seen = new Set(attempts.flatMap(({ calculated }) => calculated.run.journal.map(({ type }) => type)));
    const wanted = [...BOND_EVENT_TYPES, ...EQUITY_EVENT_TYPES, 'pik-coupon', 'new-issue', 're-opening'];
    expect(wanted.filter((type) => !seen.has(type))).toEqual([]);
  });

  test('ends between the November selections and their rebalances', () => {
    for (const id of ['SOLSOVG7', 'SOLCAUTR', 'SOLENADM'])
      expect(iso(runOf(id).upcoming.rebalanceDay)).toBe('2026-11-30');
  });

  test('makes the three readings of the G7 score pick different bonds', () => {
    const day = fromIso('2026-08-31');
    const picks = ['smallest-score', 'large-and-new', 'largest-amount'].map((pick) => {
      const { rebalances } = runIndex(builtInDefinition('SOLSOVG7', { pick }).definition, session.market(), day, day);
      return rebalances[0].targets.map(({ security }) => security.id).join();
    });
    expect(new Set(picks).size).toBe(3);
  });
});
