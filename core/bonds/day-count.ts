import { civil, type Day } from '../dates/day.ts';
import type { DayCount } from '../market/rows.ts';

export function isThirty360(dayCount: DayCount): boolean {
  return dayCount === '30/360' || dayCount === '30E/360';
}

/** Under the bond basis a 31st at the end is the 30th only if the start is the 30th or 31st; under 30E/360, always. */
export function days360(dayCount: DayCount, from: Day, to: Day): number {
  const start = civil(from);
  const end = civil(to);
  const startDate = Math.min(start.date, 30);
  const endDate = dayCount === '30E/360' || startDate === 30 ? Math.min(end.date, 30) : end.date;
  return 360 * (end.year - start.year) + 30 * (end.month - start.month) + endDate - startDate;
}
