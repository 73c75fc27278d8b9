// The market restates closes that a source has adjusted for splits. That leaves returns as they were, but not price
// weights, so this module gives a view in which every figure is per share of its own day, and every split is an event.
import type { Day } from '../dates/day.ts';
import { lazy, memoize, memoizeWeakly } from '../memoize.ts';
import { type Equity, isUndated } from './equity.ts';
import type { MarketData } from './market-data.ts';
import { Market } from './market.ts';
import type { Pricer } from './pricer.ts';
import type { Stored } from './rows.ts';
import type { SecurityEvent } from './security.ts';
import { changesShareCount, factorOf } from './split-basis.ts';

/** Whether closes are in whole cents, as traded prices are. Sources keep about seven significant digits. */
export function areWholeCents(closes: readonly number[]): boolean {
  const odd = closes.filter((close) => Math.abs(close - Math.round(100 * close) / 100) > 1e-5 + 3e-7 * close);
  return odd.length <= closes.length / 10;
}

/**
 * A file that ends before it was downloaded may be adjusted for splits after its last day too. Those are the fewest
 * that make its closes whole cents again.
 */
function laterSplits(stock: Equity, included: readonly SecurityEvent[]): SecurityEvent[] {
  const { rows } = stock.closes();
  const last = rows.at(-1);
  if ((last?.adjusted_to ?? null) === null) return [];
  const later = stock.events.between(last?.date ?? Infinity, Infinity).filter(changesShareCount);
  const fits = (splits: readonly SecurityEvent[]): boolean =>
    areWholeCents(rows.map(({ date, close }) => close * factorOf([...included, ...splits], date)));
  const counts = [0, ...later.map((_split, at) => at + 1)];
  return later.slice(0, counts.find((count) => fits(later.slice(0, count))) ?? 0);
}

const knownLaterSplits = new WeakMap<Equity, readonly SecurityEvent[]>();

/** A stock's last close, in the shares of `day`, whatever later splits its source has adjusted it for. */
export function tradedPrice(stock: Equity, day: Day, pricer: Pricer): number | null {
  const close = pricer.lastClose(stock, day);
  if (!close) return null;
  const included = pricer.market.includedSplits().filter(({ id }) => id === stock.id);
  const later = knownLaterSplits.get(stock) ?? laterSplits(stock, included);
  knownLaterSplits.set(stock, later);
  const price = close.price * factorOf(included, day) * factorOf(later, close.date);
  // A third of 10, as a source rounds it, must meet a limit of 10 again.
  return price !== close.price && price >= 1 && areWholeCents([price]) ? Math.round(100 * price) / 100 : price;
}

function tradedData(market: Market): MarketData {
  const { data } = market;
  const splitsOf = memoize((id: string): SecurityEvent[] => {
    const included = market.includedSplits().filter((split) => split.id === id);
    const stock = market.equities().get(id);
    return stock ? [...included, ...laterSplits(stock, included)] : included;
  });
  const factor = (id: string | null, day: Day): number => (id === null ? 1 : factorOf(splitsOf(id), day));
  const close = (row: Stored<'closes'>): Stored<'closes'> => {
    const times = factor(row.id, row.date);
    return { ...row, close: row.close * times, volume: row.volume && row.volume / times, adjusted_to: null };
  };
  const event = (row: SecurityEvent): SecurityEvent => {
    const { id, date, amount, price, ratio, new_id: other } = row;
    if (changesShareCount(row)) return row;
    const times = factor(id, date);
    return {
      ...{ ...row, amount: amount && amount * times, price: price && price * times, adjusted_to: null },
      ratio: ratio && other !== null ? (ratio * times) / factor(other, date) : ratio,
    };
  };
  const float = (row: Stored<'floats'>): Stored<'floats'> => {
    const times = factor(row.id, row.date);
    // An undated float is now in the shares before the first split, and needs a date to be carried through it.
    const date = isUndated(row) && times !== 1 ? row.date + 1 : row.date;
    return { ...row, date, free_float_shares: row.free_float_shares / times };
  };
  const tables: Partial<Record<string, () => unknown>> = {
    closes: lazy(() => data.rows('closes').map(close)),
    events: lazy(() => [...data.rows('events').map(event), ...market.includedSplits()]),
    floats: lazy(() => data.rows('floats').map(float)),
  };
  return { ...data, rows: ((table, pair) => tables[table]?.() ?? data.rows(table, pair)) as MarketData['rows'] };
}

export const asTraded = memoizeWeakly((market: Market): Market => {
  const isAdjusted = market.data.rows('closes').some(({ adjusted_to: to }) => to !== null);
  return isAdjusted ? new Market(tradedData(market), market.indices) : market;
});
