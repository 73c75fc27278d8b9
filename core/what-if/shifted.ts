// A security with one of its facts moved, from a day on.
import { type Day, lastOnOrBefore } from '../dates/day.ts';
import { Bond, type BondFacts } from '../market/bond.ts';
import { Equity, tradedValueOf } from '../market/equity.ts';
import type { PriceColumns } from '../market/market-data.ts';
import type { Market } from '../market/market.ts';
import { RATING_SCALES } from '../market/ratings.ts';
import { AGENCIES, type Stored } from '../market/rows.ts';

/** What holds on `day` is restated as of that day, and it and every later row are moved. */
function movedFrom<Row extends { date: Day }>(
  rows: readonly Row[],
  day: Day,
  current: Row | undefined,
  move: (row: Row) => Row,
): Row[] {
  const moved = [...(current ? [{ ...current, date: day }] : []), ...rows.filter(({ date }) => date > day)];
  return [...rows.filter(({ date }) => date < day), ...moved.map(move)];
}

/** It shares the prices that the bond has read. */
export function withFacts(bond: Bond, facts: Partial<BondFacts>, { calendars }: Market): Bond {
  return new Bond(bond.id, { ...bond.facts, prices: () => bond.prices(), ...facts }, calendars);
}

export function amountsMoved(bond: Bond, by: number, day: Day): Partial<BondFacts> {
  const { source, line } = bond.terms(day);
  const stated = { id: bond.id, date: day, amount: bond.grossAmount(day) ?? 0, stripped: null, source, line };
  const rows = movedFrom(bond.amounts().rows, day, bond.amounts().on(day) ?? stated, (row) => {
    const amount = Math.max(0, row.amount + by);
    return { ...row, amount, stripped: row.stripped && Math.min(row.stripped, amount) };
  });
  return { amounts: () => rows };
}

/** A grade stops at the end of its agency's scale, and a withdrawn rating stays withdrawn. */
function regraded(row: Stored<'ratings'>, by: number): Stored<'ratings'> {
  const scale = RATING_SCALES[row.agency];
  const notch = scale.get(row.rating);
  if (notch === undefined) return row;
  const wanted = Math.max(1, Math.min(notch - by, Math.max(...scale.values())));
  return { ...row, rating: [...scale].find(([, each]) => each === wanted)?.[0] ?? row.rating };
}

export function ratingsMoved(bond: Bond, by: number, day: Day): Partial<BondFacts> {
  const rows = AGENCIES.flatMap((agency) => {
    const own = bond.facts.ratings().filter((row) => row.agency === agency);
    const date = bond.ratings(agency).on(day)?.date;
    const current = own.findLast((row) => row.date === date);
    return movedFrom(own, day, current, (row) => regraded(row, by));
  });
  return { ratings: () => rows };
}

/** The last price on or before `day` moves where it is, so that a stale price stays stale. */
export function pricesMoved(bond: Bond, percent: number, day: Day): Partial<BondFacts> {
  const all = bond.prices().map((series): PriceColumns => {
    const from = lastOnOrBefore(series.date, day);
    const [bid, ask, price] = [series.bid, series.ask, series.price].map(
      (column) => column?.map((value, at) => (at < from ? value : (value * (100 + percent)) / 100)) ?? null,
    );
    return { ...series, bid, ask, price, yield: null };
  });
  return { prices: () => all };
}

/** The value traded stays as it was. */
export function withClosesMoved(stock: Equity, percent: number, day: Day): Equity {
  const from = stock.closes().on(day)?.date ?? day;
  const rows = stock
    .closes()
    .rows.map((row) =>
      row.date < from ? row : { ...row, close: (row.close * (100 + percent)) / 100, traded_value: tradedValueOf(row) },
    );
  return new Equity(stock.id, { ...stock.facts, closes: () => rows });
}

export function withFloatsMoved(stock: Equity, percent: number, day: Day): Equity {
  const rows = movedFrom(stock.floats().rows, day, stock.floatOn(day), (row) => ({
    ...row,
    free_float_shares: (row.free_float_shares * (100 + percent)) / 100,
  }));
  return new Equity(stock.id, { ...stock.facts, floats: () => rows });
}

/** Rules take a mean over months, so this moves every day's traded value, the past ones too. */
export function withTradingMoved(stock: Equity, percent: number): Equity {
  const rows = stock.closes().rows.map((row) => {
    const traded = tradedValueOf(row);
    return { ...row, traded_value: traded && (traded * (100 + percent)) / 100 };
  });
  return new Equity(stock.id, { ...stock.facts, closes: () => rows });
}
