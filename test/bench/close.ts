import { closeSync, copyFileSync, fsyncSync, mkdirSync, openSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fromIso } from '../../core/dates/day.ts';
import { silent } from '../../core/progress.ts';
import type { DemoOptions } from '../../data/demo/generate.ts';
import { createDemo } from '../../service/demo/create-demo.ts';
import { type Cost, inTurns, iwb } from './processes.ts';
import { RELEASE, releasedIwb } from './release.ts';
import { printTable, ratio, seconds, verdict } from './report.ts';

/** The demo has 60 months. Both end on the same day, so that their last rebalances are equally far back. */
const SIX_MONTHS = { from: fromIso('2026-05-22') };

/** A demo that is closed up to its last day, and has the next day's delivery with its wrong price corrected. */
async function awaitingClose(folder: string, name: string, options: DemoOptions = {}): Promise<string> {
  const [path, next] = [join(folder, `${name}.iwb`), join(folder, name)];
  await createDemo(path, silent, options);
  iwb(['close', '-w', path, '--accept', 'A benchmark']);
  iwb(['demo', '-w', path, '--next-day', next]);
  for (const delivery of readdirSync(next).sort()) iwb(['import', join(next, delivery), '-w', path]);
  return path;
}

export async function benchClose(root: string, rounds: number): Promise<void> {
  const folder = join(root, 'close');
  mkdirSync(folder);
  const [copy, files, printed, released] = ['copy.iwb', 'files', 'close.csv', 'released.iwb'].map((name) =>
    join(folder, name),
  );
  const closing =
    (path: string, ...options: string[]) =>
    (): Cost => {
      rmSync(files, { recursive: true, force: true });
      copyFileSync(path, copy);
      // Or the close's own flush would write the whole copy.
      const file = openSync(copy, 'r+');
      fsyncSync(file);
      closeSync(file);
      const cost = iwb(['close', '-w', copy, ...options], printed);
      const closed = readFileSync(printed, 'utf8').match(/,2026-11-27,closed,/g)?.length ?? 0;
      if (closed < 32) throw new Error(`Only ${closed} indices were closed.`);
      return cost;
    };
  const [long, short] = [await awaitingClose(folder, 'long'), await awaitingClose(folder, 'short', SIX_MONTHS)];
  releasedIwb(['demo', '-w', released]);
  const costs = inTurns(rounds, {
    long: closing(long),
    short: closing(short),
    withFiles: closing(long, '--out', files),
    release: () => releasedIwb(['run', '--all', '-w', released]),
  });
  const beside = `\`run --all\` of ${RELEASE.version}: ${seconds(costs.release)}`;
  printTable('Closing one more day, for all 33 indices of the demo', [
    ['Measure', 'Result', 'Beside', 'Ratio', 'Goal'],
    [
      '`iwb close`',
      seconds(costs.long),
      beside,
      ratio(costs.long, costs.release),
      verdict('0.2 ×', costs.long.seconds <= costs.release.seconds / 5),
    ],
    [
      'after 60 months',
      seconds(costs.long),
      `after 6 months: ${seconds(costs.short)}`,
      ratio(costs.long, costs.short),
      verdict('1.1 ×', costs.long.seconds <= 1.1 * costs.short.seconds),
    ],
    ['with the end-of-day files', seconds(costs.withFiles), beside, ratio(costs.withFiles, costs.release), ''],
  ]);
}
