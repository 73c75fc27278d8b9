import { type Day, dayOf } from '../core/dates/day.ts';

/** In the machine's own time zone. */
export function localDay(time: Date): Day {
  return dayOf(time.getFullYear(), time.getMonth() + 1, time.getDate());
}

/** By the machine's own clock and time zone. */
export function today(): Day {
  return localDay(new Date());
}
