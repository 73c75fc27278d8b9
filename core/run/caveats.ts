import { type Day, iso } from '../dates/day.ts';
import type { Definition } from '../formulas/registry.ts';
import { APPROXIMATION } from '../selection/select.ts';
import type { Run } from './run.ts';

/** The live date of an index that a workspace has launched. Nothing before it is closed or kept as official. */
export function launchDayOf({ live_date: live, backtest_caveat: marked }: Definition): Day | undefined {
  return marked ? live : undefined;
}

/** The caveat of one day's figures, if the day is before the launch. */
export function backtestedOn(definition: Definition, day: Day): string[] {
  return day < (launchDayOf(definition) ?? day) ? ['Backtested'] : [];
}

export function caveatsOf(run: Run): string[] {
  const live = launchDayOf(run.definition) ?? run.start;
  return [
    ...(run.caveats ?? []),
    ...selectionCaveats(run),
    ...(run.start < live ? [`Backtested before ${iso(live)}`] : []),
  ];
}

/**
 * The caveats to show beside the run's last level, such as "1 of 7 countries". A chained level includes the returns of
 * earlier compositions, so a caveat that no longer applies is still shown, with the date on which it ended.
 */
function selectionCaveats(run: Run): string[] {
  const { formula, rebalances } = run.formula.chains ? (run.whole ?? run) : run;
  const selected = rebalances.filter(({ targets }) => targets.length > 0);
  if (!formula.chains) return [...new Set(selected.flatMap(({ caveats }) => caveats))];
  const last = selected.findLastIndex(({ caveats }) => caveats.length > 0);
  if (last < 0) return [];
  const next = selected.at(last + 1);
  return selected[last].caveats.map((caveat) => (next ? `${caveat} until ${iso(next.rebalanceDay)}` : caveat));
}

export const isApproximation = (run: Run): boolean => caveatsOf(run).includes(APPROXIMATION);
