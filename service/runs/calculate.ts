import { doubtsAboutData } from '../../core/checks/run-doubts.ts';
import type { Day } from '../../core/dates/day.ts';
import type { Definition } from '../../core/formulas/registry.ts';
import type { Market } from '../../core/market/market.ts';
import type { Progress } from '../../core/progress.ts';
import { runOverData } from '../../core/run/dates.ts';
import type { Decision } from '../../core/run/decisions/decision.ts';
import { type Notice, noticesOf } from '../../core/run/notices.ts';
import type { Run } from '../../core/run/run.ts';

export interface Dates {
  /** Restarts the index on that day. */
  from?: Day | undefined;
  to?: Day | undefined;
}

export interface ShownDates extends Dates {
  /** The first day to show. It changes no level. */
  since?: Day | undefined;
}

export interface Calculated {
  run: Run;
  notices: Notice[];
}

/** Runs an index over the given dates, by default all that the data allows. `warnings` are about those dates alone. */
export function calculateRun(
  definition: Definition,
  market: Market,
  asked: Dates,
  progress: Progress,
  decisions: readonly Decision[] = [],
): { run: Run; warnings: string[] } {
  const named: Progress = (_step, done, total) => progress(`Calculating ${definition.id}`, done, total);
  return runOverData(definition, market, asked, named, decisions);
}

/** The same, with all that is to be said of the run. */
export function calculate(...request: Parameters<typeof calculateRun>): Calculated {
  const { run, warnings } = calculateRun(...request);
  return {
    run,
    notices: [
      ...[...warnings, ...doubtsAboutData(run)].map((text): Notice => ({ kind: 'warning', text })),
      ...noticesOf(run),
    ],
  };
}
