import { type Day, lastOnOrBefore } from '../dates/day.ts';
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

export function onSide(bid: number, ask: number, side: PriceSide): number {
  return side === 'bid' ? bid : side === 'ask' ? ask : (bid + ask) / 2;
}

export function priceOf({ bid, ask }: Pick<Quote, 'bid' | 'ask'>, side: PriceSide): number {
  return onSide(bid, ask, side);
}

/** Where a row has one price only, it serves as bid, mid and ask. */
export function sideAt(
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
export function rowOn(dates: Int32Array, day: Day): number {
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

/** The last quote on or before `day` at the fixing. Before the fixing's first quote, unlabelled ones are used. */
export function lastQuote(all: readonly PriceColumns[], day: Day, fixing: string | null): Quote | undefined {
  for (const series of all) {
    if (series.fixing !== fixing) continue;
    const index = rowOn(series.date, day);
    if (index >= 0) return quoteAt(series, index);
  }
  return fixing === null ? undefined : lastQuote(all, day, null);
}
