import { type Day, dayOf, iso, lastOnOrBefore, yearOf } from '../dates/day.ts';
import type { LevelUnit } from '../formulas/units.ts';
import { changeBetween, type Series } from './performance.ts';
import type { Measured, Statistic } from './statistics.ts';

/** The change over a part of a period, from one close to another, so that a result that rests on one stretch shows. */
export interface SubPeriod extends Statistic {
  kind: 'half' | 'year';
  from: Day;
  to: Day;
}

const BY_PERIOD = 'By half and calendar year';

/** The two halves of the calendar days that `days` span, and then each calendar year. Each starts where the last ends. */
export function subPeriodsOf(days: readonly Day[], unit: LevelUnit): SubPeriod[] {
  const [first, last] = [days[0], days[days.length - 1]];
  const closeBy = (day: Day): Day => days[Math.max(0, lastOnOrBefore(days, day))];
  const { label: noun, unit: shownIn, decimals } = unit.change;
  const period = (kind: SubPeriod['kind'], key: string, label: string, from: Day, to: Day): SubPeriod[] => {
    const name = `${noun.toLowerCase()}_${key}_${shownIn === '%' ? 'pct' : shownIn}`;
    const help = `${noun} from the close of ${iso(from)} to that of ${iso(to)}, not annualised`;
    const statistic = { name, label, help, group: BY_PERIOD, unit: shownIn, decimals, signed: true, isRelative: false };
    return from < to ? [{ ...statistic, kind, from, to }] : [];
  };
  const middle = closeBy(Math.floor((first + last) / 2));
  const years = Array.from({ length: yearOf(last) - yearOf(first) + 1 }, (_unused, at) => yearOf(first) + at);
  return [
    ...(middle > first ? period('half', 'first_half', 'First half', first, middle) : []),
    ...(middle > first ? period('half', 'second_half', 'Second half', middle, last) : []),
    ...years.flatMap((year) => {
      const isWhole = year > yearOf(first) && last >= dayOf(year, 12, 29);
      const [from, to] = [year - 1, year].map((each) => closeBy(dayOf(each, 12, 31)));
      return period('year', String(year), isWhole ? String(year) : `Part of ${year}`, from, to);
    }),
  ];
}

/** Null for a period at either end of which the series has no level. */
export function changesOver(series: Series, periods: readonly SubPeriod[]): Measured {
  return Object.fromEntries(
    periods.map(({ name, from, to }) => {
      const [start, end] = [series.days.indexOf(from), series.days.indexOf(to)];
      return [name, start < 0 || end < 0 ? null : 100 * changeBetween(series, start, end)];
    }),
  );
}
