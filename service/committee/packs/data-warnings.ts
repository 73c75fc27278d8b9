import { doubtsAboutData } from '../../../core/checks/run-doubts.ts';
import type { Day } from '../../../core/dates/day.ts';
import { caveatsOf } from '../../../core/run/caveats.ts';
import { noticesOf } from '../../../core/run/notices.ts';
import type { Run } from '../../../core/run/run.ts';

/** The caveats of a run's data, such as "1 of 7 countries". That it is backtested is said elsewhere. */
export function dataCaveats(run: Run): string[] {
  const definition = { ...run.definition, live_date: undefined };
  return caveatsOf({ ...run, definition }).map((text) => `Caveat: ${text}.`);
}

/** Two runs on the same data size one doubt a little differently. */
const withoutSizes = (text: string): string => text.replace(/[\d.,]+ (?:bp|days?)\b/g, '');

/**
 * What the runs behind a pack warn of, each doubt as the first run to have it words it. A rate that is carried beyond
 * `last`, the last prices, is not stale.
 */
export function dataWarnings(runs: readonly Run[], last: Day): string[] {
  const texts = runs.flatMap((run) => [
    ...dataCaveats(run),
    ...doubtsAboutData(run),
    ...noticesOf(run.end > last ? { ...run, stale: run.stale.filter(({ day }) => day <= last) } : run)
      .filter(({ kind }) => kind === 'warning')
      .map(({ text }) => text),
  ]);
  return [...Map.groupBy(texts, withoutSizes).values()].map(([first]) => first);
}
