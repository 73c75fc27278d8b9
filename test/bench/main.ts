// npm run bench [-- PART... --rounds N]. Everything is generated in a temporary folder, and nothing is kept.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir, totalmem } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { lazy } from '../../core/memoize.ts';
import { ensureBrowser } from '../../scripts/browser.ts';
import { installFromDebian } from '../../scripts/debian.ts';
import { benchClose } from './close.ts';
import { benchCommands, benchSize } from './commands.ts';
import { benchDaily } from './daily.ts';
import { STANDARD } from './market.ts';
import { PYTHON } from './processes.ts';
import { count, printTable, verdict } from './report.ts';
import { benchScreens } from './screens.ts';
import { Site } from './site.ts';

const PEERS = ['sqlite3', 'quantlib-python', 'python3-pandas'];

function peerVersions(): string | undefined {
  const script =
    'import platform, pandas, QuantLib as ql; print(platform.python_version(), pandas.__version__, ql.__version__)';
  const answers = [spawnSync('sqlite3', ['--version']), spawnSync(PYTHON, ['-c', script])];
  if (answers.some(({ status }) => status !== 0)) return undefined;
  const [[sqlite], [python, pandas, quantlib]] = answers.map(({ stdout }) => String(stdout).split(/\s/));
  return `sqlite3 ${sqlite}, Python ${python}, pandas ${pandas}, QuantLib ${quantlib}`;
}

function fail(message: string): never {
  console.error(message);
  process.exit(1);
}

const { values, positionals } = parseArgs({
  options: { rounds: { type: 'string', default: '3' } },
  allowPositionals: true,
});
const rounds = Number(values.rounds);
const folder = mkdtempSync(join(tmpdir(), 'iwb-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
process.on('SIGINT', () => process.exit(130));
const scaled = (by: number) =>
  lazy(() => new Site(join(folder, String(by)), { ...STANDARD, bonds: by * STANDARD.bonds }));
const [small, standard, large] = [0.1, 1, 10].map(scaled);

async function screens(): Promise<void> {
  if (!ensureBrowser())
    fail('The screens need Chromium or Chrome. Install one, and put it on the PATH or in IWB_CHROMIUM.');
  const timings = await benchScreens({ workspace: standard().imported(), index: 'SOLCAUTR' });
  printTable('On screen, with the standard market', [
    ['Action', 'Median', '95th percentile', 'Goal', 'Samples'],
    ...timings.map(({ name, median, p95, samples }) => {
      const goal = name.includes('launch') ? 2000 : 100;
      return [
        name,
        `${count(median)} ms`,
        `${count(p95)} ms`,
        verdict(`${count(goal)} ms`, p95 <= goal),
        String(samples),
      ];
    }),
  ]);
}

const PARTS: Record<string, () => unknown> = {
  commands: () => benchCommands(standard(), rounds),
  size: () => benchSize(standard(), large(), rounds),
  daily: () => benchDaily(standard(), small(), rounds),
  close: () => benchClose(folder, rounds),
  screens,
};

const parts = positionals.length > 0 ? positionals : Object.keys(PARTS);
if (parts.some((part) => !Object.hasOwn(PARTS, part)) || !Number.isInteger(rounds) || rounds < 1)
  fail(`Usage: npm run bench -- [${Object.keys(PARTS).join('] [')}] [--rounds N]`);
if (!peerVersions()) installFromDebian(...PEERS);
const peers =
  peerVersions() ?? fail(`The peers are missing. Install ${PEERS.join(', ')}. IWB_PYTHON names another Python.`);

const machine = `${availableParallelism()} cores (${cpus()[0].model.trim()}), ${count(totalmem() / 2 ** 30)} GB`;
console.log(`Simulated data. ${machine}; Node ${process.versions.node}, ${peers}. Medians of ${rounds}.\n`);
for (const part of parts) {
  console.error(`Timing: ${part}`);
  await PARTS[part]();
}
