import { spawnSync } from 'node:child_process';
import { closeSync, openSync } from 'node:fs';
import { devNull } from 'node:os';
import { join } from 'node:path';
import { median } from '../../core/numbers/median.ts';
import { builtPath } from '../../service/built-files.ts';

export interface Cost {
  seconds: number;
  /** The peak resident memory, known for `iwb` alone. */
  megabytes: number;
}

/** Debian's packages belong to its own Python, which need not be the first on the PATH. */
export const PYTHON = process.env.IWB_PYTHON ?? '/usr/bin/python3';

const TELL_MEMORY = `data:text/javascript,import { writeSync } from 'node:fs';
  import { isMainThread } from 'node:worker_threads';
  if (isMainThread) process.on('exit', () => writeSync(3, String(process.resourceUsage().maxRSS)));`;

/** A whole process by the wall clock, with its output in a file. */
export function timed(command: string, args: string[], out = devNull): Cost {
  const file = openSync(out, 'w');
  const start = performance.now();
  const { status, stderr, output, error } = spawnSync(command, args, { stdio: ['ignore', file, 'pipe', 'pipe'] });
  const seconds = (performance.now() - start) / 1000;
  closeSync(file);
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed: ${error ?? stderr}`);
  return { seconds, megabytes: Number(String(output[3])) / 1024 };
}

export const iwb = (args: string[], out?: string): Cost =>
  timed(process.execPath, ['--import', TELL_MEMORY, builtPath('iwb.js'), ...args], out);

export const floor = (path: string): Cost => timed(process.execPath, [join(import.meta.dirname, 'floor.js'), path]);

export const python = (script: string, args: string[], out: string): Cost =>
  timed(PYTHON, ['-B', join(import.meta.dirname, 'peers', script), ...args], out);

/** The contenders take turns, so that a busy moment slows them all. Gives each one's median time and highest memory. */
export function inTurns<Name extends string>(rounds: number, contenders: Record<Name, () => Cost>): Record<Name, Cost> {
  const names = Object.keys(contenders) as Name[];
  const costs = Array.from({ length: rounds }, () => names.map((name) => contenders[name]()));
  const summary = (at: number): Cost => ({
    seconds: median(costs.map((round) => round[at].seconds)),
    megabytes: Math.max(...costs.map((round) => round[at].megabytes)),
  });
  return Object.fromEntries(names.map((name, at) => [name, summary(at)])) as Record<Name, Cost>;
}
