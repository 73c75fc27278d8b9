import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { createProgram } from '../../cli/program.ts';
import { packagePath } from '../../data/package-root.ts';
import { temporaryFolder } from '../support/temporary-folder.ts';

const MAIN = packagePath('cli', 'main.ts');
const YEAR = '--from 2024-01-01 --to 2024-12-31';

test.each([
  ['--help', 0, /^$/],
  [`holidays XNYS ${YEAR}`, 0, /^$/],
  ['fly', 2, /unknown command/],
  ['holidays XNYS --from 2024-02-30 --to 2024-12-31', 2, /2024-02-30.*YYYY-MM-DD/],
  ['holidays XNYS --from 2024-12-31 --to 2024-01-01', 2, /is after/],
  [`holidays MOON ${YEAR}`, 2, /MOON/],
  [`schedule NOSUCH ${YEAR}`, 2, /NOSUCH/],
  ['open --new', 2, /needs the name/],
  ['open missing.iwb', 1, /no workspace at missing.iwb.\n.*--new/],
])('iwb %s exits with %i, and shows no stack', (command, status, message) => {
  const run = spawnSync(process.execPath, [MAIN, ...command.split(' ')], { cwd: temporaryFolder(), encoding: 'utf8' });
  expect(run.stderr).toMatch(message);
  expect(run.stderr).not.toMatch(/^\s+at /m);
  expect(run.status).toBe(status);
  expect(run.stdout === '').toBe(status !== 0);
});

test('a pipe that closes early is no error', async () => {
  const child = spawn(process.execPath, [MAIN, 'holidays', 'XNYS', ...YEAR.split(' ')]);
  child.stdout.destroy();
  expect(await Promise.all([text(child.stderr), once(child, 'exit')])).toEqual(['', [0, null]]);
});

test("every command's help has examples", () => {
  for (const command of createProgram().commands) {
    let help = '';
    command.configureOutput({ writeOut: (part) => (help += part) }).outputHelp();
    expect(help).toMatch(new RegExp(`Examples:[^]*iwb ${command.name()}`));
  }
});

test.runIf(process.platform === 'linux')(
  'with no display, open says so, serves the browser and leaves one file',
  async () => {
    const folder = temporaryFolder();
    const env = { PATH: process.env.PATH, IWB_HOME: join(folder, 'home'), BROWSER: 'none' };
    const child = spawn(process.execPath, [MAIN, 'open', 'mine.iwb', '--new'], { cwd: folder, env });
    const [address] = await once(child.stdout, 'data');
    child.kill('SIGINT');
    const [errors, [status]] = await Promise.all([text(child.stderr), once(child, 'exit')]);
    expect(String(address)).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\?secret=\w+\n$/);
    expect(errors).toMatch(/^There is no display, so .* browser instead\.\n/);
    expect(status).toBe(0);
    expect(readdirSync(folder).sort()).toEqual(['home', 'mine.iwb']);
  },
);
