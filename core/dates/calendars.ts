import { Failure } from '../failure.ts';
import { memoize } from '../memoize.ts';
import { Calendar } from './calendar.ts';
import { IIAC, XTSE } from './calendars/canada.ts';
import { CHZU, DKCO, EUBANK, NOOS, SEST, TARGET, XHEL, XLON } from './calendars/europe.ts';
import { XTKS } from './calendars/japan.ts';
import { AUSY, NZWE } from './calendars/oceania.ts';
import { SGSI } from './calendars/singapore.ts';
import { SIFMA, XNYS } from './calendars/united-states.ts';
import { type Day, dayOf, yearOf } from './day.ts';
import type { CalendarRules } from './holiday-rules.ts';

export const BUILT_IN_CALENDARS: readonly CalendarRules[] = [
  AUSY,
  CHZU,
  DKCO,
  EUBANK,
  IIAC,
  NOOS,
  NZWE,
  SEST,
  SGSI,
  SIFMA,
  TARGET,
  XHEL,
  XLON,
  XNYS,
  XTKS,
  XTSE,
];

const FIRST_YEAR = 2000;
const LAST_YEAR = 2099;

/** A user's override of one day in one calendar. */
export interface HolidayOverride {
  date: Day;
  calendar: string;
  status: 'open' | 'closed';
}

export const WEEKDAYS = new Calendar('weekdays', dayOf(FIRST_YEAR, 1, 1), dayOf(LAST_YEAR, 12, 31), new Map());

/** The built-in calendars with the user's overrides. A new code creates a calendar for the years that its rows span. */
export class Calendars {
  readonly #overrides: readonly HolidayOverride[];

  constructor(overrides: readonly HolidayOverride[] = []) {
    this.#overrides = overrides;
  }

  get codes(): string[] {
    return [...new Set([...BUILT_IN_CALENDARS.map(({ code }) => code), ...this.#overrides.map((row) => row.calendar)])];
  }

  readonly get = memoize((code: string): Calendar => {
    const rules = BUILT_IN_CALENDARS.find((calendar) => calendar.code === code);
    const overrides = this.#overrides.filter((row) => row.calendar === code);
    if (!rules && overrides.length === 0) {
      throw new Failure(
        'unknown-calendar',
        `There is no calendar ${code}.`,
        `Use one of ${this.codes.join(', ')}, or import its closures as a holidays table.`,
      );
    }
    const years = rules ? [FIRST_YEAR, LAST_YEAR] : overrides.map(({ date }) => yearOf(date));
    const closed = rules ? closuresByRule(rules) : new Map<Day, string>();
    for (const { date, status } of overrides) {
      if (status === 'open') closed.delete(date);
      else if (!closed.has(date)) closed.set(date, 'Imported holiday');
    }
    return new Calendar(code, dayOf(Math.min(...years), 1, 1), dayOf(Math.max(...years), 12, 31), closed);
  });

  readonly #joined = memoize((codes: string): Calendar => Calendar.join(codes.split('+').map(this.get)));

  join(codes: readonly string[]): Calendar {
    return this.#joined(codes.join('+'));
  }

  /** Whether any of those markets is known to be closed. A calendar that is unknown, or does not reach the day, is left out. */
  isAnyClosed(codes: readonly string[], day: Day): boolean {
    return codes
      .filter((code) => this.codes.includes(code))
      .map((code) => this.get(code))
      .some((calendar) => day >= calendar.first && day <= calendar.last && !calendar.isOpen(day));
  }
}

function closuresByRule({ holidays }: CalendarRules): Map<Day, string> {
  const closed = new Map<Day, string>();
  for (let year = FIRST_YEAR; year <= LAST_YEAR; year += 1) {
    for (const { name, closures } of holidays) for (const day of closures(year)) closed.set(day, name);
  }
  return closed;
}
