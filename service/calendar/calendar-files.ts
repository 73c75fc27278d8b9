import ical, { ICalEventTransparency } from 'ical-generator';
import { csvText, type CsvValue } from '../../data/csv.ts';
import type { Session } from '../session.ts';
import { calendarOf, type CalendarRequest, type CalendarView } from './calendar.ts';
import type { CalendarEntry } from './entry.ts';

const COLUMNS: Record<string, (entry: CalendarEntry) => CsvValue> = {
  date: ({ date }) => date,
  kind: ({ kind }) => kind,
  title: ({ title }) => title,
  detail: ({ detail }) => detail,
  indices: ({ indices }) => indices.join('|'),
  rebalance_day: ({ rebalanceDay }) => rebalanceDay,
  security: ({ security }) => security,
  calendars: ({ calendars }) => calendars?.join('|'),
  source: ({ source }) => source,
  data: ({ simulated }) => (simulated ? 'simulated' : null),
};
const DAY_MS = 86_400_000;

export function calendarCsv({ entries }: CalendarView): string {
  const rows = entries.map((entry) => Object.values(COLUMNS).map((cell) => cell(entry)));
  return csvText(Object.keys(COLUMNS), rows);
}

function summaryOf({ title, calendars, simulated }: CalendarEntry): string {
  return `${simulated ? '[Simulated] ' : ''}${title}${calendars ? ` (${calendars.join(', ')} closed)` : ''}`;
}

function descriptionOf({ detail, indices, source }: CalendarEntry): string {
  const concerned = indices.length > 0 && `Indices: ${indices.join(', ')}`;
  return [detail, concerned, `Source: ${source}`].filter(Boolean).join('\n');
}

/** Writes an iCalendar file of all-day events that do not mark the user as busy. */
export function calendarIcs({ entries, simulated }: CalendarView): string {
  const file = ical({
    name: `Index Workbench${simulated ? ' (simulated data)' : ''}`,
    prodId: { company: 'Index Workbench', product: 'Calendar' },
  });
  for (const entry of entries) {
    const start = Date.parse(entry.date);
    file.createEvent({
      id: `${encodeURI(entry.key)}@${entry.simulated ? 'simulated.' : ''}index-workbench`,
      allDay: true,
      start: new Date(start),
      end: new Date(start + DAY_MS),
      summary: summaryOf(entry),
      description: descriptionOf(entry),
      categories: [{ name: entry.kind }],
      transparency: ICalEventTransparency.TRANSPARENT,
    });
  }
  return `${file.toString()}\r\n`;
}

export function exportCalendar(session: Session, request: CalendarRequest): string {
  return calendarIcs(calendarOf(session, request));
}
