import type { Day } from '../dates/day.ts';

/** A close compares a day's figures with those of so many days before it. */
export const REPEAT_DAYS = 31;

/** An old file differs from its own day in the figures that were corrected since: so many at most, and under a tenth. */
const MOST_CORRECTED = 5;
const MOVES_PER_CORRECTION = 10;
/** One or two figures may come back to where they once were by chance, while the others are pegged. */
const FEWEST_RETURNS = 3;

export interface DatedFigure {
  date: Day;
  value: number;
}

/** Gives the last price, close or rate of one series on or before a day. */
export type Figures<Figure extends DatedFigure = DatedFigure> = (day: Day) => Figure | undefined;

/**
 * The recent day whose figures a market has again on `day`, if there is one. It must be a day on which they moved, since
 * a market that always stands still repeats nothing. A day is dropped once a few series tell it apart, so nearly always
 * only the first few are read.
 */
export function dayRepeated(market: Iterable<Figures>, day: Day, fewest: number): Day | undefined {
  let tallies = Array.from({ length: REPEAT_DAYS }, (_, back) => ({ on: day - 1 - back, same: 0, moved: 0, other: 0 }));
  let dayBefore = -Infinity;
  for (const figureOn of market) {
    const now = figureOn(day);
    if (now?.date !== day) continue;
    dayBefore = Math.max(dayBefore, figureOn(day - 1)?.date ?? -Infinity);
    for (const tally of tallies) {
      const then = figureOn(tally.on);
      if (!then) continue;
      if (then.value !== now.value) tally.other += 1;
      else {
        tally.same += 1;
        if ((figureOn(tally.on - 1) ?? then).value !== then.value) tally.moved += 1;
      }
    }
    tallies = tallies.filter(({ other }) => other <= MOST_CORRECTED);
    if (tallies.length === 0) break;
  }
  return tallies.find(
    ({ on, same, moved, other }) =>
      same >= fewest && moved > MOVES_PER_CORRECTION * other && (on === dayBefore || moved >= FEWEST_RETURNS),
  )?.on;
}
