import { changeBetween, seriesOf } from '../analysis/performance.ts';
import { changesAt, type RebalanceChanges } from '../analysis/rebalance-changes.ts';
import { type Day, lastOnOrBefore } from '../dates/day.ts';
import { median } from '../numbers/median.ts';
import { highest } from '../order.ts';
import type { Run } from '../run/run.ts';

const REBALANCES_COMPARED = 12;
/** The fewest earlier values from which a usual value can be judged. */
export const LEAST_HISTORY = 3;
/** Where there is no usual rebalance to compare with, moving more than this share of the index stands out. */
export const LARGE_SHIFT = 0.1;
/** The thresholds for a high and a very high value, as multiples of the median. */
const HIGH = 1.5;
const VERY_HIGH = 3;
const LEAST_DAYS_OF_HISTORY = 200;
/** A move is rare if at most this fraction of earlier days had one as large. */
const RARE = 0.005;

/** A value stands out if it is very high, or if it is high and at most a tenth of the earlier values reach it. */
export function standsOut(value: number, earlier: readonly number[]): { usual: number; higher: number } | null {
  if (earlier.length < LEAST_HISTORY) return null;
  const [usual, higher] = [median(earlier), earlier.filter((each) => each >= value).length];
  return value > (higher <= earlier.length / 10 ? HIGH : VERY_HIGH) * usual ? { usual, higher } : null;
}

/** The latest rebalances up to `day`, oldest first, excluding the initial selection. Empty for a yield. */
export function changesUntil(run: Run, day: Day): RebalanceChanges[] {
  if (!run.formula.portfolio) return [];
  return run.rebalances
    .slice(1)
    .filter(({ rebalanceDay }) => rebalanceDay <= day)
    .slice(-REBALANCES_COMPARED)
    .map((selection) => changesAt(run, selection));
}

export function usualTurnover(earlier: readonly RebalanceChanges[]): number | null {
  return earlier.length < LEAST_HISTORY ? null : median(earlier.map(({ turnover }) => turnover ?? 0));
}

/** Each day's change of the level, up to a day: a fraction, or for a yield percentage points. */
export function dailyMoves(run: Run, until: Day): { day: Day; change: number }[] {
  const series = seriesOf(run);
  return run.days
    .slice(1, lastOnOrBefore(run.days, until) + 1)
    .map((day, previous) => ({ day, change: changeBetween(series, previous, previous + 1) }));
}

/** The largest daily move after `since`, if it is rare compared with the days up to `since`. */
export function rareMove(
  run: Run,
  since: Day,
  until: Day,
): { day: Day; change: number; larger: number; earlierDays: number } | null {
  const all = dailyMoves(run, until);
  const earlier = all.filter(({ day }) => day <= since);
  const largest = all
    .slice(earlier.length)
    .sort(highest(({ change }) => Math.abs(change)))
    .at(0);
  if (!largest || earlier.length < LEAST_DAYS_OF_HISTORY) return null;
  const larger = earlier.filter(({ change }) => Math.abs(change) >= Math.abs(largest.change)).length;
  return larger > RARE * earlier.length ? null : { ...largest, larger, earlierDays: earlier.length };
}
