import type { Day } from '../dates/day.ts';
import { quoteAt } from '../market/bond-prices.ts';
import type { Bond } from '../market/bond.ts';
import type { Equity } from '../market/equity.ts';
import { byPairAndFixing } from '../market/fx.ts';
import type { PriceColumns } from '../market/market-data.ts';
import type { Market } from '../market/market.ts';
import type { Origin, Stored } from '../market/rows.ts';
import { byDate } from '../market/timeline.ts';
import type { Finding, Run, Severity } from './check.ts';

interface Values {
  id: string;
  fixing: string | null;
  /** Ascending. */
  days: ArrayLike<Day>;
  /** The bid, close or spot. */
  values: ArrayLike<number>;
  origin(position: number): Origin;
}

export type BondSeries = Values & { table: 'prices'; bond: Bond; prices: PriceColumns };
export type StockSeries = Values & { table: 'closes'; stock: Equity };
export type RateSeries = Values & { table: 'fx'; base: string; quote: string; rows: readonly Stored<'fx'>[] };

/** One value a day: a bond's prices at one fixing, a stock's closes, or a pair's rates at one fixing. */
export type DailySeries = BondSeries | StockSeries | RateSeries;

export function bondSeries(bond: Bond, prices: PriceColumns): BondSeries {
  const { fixing, date, bid, ask, price, source, line } = prices;
  const whole = bid ?? ask ?? price;
  const values = whole && !whole.includes(NaN) ? whole : Float64Array.from(date, (_, at) => quoteAt(prices, at).bid);
  const origin = (at: number): Origin => ({ source: source[at], line: line[at] });
  return { table: 'prices', id: bond.id, fixing, days: date, values, origin, bond, prices };
}

function valuesOf<Row extends Origin & { date: Day }>(
  rows: readonly Row[],
  value: (row: Row) => number,
): Omit<Values, 'id' | 'fixing'> {
  return { days: rows.map(({ date }) => date), values: rows.map(value), origin: (at) => rows[at] };
}

export function stockSeries(stock: Equity): StockSeries {
  return { table: 'closes', id: stock.id, fixing: null, ...valuesOf(stock.closes().rows, ({ close }) => close), stock };
}

export function rateSeries(unsorted: readonly Stored<'fx'>[]): RateSeries {
  const { rows } = byDate(unsorted);
  const { base, quote, fixing } = rows[0];
  return { table: 'fx', id: `${base}/${quote}`, fixing, ...valuesOf(rows, ({ spot }) => spot), base, quote, rows };
}

export function dailySeriesOf(market: Market): DailySeries[] {
  const pairs = byPairAndFixing(market.data.rows('fx'));
  return [
    ...[...market.bonds().values()].flatMap((bond) => bond.prices().map((prices) => bondSeries(bond, prices))),
    ...[...market.equities().values()].map(stockSeries),
    ...pairs.map(rateSeries),
  ].filter(({ days }) => days.length > 0);
}

/** Counts each of the days at its distance from `first`. */
export function countDays(days: ArrayLike<Day>, first: Day, counts: Int32Array): void {
  for (let at = 0; at < days.length; at += 1) counts[days[at] - first] += 1;
}

export const VALUE_NAMES = { prices: 'price', closes: 'close', fx: 'rate' };

export function atFixing({ fixing }: DailySeries, message: string): string {
  return fixing === null ? message : `${message} (Fixing ${fixing}.)`;
}

export function onRun(series: DailySeries, { first, last }: Run, severity: Severity, message: string): Finding {
  const { table, id, days } = series;
  const rows = { from: days[first], to: days[last], rows: last - first + 1, origin: series.origin(first) };
  return { severity, table, id, ...rows, message: atFixing(series, message) };
}

export function currencyOfSeries(series: DailySeries): string {
  if (series.table === 'fx') return series.base;
  return (series.table === 'prices' ? series.bond : series.stock).terms(Infinity).currency;
}
