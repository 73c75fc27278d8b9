import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { importFiles } from '../../../service/import/import-files.ts';
import { rememberedSummaries } from '../../../service/indices/remembered-summaries.ts';
import { rememberedList } from '../../../service/workspaces/remembered-list.ts';
import { imported } from '../../support/imported.ts';
import { servedWorkspace } from '../../support/served-workspace.ts';
import { temporaryFolder } from '../../support/temporary-folder.ts';

const file = (name, text) => ({ name, bytes: Buffer.from(text) });
const closes = (rows) => file('closes.csv', `date,id,close,volume\n${rows.map((row) => `${row},1000000\n`).join('')}`);
const BANK = [
  file('equities.csv', 'id,exchange,share_type,industry,currency\nA,XTSE,common,Major Banks,CAD\n'),
  file('floats.csv', 'date,id,free_float_shares\n2025-01-02,A,200000000\n'),
];

function ownHome() {
  const home = temporaryFolder();
  vi.stubEnv('IWB_HOME', home);
  onTestFinished(() => void vi.unstubAllEnvs());
  return home;
}

function summariesOf(session) {
  const progress = vi.fn();
  return {
    home: ownHome(),
    progress,
    read: (family = 'Canada banks') => rememberedSummaries(session, { family }, progress)[0],
  };
}

test('the list is calculated once for each revision, and again if its file is damaged', async () => {
  const session = await imported([...BANK, closes(['2025-01-02,A,100', '2025-01-03,A,110'])]);
  const { home, progress, read } = summariesOf(session);
  expect(read().latest).toMatchObject({ day: '2025-01-03', level: 110, nextRebalance: '2025-03-21' });
  progress.mockClear();
  expect(read().latest.level).toBe(110);
  expect(progress).not.toHaveBeenCalled();

  await importFiles(session, { files: [closes(['2025-01-03,A,120'])] });
  expect(read().latest.level).toBe(120);
  writeFileSync(join(home, 'summaries', readdirSync(join(home, 'summaries'))[0]), '{"key":');
  expect(read().latest.level).toBe(120);
});

test('the last figures stay, with their revision, after an import or an undo, and only for their own workspace', async () => {
  const files = [...BANK, closes(['2025-01-02,A,100', '2025-01-03,A,110'])];
  const session = await imported(files);
  const { read } = summariesOf(session);
  const remembered = (from = session) =>
    rememberedList(from).map(({ revision, summaries }) => [revision, summaries[0].latest.level]);
  expect(remembered()).toEqual([]);
  read();
  await importFiles(session, { files: [closes(['2025-01-03,A,120'])] });
  expect(remembered()).toEqual([[1, 110]]);
  read();
  session.workspace.undo(2, 'A wrong close');
  expect(remembered()).toEqual([[2, 120]]);
  read();
  expect(remembered()).toEqual([[3, 110]]);

  const other = await imported(files);
  for (const close of [130, 140, 150]) await importFiles(other, { files: [closes([`2025-01-03,A,${close}`])] });
  const { log, simulated } = other.workspace;
  expect(remembered({ workspace: { path: session.workspace.path, log, simulated } })).toEqual([]);
});

test('simulated figures are forgotten when their market is undone, since nothing would label them', async () => {
  const session = await imported(BANK);
  await importFiles(session, { files: [closes(['2025-01-02,A,100'])], simulated: true });
  summariesOf(session).read();
  expect(rememberedList(session)).toHaveLength(1);
  session.workspace.undo(2, 'Real data follows');
  expect(rememberedList(session)).toEqual([]);
});

test('a page that opens on the list has it calculated before it asks', async () => {
  ownHome();
  const { call } = await servedWorkspace();
  const families = async (route) => new Set((await (await call(route)).json()).map(({ family }) => family));
  await call('/');
  const listed = await families('/api/indices');
  await expect.poll(() => families('/api/indices/remembered'), { timeout: 30_000 }).toEqual(listed);
});

test('an index without data names the tables that it lacks', async () => {
  const { read } = summariesOf(await imported(BANK));
  expect(read().lacking.tables).toEqual(['closes']);
  expect(read('G7 government').lacking).toMatchObject({ tables: ['bonds', 'prices'], historyStart: '2015-11-30' });
});

test('a run without dates goes on through a selection at which only the buffer keeps a bank in', async () => {
  const days = Array.from({ length: 40 }, (_, count) =>
    new Date(Date.UTC(2025, 1, 20 + count)).toISOString().slice(0, 10),
  );
  const { read } = summariesOf(
    await imported([...BANK, closes(days.map((day) => `${day},A,${day < '2025-03-01' ? 100 : 40}`))]),
  );
  expect(read().latest).toMatchObject({ day: '2025-03-31', level: 40 });
});
