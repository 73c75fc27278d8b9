import { spikeWarnings } from '../../../core/checks/spikes-used.ts';
import type { Day } from '../../../core/dates/day.ts';
import { caveatsOf } from '../../../core/run/caveats.ts';
import { noticesOf } from '../../../core/run/notices.ts';
import type { Run } from '../../../core/run/run.ts';

/** The caveats of a run's data, such as "1 of 7 countries". That it is backtested is said elsewhere. */
export function dataCaveats(run: Run): string[] {
  const definition = { ...run.definition, live_date: undefined };
  return caveatsOf({ ...run, definition }).map((text) => `Caveat: ${text}.`);
}

/** What the runs behind a pack warn of. A rate that is carried beyond `last`, the last prices, is not stale. */
export function dataWarnings(runs: readonly Run[], last: Day): string[] {
  const texts = runs.flatMap((run) => [
    ...dataCaveats(run),
    ...spikeWarnings(run),
    ...noticesOf(run.end > last ? { ...run, stale: run.stale.filter(({ day }) => day <= last) } : run)
      .filter(({ kind }) => kind === 'warning')
      .map(({ text }) => text),
  ]);
  return [...new Set(texts)];
}
