import type { CashFlows } from '../../bonds/cash-flows.ts';
import type { Day } from '../../dates/day.ts';
import { onSide, rowOn, sideAt } from '../../market/bond-prices.ts';
import type { Bond } from '../../market/bond.ts';
import type { KeptQuotes } from '../../market/kept-quotes.ts';
import type { PriceColumns } from '../../market/market-data.ts';
import type { Pricer } from '../../market/pricer.ts';
import { roundIf } from '../../numbers/rounding.ts';

/** A range of days, as positions in a list, in which a bond's events, terms and cash flows do not change. */
export interface StableRange {
  first: number;
  last: number;
  flows: CashFlows;
  isFlat: boolean;
}

function stableRangesOf(bond: Bond, days: Int32Array, first: number, last: number): StableRange[] {
  const ranges: StableRange[] = [];
  for (let start = first, end = first; start <= last; start = end += 1) {
    const day = days[start];
    const change = bond.nextChange(day);
    if (change > days[last]) end = last;
    else while (days[end + 1] < change) end += 1;
    ranges.push({ first: start, last: end, flows: bond.flows(day), isFlat: bond.isFlat(day) });
  }
  return ranges;
}

/** One bond's quotes on the days from position `first` to `last` of a list. Each array starts at `first`. */
export class BondQuotes {
  readonly first: number;
  readonly last: number;
  /** Before this day it has no price, or only one without the index's fixing label. */
  readonly pricedFrom: Day;
  readonly ranges: readonly StableRange[];
  /** The index's own price, with accrued interest if the index counts it. */
  readonly dirty: Float64Array;
  /** The clean price that yields are taken at. */
  readonly clean: Float64Array;
  /** 1 where the price is from an earlier day. */
  readonly carried: Uint8Array;

  constructor(bond: Bond, days: Int32Array, first: number, last: number, pricer: Pricer) {
    const count = last - first + 1;
    const buffer = new ArrayBuffer(17 * count);
    this.first = first;
    this.last = last;
    this.dirty = new Float64Array(buffer, 0, count);
    this.clean = new Float64Array(buffer, 8 * count, count);
    this.carried = new Uint8Array(buffer, 16 * count, count);
    this.ranges = stableRangesOf(bond, days, first, last);
    const own = bond.prices().find(({ fixing }) => fixing === (pricer.pricing.price_fixing ?? null));
    this.pricedFrom = own?.date.at(0) ?? Infinity;
    const unlabelled = days[first] < this.pricedFrom && bond.prices().find(({ fixing }) => fixing === null);
    if (unlabelled) this.#take(unlabelled, days, pricer);
    if (own) this.#take(own, days, pricer);
    for (const range of this.ranges) if (pricer.countsIncome && !range.isFlat) this.#accrue(bond, range, days, pricer);
  }

  /** Days before the series starts are left unchanged. */
  #take({ date, bid, ask, price }: PriceColumns, days: Int32Array, { pricing, analyticsSide }: Pricer): void {
    const { first, last, dirty, clean, carried } = this;
    const { price: side, price_decimals: decimals } = pricing;
    let row = rowOn(date, days[first]);
    for (let at = first; at <= last; at += 1) {
      while (row + 1 < date.length && date[row + 1] <= days[at]) row += 1;
      if (row < 0) continue;
      const ownBid = roundIf(sideAt(bid, ask, price, row), decimals);
      const ownAsk = roundIf(sideAt(ask, bid, price, row), decimals);
      dirty[at - first] = onSide(ownBid, ownAsk, side);
      clean[at - first] = onSide(ownBid, ownAsk, analyticsSide);
      carried[at - first] = date[row] < days[at] ? 1 : 0;
    }
  }

  #accrue(bond: Bond, { first, last, flows }: StableRange, days: Int32Array, pricer: Pricer): void {
    for (let at = first; at <= last; at += 1)
      this.dirty[at - this.first] += flows.accrued(pricer.settlement(bond, days[at]));
  }
}

/** The quotes of many bonds on a list of days, each worked out when it is first needed. */
export class DailyQuotes {
  readonly days: Int32Array;
  readonly #bonds = new Map<Bond, BondQuotes>();

  constructor(days: readonly Day[]) {
    this.days = Int32Array.from(days);
  }

  /** They cover at least those positions. */
  of(bond: Bond, first: number, last: number, pricer: Pricer): BondQuotes {
    const known = this.#bonds.get(bond);
    if (known && known.first <= first && last <= known.last) return known;
    const [from, to] = [Math.min(first, known?.first ?? first), Math.max(last, known?.last ?? last)];
    const quotes = new BondQuotes(bond, this.days, from, to, pricer);
    this.#bonds.set(bond, quotes);
    return quotes;
  }
}

const longest = new WeakMap<KeptQuotes, DailyQuotes>();

/** A run's levels and yields share these, as do all runs on the same market, days and pricing. Only the longest list of days is kept. */
export function dailyQuotesOn(days: readonly Day[], { keptQuotes }: Pricer): DailyQuotes {
  const known = longest.get(keptQuotes);
  if (known?.days.length === days.length && days.every((day, at) => day === known.days[at])) return known;
  const quotes = new DailyQuotes(days);
  if (days.length >= (known?.days.length ?? 0)) longest.set(keptQuotes, quotes);
  return quotes;
}
