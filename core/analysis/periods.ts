import type { Day } from '../dates/day.ts';
import type { Run } from '../run/run.ts';
import type { Selection } from '../selection/select.ts';

/** Undefined at the start of a run. */
export function selectionBefore({ rebalances }: Run, { rebalanceDay }: Selection): Selection | undefined {
  return rebalances.findLast((earlier) => earlier.rebalanceDay < rebalanceDay);
}

/** The run's days after the rebalance before this one, through this one or the run's end. None at its start. */
export function daysLeadingTo(run: Run, selection: Selection): Day[] {
  const since = selectionBefore(run, selection)?.rebalanceDay ?? Infinity;
  return run.days.filter((day) => day > since && day <= selection.rebalanceDay);
}
