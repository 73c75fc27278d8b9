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
  const end = lists.length - 1;
  const leaves = (holding: Holding, last: number): void => {
    const period = periods.get(holding);
    if (period) period.last = last;
  };
  let previous: readonly Holding[] = [];
  for (const [position, list] of lists.entries()) {
    if (list === previous) continue;
    // Consecutive lists are nearly identical, so only their differences are looked up.
    let next = 0;
    for (let at = 0; at < list.length; at += 1) {
      const holding = list[at];
      if (next < previous.length && previous[next] === holding) {
        next += 1;
        continue;
      }
      const period = periods.get(holding);
      if (!period) {
        periods.set(holding, { holding, first: position, last: end });
        continue;
      }
      while (next < previous.length && previous[next] !== holding) leaves(previous[next++], position - 1);
      next += 1;
      period.last = end;
    }
    while (next < previous.length) leaves(previous[next++], position - 1);
    previous = list;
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
