import { type Day, dayOf } from '../core/dates/day.ts';

/** By the machine's own clock and time zone. */
export function today(): Day {
  const now = new Date();
  return dayOf(now.getFullYear(), now.getMonth() + 1, now.getDate());
}
