import type { Bond } from '../../market/bond.ts';
import type { Holding } from './holding.ts';

/** A holding, with the positions of the first and last list that contain it. */
export interface HoldingPeriod {
  holding: Holding;
  first: number;
  last: number;
}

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
      if (!period) periods.set(holding, (period = { holding, first, last }));
      period.last = last;
      now[at] = period;
    }
    now.length = list.length;
    [open, spare] = [now, open];
  }
  return [...periods.values()];
}

/** One bond's holding periods, and the positions that they span. */
export interface BondPeriods {
  bond: Bond;
  periods: HoldingPeriod[];
  first: number;
  last: number;
}

/** The bonds are in order of first appearance too. */
export function bondByBond(all: readonly HoldingPeriod[]): BondPeriods[] {
  return Array.from(
    Map.groupBy(all, ({ holding }) => holding.bond),
    ([bond, periods]) => ({
      bond,
      periods,
      first: periods[0].first,
      last: Math.max(...periods.map(({ last }) => last)),
    }),
  );
}
