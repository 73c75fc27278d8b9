import { BUILT_IN_CALENDARS } from '../../core/dates/calendars.ts';
import { iso } from '../../core/dates/day.ts';
import { allOf, counted } from '../../core/words.ts';
import type { CalendarEntry, Scope } from './entry.ts';

export interface UsedCalendar {
  code: string;
  name: string;
  source: string;
  indices: string[];
}

const rulesOf = (code: string): (typeof BUILT_IN_CALENDARS)[number] | undefined =>
  BUILT_IN_CALENDARS.find((rules) => rules.code === code);

/** The calendars of the indices and, unless indices were chosen, every one for which the user has imported days. */
export function usedCalendars({ market, definitions, everything, sourceOf }: Scope): UsedCalendar[] {
  const imported = Map.groupBy(market.data.rows('holidays'), ({ calendar }) => calendar);
  const codes = new Set([...definitions.flatMap(({ calendar }) => calendar), ...(everything ? imported.keys() : [])]);
  return [...codes].sort().map((code) => {
    const rows = imported.get(code) ?? [];
    const files = allOf([...new Set(rows.map(({ source }) => sourceOf(source).name))].sort());
    const sources = [rulesOf(code)?.source, files && `${counted(rows.length, 'day')} from ${files}`];
    return {
      code,
      name: rulesOf(code)?.name ?? 'Imported calendar',
      source: sources.filter(Boolean).join('; '),
      indices: definitions.filter(({ calendar }) => calendar.includes(code)).map(({ id }) => id),
    };
  });
}

/** One entry for each day, however many markets close on it. */
export function holidayEntries(scope: Scope): CalendarEntry[] {
  const { market, definitions, from, to, sourceOf } = scope;
  const closures = usedCalendars(scope).flatMap((used) => {
    const calendar = market.calendars.get(used.code);
    // An imported calendar spans only the years of its rows.
    const [first, last] = rulesOf(used.code)
      ? [from, to]
      : [Math.max(from, calendar.first), Math.min(to, calendar.last)];
    return first > last ? [] : calendar.closures(first, last).map((closure) => ({ ...closure, used }));
  });
  const imported = Map.groupBy(market.data.rows('holidays'), ({ calendar, date }) => `${calendar} ${date}`);
  return [...Map.groupBy(closures, ({ day }) => day)].map(([day, closed]): CalendarEntry => {
    const calendars = closed.map(({ used }) => used.code);
    const rows = calendars.map((code) => imported.get(`${code} ${day}`)?.at(0));
    const sources = calendars.map((code, at) => {
      const row = rows[at];
      return `${code}: ${row ? `${sourceOf(row.source).name}, line ${row.line}` : (rulesOf(code)?.source ?? '')}`;
    });
    return {
      key: `holiday/${iso(day)}`,
      date: iso(day),
      kind: 'holiday',
      title: [...new Set(closed.map(({ name }) => name))].join(' / '),
      detail: `Closed: ${allOf(calendars)}.`,
      indices: definitions
        .filter(({ calendar }) => calendar.some((code) => calendars.includes(code)))
        .map(({ id }) => id),
      calendars,
      source: sources.join('; '),
      simulated: rows.some((row) => row && sourceOf(row.source).simulated),
    };
  });
}
