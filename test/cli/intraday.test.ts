import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { packagePath } from '../../data/package-root.ts';
import { saveBacktest } from '../../service/backtests/saved.ts';
import { csvRows, imported } from '../support/imported.ts';
import { temporaryFolder } from '../support/temporary-folder.ts';
import { csvFiles, twoBanks, writeFiles } from '../support/two-banks.ts';

const COMMAND = [packagePath('cli', 'main.ts'), 'intraday', 'SOLCBEW', '--on', '2025-01-15', '--prices'];

async function desk() {
  const { path } = (await imported(csvFiles(twoBanks()))).workspace;
  const cwd = temporaryFolder();
  writeFiles(cwd, { 'latest.csv': 'Ticker,Last\nAAA,102\nBBB,51\n', 'cut.csv': 'Ticker,Last\nAAA,102\nBB' });
  const options = { cwd, encoding: 'utf8', env: { ...process.env, IWB_HOME: cwd } };
  return { path, cwd, options, iwb: (...args) => spawnSync(process.execPath, [...COMMAND, ...args], options) };
}

test('without -w it takes the workspace last opened, and needs one', async () => {
  const { path, cwd, iwb } = await desk();
  expect(iwb('latest.csv')).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(/with -w/) });
  writeFiles(cwd, { 'preferences.json': JSON.stringify({ recent: [join(cwd, 'gone.iwb'), path] }) });
  const { status, stdout, stderr } = iwb('latest.csv');
  expect(stderr).toContain(`last opened, ${path}`);
  expect([status, csvRows(stdout)]).toMatchObject([0, [{ date: '2025-01-15', level: '102.00' }]]);
}, 60_000);

test('a half-written file is exit 1, with cause and remedy', async () => {
  const { path, iwb } = await desk();
  const stderr = expect.stringMatching(/cut.csv, line 3.*\n.*try again/);
  expect(iwb('cut.csv', '-w', path)).toMatchObject({ status: 1, stdout: '', stderr });
}, 60_000);

test.skipIf(process.platform === 'win32')(
  'a watch prints at once, and Ctrl+C ends it cleanly',
  async () => {
    const { path, options } = await desk();
    const child = spawn(
      process.execPath,
      [...COMMAND, 'latest.csv', '-w', path, '--watch', '--every', '3600'],
      options,
    );
    const [first] = await once(child.stdout, 'data');
    child.kill('SIGINT');
    expect(await once(child, 'exit')).toEqual([0, null]);
    expect(csvRows(String(first))).toMatchObject([{ level: '102.00' }]);
  },
  60_000,
);

test("intraday and calendar take a saved backtest's id", async () => {
  const session = await imported(csvFiles(twoBanks()));
  saveBacktest(session, { text: 'id: MINE\nname: Mine\nextends: SOLCBEW\n' });
  const { options } = await desk();
  const rows = (line: string) =>
    csvRows(
      spawnSync(process.execPath, [COMMAND[0], ...line.split(' '), '-w', session.workspace.path], options).stdout,
    );
  expect(rows('intraday MINE --on 2025-01-15 --prices latest.csv')).toMatchObject([{ level: '102.00' }]);
  expect(rows('calendar --index MINE --from 2025-03-01 --to 2025-03-31')).toContainEqual(
    expect.objectContaining({ kind: 'rebalance', indices: 'MINE' }),
  );
}, 60_000);
