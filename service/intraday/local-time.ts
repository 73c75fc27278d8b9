import { type Day, fromIso } from '../../core/dates/day.ts';
import { memoize } from '../../core/memoize.ts';

export interface LocalTime {
  day: Day;
  /** 09:30:15. */
  clock: string;
  /** 2026-03-02T09:30:15-05:00. */
  stamp: string;
}

const offsetFormat = memoize(
  (timeZone: string) => new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' }),
);

/** What the clocks of a time zone show at an instant, given in milliseconds since 1970. */
export function localTime(instant: number, timeZone: string): LocalTime {
  const offset = /[+-]\d\d:\d\d/.exec(offsetFormat(timeZone).format(instant))?.[0] ?? '+00:00';
  const ahead = -Date.parse(`1970-01-01T00:00:00${offset}`);
  const shown = new Date(instant + ahead).toISOString().slice(0, 19);
  return { day: fromIso(shown.slice(0, 10)), clock: shown.slice(11), stamp: shown + offset };
}
