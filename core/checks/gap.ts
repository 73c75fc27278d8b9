import { HOME_CALENDARS } from '../bonds/home-calendars.ts';
import type { Calendar } from '../dates/calendar.ts';
import { type Calendars, WEEKDAYS } from '../dates/calendars.ts';
import { type Day, iso, lastOnOrBefore } from '../dates/day.ts';
import { counted, someOf } from '../words.ts';
import { type Check, type Finding, runsOf, runsWhere } from './check.ts';
import { atFixing, countDays, type DailySeries, VALUE_NAMES } from './daily-series.ts';

/** If a market's holidays are unknown, up to this many weekdays without data are assumed to be a holiday. */
const LONGEST_HOLIDAY = 5;
/** Sources stop quoting a security some days before it is repaid or delisted. */
const DAYS_UNQUOTED = 21;

type Gap = Finding & { from: Day };

const lastDay = ({ days }: DailySeries): Day => days[days.length - 1];

/** Series that should have rows on the same days share a market: a currency's bonds, an exchange's stocks, or one pair. */
function marketOf(series: DailySeries): string {
  if (series.table === 'fx') return series.id;
  return series.table === 'prices'
    ? series.bond.terms(lastDay(series)).currency
    : series.stock.terms(lastDay(series)).exchange;
}

function calendarOf(series: DailySeries, calendars: Calendars): Calendar {
  const market = marketOf(series);
  const codes =
    series.table === 'closes' ? [market] : market.split('/').flatMap((currency) => HOME_CALENDARS[currency] ?? []);
  const known = codes.filter((code) => calendars.codes.includes(code));
  if (known.length === 0) return WEEKDAYS;
  // The main fixings are made in Europe, whatever the pair.
  return calendars.join(series.table === 'fx' ? [...known, 'TARGET'] : known);
}

/** The last day on which the series should have a row. A defaulted bond may never be quoted again. */
function dueUntil(series: DailySeries): Day {
  const last = lastDay(series);
  if (series.table === 'fx') return last;
  if (series.table === 'closes') return (series.stock.ending?.date ?? Infinity) - DAYS_UNQUOTED;
  const { bond } = series;
  if (bond.isFlat(last + DAYS_UNQUOTED)) return last;
  return Math.min(bond.ending?.date ?? Infinity, bond.terms(last).maturity_date ?? Infinity) - DAYS_UNQUOTED;
}

/** For each day, whether at least half of the series that cover it have a row. */
function quotedDays(peers: readonly DailySeries[], days: readonly Day[]): boolean[] {
  const first = days[0];
  const [rows, spanning] = [0, 0].map(() => new Int32Array(days[days.length - 1] - first + 1));
  for (const series of peers) {
    countDays(series.days, first, rows);
    if (lastDay(series) < first) continue;
    // Each series is counted in on its first day and out after its last, and the running total is taken below.
    spanning[Math.max(0, series.days[0] - first)] += 1;
    spanning[lastDay(series) + 1 - first] -= 1;
  }
  for (let at = 1; at < spanning.length; at += 1) spanning[at] += spanning[at - 1];
  return days.map((day) => rows[day - first] > 0 && 2 * rows[day - first] >= spanning[day - first]);
}

/** Combines scattered one-day gaps into one finding, so that they do not bury the long gaps. */
function combined(series: DailySeries, gaps: readonly Gap[]): Finding[] {
  const singles = gaps.filter(({ rows }) => rows === 1);
  if (singles.length < 2) return [...gaps];
  const days = singles.map(({ from }) => iso(from));
  const message = atFixing(
    series,
    `There is no ${VALUE_NAMES[series.table]} on ${days.length} single days: ${someOf(days)}.`,
  );
  const whole = { ...singles[0], to: singles[singles.length - 1].to, rows: singles.length, message };
  return [whole, ...gaps.filter(({ rows }) => rows > 1)];
}

/** The positions in `quoted` of the days on which the series is due and has no row. */
function missingDays(series: DailySeries, quoted: readonly Day[]): number[] {
  const { days } = series;
  const last = lastOnOrBefore(quoted, dueUntil(series));
  const positions: number[] = [];
  for (let at = lastOnOrBefore(quoted, days[0]) + 1, row = 0; at <= last; at += 1) {
    while (row < days.length - 1 && days[row] < quoted[at]) row += 1;
    if (days[row] !== quoted[at]) positions.push(at);
  }
  return positions;
}

function ownGaps(series: DailySeries, quoted: readonly Day[]): Gap[] {
  return runsOf(missingDays(series, quoted)).map(({ first, last }) => {
    const before = lastOnOrBefore(series.days, quoted[first]);
    const rows = last - first + 1;
    const lack = `no ${VALUE_NAMES[series.table]} on ${counted(rows, 'day')} when its market has them`;
    const message =
      quoted[first] > lastDay(series)
        ? `It stops on ${iso(lastDay(series))}, with no event that ends it: ${lack}.`
        : `It has ${lack}.`;
    const where = { table: series.table, id: series.id, origin: series.origin(before) };
    return {
      severity: 'warning',
      ...where,
      from: quoted[first],
      to: quoted[last],
      rows,
      message: atFixing(series, message),
    };
  });
}

function marketGaps(peers: readonly DailySeries[], calendars: Calendars): Finding[] {
  const [one] = peers;
  const calendar = calendarOf(one, calendars);
  const earliest = peers.reduce((day, { days }) => Math.min(day, days[0]), Infinity);
  const latest = peers.reduce((day, series) => Math.max(day, lastDay(series)), -Infinity);
  const [from, to] = [Math.max(calendar.first, earliest), Math.min(calendar.last, latest)];
  const days = from <= to ? calendar.businessDays(from, to) : [];
  if (days.length === 0) return [];
  const isQuoted = quotedDays(peers, days);
  const id = peers.length === 1 ? one.id : null;
  const who = id === null ? `Most ${marketOf(one)} ${one.table === 'prices' ? 'bonds' : 'stocks'} have` : 'It has';
  const holes = runsWhere(days.length, (at) => !isQuoted[at]).flatMap(({ first, last }): Gap[] => {
    const rows = last - first + 1;
    if (calendar === WEEKDAYS && rows <= LONGEST_HOLIDAY) return [];
    const message = atFixing(one, `${who} no ${VALUE_NAMES[one.table]} on ${counted(rows, 'business day')}.`);
    return [
      { severity: 'warning', table: one.table, id, from: days[first], to: days[last], rows, message, origin: null },
    ];
  });
  const quoted = days.filter((_, at) => isQuoted[at]);
  return [
    ...(id === null ? holes : combined(one, holes)),
    ...peers.flatMap((series) => combined(series, ownGaps(series, quoted))),
  ];
}

export const gap: Check = {
  name: 'gap',
  title: 'Gaps',
  looksFor: 'Business days without a price, close or rate, and prices that stop before the security has ended.',
  remedy:
    'Import the missing days, or the event or holiday that explains them. Until then the last value is carried forward.',
  find: ({ market, series }) =>
    [...Map.groupBy(series, (one) => [one.table, marketOf(one), one.fixing].join()).values()].flatMap((peers) =>
      marketGaps(peers, market.calendars),
    ),
};
