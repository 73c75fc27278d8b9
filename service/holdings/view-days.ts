import type { Run } from '../../core/run/run.ts';
import { addMonths, type Day, endOfMonth, parseIso, weekday } from '../../core/dates/day.ts';
import { Failure } from '../../core/failure.ts';
import type { ViewRequest } from './requests.ts';
import { levelDay } from './sides.ts';

type Period = NonNullable<ViewRequest['every']>;

const MOST_CURVES = 6;

/** Half a year is shown by day, and three years by week. */
export function usualPeriod({ days }: Run): Period {
  return days.length <= 135 ? 'day' : days.length <= 800 ? 'week' : 'month';
}

/** The run's first day, and the last with a level in each period. */
export function lastDaysOf({ days }: Run, every: Period): Day[] {
  const endOf = { day: (day: Day) => day, week: (day: Day) => day + 7 - weekday(day), month: endOfMonth }[every];
  return days.filter((day, at) => at === 0 || at === days.length - 1 || days[at + 1] > endOf(day));
}

function dayMeant(text: string, day: Day): Day {
  const span = /^(\d{1,3})([dwmy])$/i.exec(text);
  const [count, unit] = [Number(span?.[1]), span?.[2].toLowerCase()];
  if (unit === 'd' || unit === 'w') return day - count * (unit === 'w' ? 7 : 1);
  const found = span ? addMonths(day, -count * (unit === 'y' ? 12 : 1)) : parseIso(text);
  if (found !== null) return found;
  throw new Failure(
    'bad-usage',
    `"${text}" is neither a date nor a span.`,
    'Write a date as YYYY-MM-DD, or a span before the day, such as 1w, 1m or 1y.',
  );
}

/** The day, and the last days with a level on or before the others that are asked for. */
export function curveDays(run: Run, day: Day, others: readonly string[]): Day[] {
  const days = [...new Set([day, ...others.map((text) => levelDay(run.whole ?? run, dayMeant(text, day)))])];
  if (days.length <= MOST_CURVES) return days.sort((a, b) => a - b);
  throw new Failure('bad-usage', `${days.length} curves cannot be told apart.`, `Choose at most ${MOST_CURVES} days.`);
}
