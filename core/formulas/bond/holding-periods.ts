import { lowest } from '../../order.ts';
import type { Holding } from './holding.ts';

/** A holding, with the positions of the first and last list that contain it. */
export interface HoldingPeriod {
  holding: Holding;
  first: number;
  last: number;
  /** Its place among the periods. */
  number: number;
}

/** Valuing a period is quicker than reporting progress. */
export const PERIODS_PER_REPORT = 64;

/**
 * Converts daily holdings into holding periods. Valuing one bond across its days keeps its data in the CPU cache, which
 * is many times faster than valuing day by day. Periods are ordered by first appearance, so extending a run never
 * changes the order in which an earlier day is summed.
 */
export function holdingPeriodsIn(lists: readonly (readonly Holding[])[]): HoldingPeriod[] {
  const periods = new Map<Holding, HoldingPeriod>();
  let [open, spare]: HoldingPeriod[][] = [[], []];
  for (let first = 0, last = 0; first < lists.length; first = last += 1) {
    const list = lists[first];
    while (lists[last + 1] === list) last += 1;
    // Consecutive lists are nearly identical, so try the next period of the previous list before the map.
    const now = spare;
    let next = 0;
    for (let at = 0; at < list.length; at += 1) {
      const holding = list[at];
      let period = next < open.length && open[next].holding === holding ? open[next++] : undefined;
      if (!period && (period = periods.get(holding))) next = open.indexOf(period, next) + 1;
      if (!period) periods.set(holding, (period = { holding, first, last, number: periods.size }));
      period.last = last;
      now[at] = period;
    }
    now.length = list.length;
    [open, spare] = [now, open];
  }
  return [...periods.values()];
}

/** The same periods in the order of their bonds' ids, so that each bond's prices and cash flows are fetched once. */
export function bondByBond(periods: readonly HoldingPeriod[]): HoldingPeriod[] {
  const groups = [...Map.groupBy(periods, ({ holding }) => holding.bond)];
  return groups.sort(lowest(([bond]) => bond.id)).flatMap(([, own]) => own);
}
