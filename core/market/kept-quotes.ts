import type { Day } from '../dates/day.ts';
import { memoize, memoizeWeakly } from '../memoize.ts';
import type { Bond } from './bond.ts';
import type { Market } from './market.ts';
import type { Valuation } from './valuation.ts';

/** About 50 MB. Beyond it, quotes are looked up each time. */
const MOST_KEPT = 250_000;

/** All of a valuation that does not depend on an index's currency or side. */
export type SettledQuote = Readonly<Pick<Valuation, 'quote' | 'settlement' | 'accrued'>>;

/** The quotes of selection and rebalance days. A run asks for each several times, and a sweep does in each of its runs. */
export class KeptQuotes {
  readonly #days = new Map<Day, Map<Bond, SettledQuote>>();
  #count = 0;

  keepOn(day: Day): void {
    if (!this.#days.has(day)) this.#days.set(day, new Map());
  }

  get(bond: Bond, day: Day): SettledQuote | undefined {
    return this.#days.get(day)?.get(bond);
  }

  offer(bond: Bond, day: Day, quote: SettledQuote): void {
    if (this.#count < MOST_KEPT && this.#days.get(day)?.set(bond, quote)) this.#count += 1;
  }
}

/** By market, and by all the settings of a `Pricing` as text. */
export const keptQuotesOf = memoizeWeakly<Market, (pricing: string) => KeptQuotes>(() =>
  memoize(() => new KeptQuotes()),
);
