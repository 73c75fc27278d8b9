import { existsSync, readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { builtPath, STAMP } from '../service/built-files.ts';
import { mendGlobalInstallFromGit } from './global-install.ts';
import { SOURCE_FOLDERS, sourcesFingerprint } from './sources.ts';
import { runTool, startTool, type Tool } from './tools.ts';

const CHECKS: [title: string, tool: Tool, args: string[]][] = [
  ['Formatting', 'prettier', ['--check', '--log-level=warn', '.']],
  ['Lint', 'eslint', ['--max-warnings=0', '.']],
  ['Types', 'tsc', []],
  ['Import direction', 'depcruise', SOURCE_FOLDERS],
  ['Unit and integration tests', 'vitest', ['run']],
];

/** The tasks that need no build. */
const FROM_SOURCE = ['dev', 'test:unit', 'coverage'];

function fail(message: string): never {
  console.error(message);
  process.exit(1);
}

/** Prints only to standard error, since standard output belongs to the command's results. */
function buildIfStale(): void {
  const stamp = builtPath(STAMP);
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === sourcesFingerprint()) return;
  console.error('Building Index Workbench.');
  if (!runTool('build', [], ['ignore', 2, 2])) fail('The build failed.');
}

async function iwb(args: string[]): Promise<void> {
  const launcher = builtPath('iwb.js');
  // npm runs a script in the package's folder, but paths are meant from where the user stands.
  process.chdir(process.env.INIT_CWD ?? '.');
  process.argv = [process.execPath, launcher, ...args];
  await import(pathToFileURL(launcher).href);
}

async function requireBrowser(): Promise<void> {
  const { ensureBrowser } = await import('./browser.ts');
  if (!ensureBrowser()) fail('This needs Chromium or Chrome. Install one, and put it on the PATH or in IWB_CHROMIUM.');
}

async function screenshots(): Promise<void> {
  await requireBrowser();
  await import('./screenshots.ts');
}

async function test(): Promise<void> {
  await requireBrowser();
  // The browser tests take as long as all the rest, so they run beside it, and report at the end.
  const inBrowser = startTool('playwright', ['test'], true);
  const failed: string[] = [];
  for (const [title, tool, args] of CHECKS) {
    console.log(`\n== ${title}`);
    if (!(await startTool(tool, args)).passed) failed.push(title);
  }
  console.log('\n== Browser tests');
  const { passed, output } = await inBrowser;
  console.log(output);
  if (!passed) failed.push('Browser tests');
  if (failed.length > 0) fail(`\nFailed: ${failed.join(', ')}.`);
  console.log('\nAll checks passed.');
}

function unitTests(args: string[]): void {
  // `vitest run` would overrule --watch.
  const mode = args.some((arg) => ['--watch', '-w'].includes(arg)) ? 'watch' : 'run';
  if (!runTool('vitest', [mode, '--project=unit', ...args])) process.exit(1);
}

const [task, ...args] = process.argv.slice(2);
if (!FROM_SOURCE.includes(task)) buildIfStale();
if (task === 'dev') await import('./dev.ts');
if (task === 'prepare') mendGlobalInstallFromGit();
if (task === 'iwb') await iwb(args);
if (task === 'bench' && !runTool('bench', args)) process.exit(1);
if (task === 'test') await test();
if (task === 'test:unit') unitTests(args);
if (task === 'coverage') unitTests(['--coverage.enabled', ...args]);
if (task === 'installers' && !runTool('electron-builder', ['--publish=never', ...args]))
  fail('The installers could not be built.');
if (task === 'screenshots') await screenshots();
