import { type Day, lastOnOrBefore } from '../dates/day.ts';
import { round } from '../numbers/rounding.ts';
import type { PriceColumns } from './market-data.ts';
import type { Origin } from './rows.ts';

export const PRICE_SIDES = ['bid', 'mid', 'ask'] as const;
export type PriceSide = (typeof PRICE_SIDES)[number];

export interface Quote extends Readonly<Origin> {
  readonly date: Day;
  readonly bid: number;
  readonly ask: number;
  readonly fixing: string | null;
}

export function priceOf({ bid, ask }: Pick<Quote, 'bid' | 'ask'>, side: PriceSide): number {
  return side === 'bid' ? bid : side === 'ask' ? ask : (bid + ask) / 2;
}

/** Where a row has one price only, it serves as bid, mid and ask. */
function sideAt(
  side: Float64Array | null,
  other: Float64Array | null,
  only: Float64Array | null,
  index: number,
): number {
  if (side && !Number.isNaN(side[index])) return side[index];
  return other && !Number.isNaN(other[index]) ? other[index] : only ? only[index] : NaN;
}

export function quoteAt(series: PriceColumns, index: number): Quote {
  return {
    date: series.date[index],
    bid: sideAt(series.bid, series.ask, series.price, index),
    ask: sideAt(series.ask, series.bid, series.price, index),
    fixing: series.fixing,
    source: series.source[index],
    line: series.line[index],
  };
}

const NEAR = 8;

/** Finds the last row on or before `day`. Prices are nearly daily, so interpolation gives a close first guess. */
function rowOn(dates: Int32Array, day: Day): number {
  const last = dates.length - 1;
  if (last < 0 || day < dates[0]) return -1;
  if (day >= dates[last]) return last;
  let index = Math.floor(((day - dates[0]) * last) / (dates[last] - dates[0]));
  for (let step = 0; step < NEAR; step += 1) {
    if (dates[index] > day) index -= 1;
    else if (dates[index + 1] <= day) index += 1;
    else return index;
  }
  return lastOnOrBefore(dates, day);
}

export function seriesAt(all: readonly PriceColumns[], fixing: string | null): PriceColumns | undefined {
  for (const series of all) if (series.fixing === fixing) return series;
  return undefined;
}

/** The last quote on or before `day` at the fixing. Before the fixing's first quote, unlabelled ones are used. */
export function lastQuote(all: readonly PriceColumns[], day: Day, fixing: string | null): Quote | undefined {
  for (const series of all) {
    if (series.fixing !== fixing) continue;
    const index = rowOn(series.date, day);
    if (index >= 0) return quoteAt(series, index);
  }
  return fixing === null ? undefined : lastQuote(all, day, null);
}

/** `lastQuote` for one bond on many days. Each array has one element per day, and is reused for the next bond. */
export class DailyPrices {
  readonly days: Int32Array;
  /** The date of the quote used on each day. */
  readonly dates: Int32Array;
  readonly #sides: Record<PriceSide, Float64Array>;

  constructor(days: Int32Array) {
    this.days = days;
    this.dates = new Int32Array(days.length);
    const side = (): Float64Array => new Float64Array(days.length);
    this.#sides = { bid: side(), mid: side(), ask: side() };
  }

  /** Loads the quotes for positions `first` to `last`. Days before the series starts are left unchanged. */
  take({ date, bid, ask, price }: PriceColumns, first: number, last: number): void {
    const { days, dates } = this;
    const { bid: bids, ask: asks } = this.#sides;
    let row = rowOn(date, days[first]);
    for (let at = first; at <= last; at += 1) {
      while (row + 1 < date.length && date[row + 1] <= days[at]) row += 1;
      if (row < 0) continue;
      dates[at] = date[row];
      bids[at] = sideAt(bid, ask, price, row);
      asks[at] = sideAt(ask, bid, price, row);
    }
  }

  round(decimals: number, first: number, last: number): void {
    for (const prices of [this.#sides.bid, this.#sides.ask])
      for (let at = first; at <= last; at += 1) prices[at] = round(prices[at], decimals);
  }

  of(side: PriceSide, first: number, last: number): Float64Array {
    const { bid, mid, ask } = this.#sides;
    if (side === 'mid') for (let at = first; at <= last; at += 1) mid[at] = (bid[at] + ask[at]) / 2;
    return this.#sides[side];
  }
}
