import { type Day, lastOnOrBefore } from '../dates/day.ts';
import type { PriceColumns } from './market-data.ts';
import type { Origin } from './rows.ts';

export const PRICE_SIDES = ['bid', 'mid', 'ask'] as const;
export type PriceSide = (typeof PRICE_SIDES)[number];

export interface Quote extends Origin {
  date: Day;
  bid: number;
  ask: number;
  fixing: string | null;
}

export function priceOf({ bid, ask }: Quote, side: PriceSide): number {
  return side === 'bid' ? bid : side === 'ask' ? ask : (bid + ask) / 2;
}

/** Where a row has one price only, it serves as bid, mid and ask. */
export function quoteAt(series: PriceColumns, index: number): Quote {
  let bid = series.bid ? series.bid[index] : NaN;
  let ask = series.ask ? series.ask[index] : NaN;
  if (Number.isNaN(bid)) bid = Number.isNaN(ask) && series.price ? series.price[index] : ask;
  if (Number.isNaN(ask)) ask = bid;
  return {
    date: series.date[index],
    bid,
    ask,
    fixing: series.fixing,
    source: series.source[index],
    line: series.line[index],
  };
}

const NEAR = 8;

/** Prices come nearly every business day, so a day's place in the span tells about where its row is. */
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

/** The last quote on or before `day`: at the fixing once it has one, and unlabelled until then. */
export function lastQuote(all: readonly PriceColumns[], day: Day, fixing: string | null): Quote | undefined {
  for (const series of all) {
    if (series.fixing !== fixing) continue;
    const index = rowOn(series.date, day);
    if (index >= 0) return quoteAt(series, index);
  }
  return fixing === null ? undefined : lastQuote(all, day, null);
}
