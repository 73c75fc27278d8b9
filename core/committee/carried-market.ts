import { WEEKDAYS } from '../dates/calendars.ts';
import { type Day, lastOnOrBefore } from '../dates/day.ts';
import type { Definition } from '../formulas/registry.ts';
import { isUndated, tradedValueOf } from '../market/equity.ts';
import type { MarketData, PriceColumns } from '../market/market-data.ts';
import type { Market } from '../market/market.ts';
import { Pricer } from '../market/pricer.ts';
import type { Stored } from '../market/rows.ts';
import { lazy } from '../memoize.ts';
import { weightedMean } from '../numbers/sums.ts';

/** A security without a price for longer than this is no longer quoted. */
const RECENT_DAYS = 7;
/** Future days use a month's mean traded value, because one day's could push a stock across a limit. */
const DAYS_OF_VOLUME = 31;

function carriedSeries(series: PriceColumns, last: Day, days: readonly Day[]): PriceColumns {
  const at = lastOnOrBefore(series.date, last);
  if (at < 0 || last - series.date[at] > RECENT_DAYS) return series;
  const carried = <Column extends Int32Array | Float64Array>(
    column: Column,
    Kind: new (length: number) => Column,
  ): Column => {
    const longer = new Kind(at + 1 + days.length);
    longer.set(column.subarray(0, at + 1));
    longer.fill(column[at], at + 1);
    return longer;
  };
  const [bid, ask, price] = [series.bid, series.ask, series.price].map(
    (column) => column && carried(column, Float64Array),
  );
  const [date, source, line] = [series.date, series.source, series.line].map((column) => carried(column, Int32Array));
  date.set(days, at + 1);
  return { fixing: series.fixing, date, bid, ask, price, accrued: null, yield: null, source, line };
}

function carriedCloses(pricer: Pricer, last: Day, days: readonly Day[]): Stored<'closes'>[] {
  return [...pricer.market.equities().values()].flatMap((stock) => {
    const known = stock.closes().between(-Infinity, last);
    const row = known.at(-1);
    if (!row || last - row.date > RECENT_DAYS) return known;
    const traded = weightedMean(stock.closes().between(last - DAYS_OF_VOLUME, last), () => 1, tradedValueOf);
    // Adjust the carried close for announced dividends and splits.
    const closeOn = (day: Day): number =>
      stock.events.between(row.date, day).reduce((price, event) => pricer.priceAfter(stock, event, price), row.close);
    return [
      ...known,
      ...days.map((date) => ({ ...row, date, close: closeOn(date), volume: null, traded_value: traded })),
    ];
  });
}

/** A float without a date is that of the last close, so it must go through the later splits as that close does. */
function carriedFloats(market: Market, last: Day): Stored<'floats'>[] {
  const dated = [...market.equities().values()].flatMap((stock) => {
    const row = stock.floats().on(last);
    return row && isUndated(row) ? { ...row, date: last } : [];
  });
  return [...market.data.rows('floats'), ...dated];
}

/** An index of indices may hold a published series. */
function carriedLevels({ data }: Market, last: Day, days: readonly Day[]): Stored<'published'>[] {
  const known = data.rows('published').filter(({ date }) => date <= last);
  return [...Map.groupBy(known, ({ index }) => index).values()].flatMap((rows) => {
    const row = rows.reduce((a, b) => (b.date > a.date ? b : a));
    return last - row.date > RECENT_DAYS ? rows : [...rows, ...days.map((date) => ({ ...row, date }))];
  });
}

/** The market with the prices of `last` carried forward to `until`, for previewing a future-dated decision. */
export function carriedMarket(market: Market, { currency, pricing }: Definition, last: Day, until: Day): Market {
  const days = until > last ? WEEKDAYS.businessDays(last + 1, until) : [];
  if (days.length === 0) return market;
  const closes = lazy(() => carriedCloses(new Pricer(market, currency, pricing), last, days));
  const tables: Partial<Record<string, () => unknown>> = {
    closes,
    floats: lazy(() => carriedFloats(market, last)),
    published: lazy(() => carriedLevels(market, last, days)),
  };
  return market.over({
    rows: ((table, pair) => tables[table]?.() ?? market.data.rows(table, pair)) as MarketData['rows'],
    prices: (id) => (market.bonds().get(id)?.prices() ?? []).map((series) => carriedSeries(series, last, days)),
  });
}
