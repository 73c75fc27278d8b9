import type { Day } from '../../dates/day.ts';
import type { Bond } from '../../market/bond.ts';
import { fixedOn } from '../../market/fx.ts';
import type { Pricer } from '../../market/pricer.ts';
import { marketValueOf } from '../../market/valuation.ts';
import { type BondQuotes, type DailyQuotes, dailyQuotesOn } from './daily-quotes.ts';
import { couponAdjustment, type Holding } from './holding.ts';

/**
 * The fast path of `valueHolding`, for one holding on many days. test/core/fast-paths.test.ts checks that the two
 * agree. Each array has one element per day, and is reused for the next holding.
 */
export class DailyValues {
  readonly days: Int32Array;
  readonly values: Float64Array;
  readonly rates: Float64Array;
  /** 1 where the price or the rate is from an earlier day. */
  readonly carried: Uint8Array;
  readonly #pricer: Pricer;
  readonly #quotes: DailyQuotes;

  constructor(days: readonly Day[], pricer: Pricer) {
    this.#quotes = dailyQuotesOn(days, pricer);
    this.days = this.#quotes.days;
    this.values = new Float64Array(days.length);
    this.rates = new Float64Array(days.length);
    this.carried = new Uint8Array(days.length);
    this.#pricer = pricer;
  }

  /** Works out a bond's quotes in one go, which is far quicker than for one holding after another. */
  prepare(bond: Bond, first: number, last: number): void {
    this.#quotes.of(bond, first, last, this.#pricer);
  }

  fill(holding: Holding, first: number, last: number): BondQuotes {
    const { days, values, rates, carried } = this;
    const { bond, face } = holding;
    const pricer = this.#pricer;
    const quotes = this.#quotes.of(bond, first, last, pricer);
    // If the price is missing or unlabelled on any of the days, it is so on the first. The plain way reports either.
    if (days[first] < quotes.pricedFrom) pricer.quote(bond, days[first]);
    const { dirty, first: start } = quotes;
    for (const range of quotes.ranges) {
      const { terms } = range.flows;
      const goesEx = pricer.countsIncome && !range.isFlat && terms.ex_dividend_days > 0;
      const foreign = terms.currency === pricer.currency ? null : terms.currency;
      for (let at = Math.max(first, range.first), end = Math.min(last, range.last); at <= end; at += 1) {
        const day = days[at];
        const adjustment = goesEx ? couponAdjustment(holding, day, pricer) : 0;
        const fx = foreign === null ? null : pricer.fx(foreign, day);
        rates[at] = fx ? fx.rate : 1;
        values[at] = marketValueOf(face, dirty[at - start] + adjustment, rates[at]);
        carried[at] = fx && fixedOn(fx) < day ? 1 : quotes.carried[at - start];
      }
    }
    return quotes;
  }
}
