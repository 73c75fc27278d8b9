// Runs the commands of each page in order, in a folder that holds the files which the page takes for granted.
import { copyFileSync, globSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { createProgram } from '../../cli/program.ts';
import { fromIso } from '../../core/dates/day.ts';
import { generateDemo } from '../../data/demo/generate.ts';
import { Workspace } from '../../data/store/workspace.ts';
import { saveBacktest } from '../../service/backtests/saved.ts';
import { importFiles } from '../../service/import/import-files.ts';
import { Session } from '../../service/session.ts';
import { iwbIn } from '../support/command-line.ts';
import { csvRows } from '../support/imported.ts';
import { temporaryFolder } from '../support/temporary-folder.ts';
import { filesTakenForGranted } from './given-files.ts';
import { blocksOf, commandsOf, GUIDE, PAGES, textOf } from './manual.ts';

const demo = vi.hoisted(() => ({ options: {} }));

// Only the guide quotes the demo's figures, so the other pages get a short one. Nobody is here to close a window.
vi.mock('../../data/demo/generate.ts', async (original) => {
  const real = await original();
  return { ...real, generateDemo: (options, progress) => real.generateDemo({ ...demo.options, ...options }, progress) };
});
vi.mock('../../cli/open/window.ts', () => ({ runWindow: async () => undefined }));
vi.mock('../../cli/open/browser.ts', () => ({ serveInBrowser: async () => undefined }));

const shared = mkdtempSync(join(tmpdir(), 'iwb-'));
const MARKET = join(shared, 'market.iwb');
let given;

beforeAll(async () => {
  const session = new Session(Workspace.create(MARKET));
  const files = generateDemo({ from: fromIso('2025-11-03'), to: fromIso('2026-07-31') });
  await importFiles(session, { files, simulated: true });
  saveBacktest(session, { text: 'id: MY-INDEX\nname: Mine\nextends: SOLSOVG7\n' });
  session.close();
  given = filesTakenForGranted(csvRows((await iwbIn('', ['run', 'SOLSOVG7', '-w', MARKET])).out));
});

afterAll(() => rmSync(shared, { recursive: true, force: true }));

/** `--watch` never ends, so it is only looked up among the command's options. */
const LEFT_OUT = /--watch/g;

async function carryOut(line: string) {
  const [command, output] = line.split(/\s+>\s+/);
  const words = command
    .replace(LEFT_OUT, '')
    .match(/"[^"]*"|'[^']*'|\S+/g)
    .map((word) => word.replace(/^["']|["']$/g, ''));
  const { options } = createProgram().commands.find((each) => each.name() === words[0]) ?? { options: [] };
  for (const flag of command.match(LEFT_OUT) ?? []) expect(options.map(({ long }) => long)).toContain(flag);
  const { status, out, err } = await iwbIn('', words);
  expect(status, `iwb ${line}\n${err}`).toBe(0);
  if (output) writeFileSync(output, out);
}

async function follow(pages: string[]) {
  const commands = pages.flatMap(commandsOf);
  const sample = (language: string) => pages.flatMap((page) => blocksOf(page, language))[0];
  const files = { ...given, 'banks.csv': sample('csv'), 'capped.yaml': sample('yaml') };
  const [root, folder] = [process.cwd(), temporaryFolder()];
  process.chdir(folder);
  onTestFinished(() => process.chdir(root));
  vi.stubEnv('IWB_HOME', join(folder, 'home'));
  demo.options = pages === GUIDE ? {} : { from: fromIso('2026-09-01') };
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text ?? '');
  }
  for (const workspace of new Set(commands.join(' ').match(/[\w-]+\.iwb/g))) {
    const makesIt = /^(demo |import \S+\/ )|--new/.test(commands.find((command) => command.includes(workspace)));
    if (!makesIt) copyFileSync(MARKET, workspace);
  }
  // As a user who has opened it before.
  mkdirSync('home');
  writeFileSync('home/preferences.json', JSON.stringify({ recent: [join(folder, 'banks.iwb')] }));
  for (const command of commands) await carryOut(command);
}

const WITH_COMMANDS = PAGES.filter((page) => !GUIDE.includes(page) && commandsOf(page).length > 0);

test('commands are found in sub-folders, and after node', () => {
  expect(WITH_COMMANDS).toEqual(expect.arrayContaining(['README.md', 'docs/reference/sources.md']));
});

test.each(WITH_COMMANDS)('the commands of %s work', (page) => follow([page]));

test("the guide's commands work in its order, and give what it says", { timeout: 600_000 }, async () => {
  const text = GUIDE.map(textOf)
    .join('')
    .replace(/\s*\n\s*/g, ' ');
  await follow(GUIDE);
  const { reason } = csvRows(readFileSync('canada/selection.csv', 'utf8')).find(
    ({ name, rebalance_day }) => name === 'Sim Canada 1.75% Jun 2027' && rebalance_day === '2026-08-31',
  );
  expect(text).toContain(`> ${reason}`);
  const [right] = csvRows(readFileSync(globSync('incoming/*-correction/*.csv')[0], 'utf8'));
  expect(text).toContain(`a bid of ${right.bid}, an ask of ${right.ask}`);
  const runs = csvRows(readFileSync('comparison.csv', 'utf8'));
  const percent = (run, name, decimals) => `${Number(run[name]).toFixed(decimals)}%`;
  const change = (name, decimals) => `from ${runs.map((run) => percent(run, name, decimals)).join(' to ')}`;
  expect(text).toContain(change('largest_issuer_pct', 0));
  expect(text).toContain(change('annual_turnover_pct', 0));
  expect(text).toContain(`adds ${(runs[1].annual_return_pct - runs[0].annual_return_pct).toFixed(1)}% a year`);
  expect(text).toContain(`tracking error of ${percent(runs[1], 'tracking_error_pct', 2)}`);
});
