import { priceAtYield } from '../bonds/yield.ts';
import type { Day } from '../dates/day.ts';
import { Failure } from '../failure.ts';
import { quoteAt } from '../market/bond-prices.ts';
import type { Bond } from '../market/bond.ts';
import type { PriceColumns } from '../market/market-data.ts';
import { positionOn, type Series } from './series.ts';

const YEARS_OF_A_PERPETUAL = 50;
/** The yield assumed for the duration of a linker, which has none here. */
const REAL_YIELD = 0.02;

/** A bond's recent bids at one fixing, and the yields that go with them. */
export class BondSeries implements Series {
  readonly table = 'prices';
  readonly id: string;
  readonly name: string;
  readonly fixing: string | null;
  readonly days: Int32Array;
  readonly values: Float64Array;
  readonly bond: Bond;
  readonly prices: PriceColumns;
  /** To maturity, from the day that is judged. */
  readonly years: number;
  /** Its place on a curve. A year matters more at the short end than at the long end. */
  readonly place: number;
  readonly #figures: ({ yield: number; modifiedDuration: number } | null | undefined)[] = [];

  constructor(bond: Bond, prices: PriceColumns, day: Day) {
    const { bid, ask, price, date } = prices;
    const whole = bid ?? ask ?? price;
    this.id = bond.id;
    this.name = bond.name(day);
    this.fixing = prices.fixing;
    this.days = date;
    this.values = whole && !whole.includes(NaN) ? whole : Float64Array.from(date, (_, at) => quoteAt(prices, at).bid);
    this.bond = bond;
    this.prices = prices;
    const maturity = bond.terms(day).maturity_date;
    this.years = maturity === null ? YEARS_OF_A_PERPETUAL : Math.max(0, maturity - day) / 365.25;
    this.place = Math.log(1 + this.years);
  }

  origin(at: number): { source: number; line: number } {
    return { source: this.prices.source[at], line: this.prices.line[at] };
  }

  /** In percent. Undefined for a linker, a floater or a bond that trades flat. */
  yieldAt(at: number): number | undefined {
    return this.#figuresAt(at)?.yield;
  }

  durationAt(at: number): number {
    if (this.bond.terms(this.days[at]).coupon_type === 'floating') return Math.min(this.years, 1);
    return this.#figuresAt(at)?.modifiedDuration ?? -Math.expm1(-REAL_YIELD * this.years) / REAL_YIELD;
  }

  /** The change of yield between two days, in percent; without a yield, what the price implies. NaN if a price is missing. */
  yieldChange(from: Day, to: Day): number {
    const [first, last] = [positionOn(this, from), positionOn(this, to)];
    if (first < 0 || last < 0) return NaN;
    const [before, after] = [this.yieldAt(first), this.yieldAt(last)];
    if (before !== undefined && after !== undefined) return after - before;
    return (-100 * Math.log(this.values[last] / this.values[first])) / this.durationAt(first);
  }

  /** The price at a position if the yield had changed by `change` since the price before. */
  priceAfter(at: number, change: number): number {
    const before = this.yieldAt(at - 1);
    const exact = before === undefined ? null : this.priceAt(this.days[at], before + change);
    const rough = this.values[at - 1] * Math.exp((-this.durationAt(at - 1) * change) / 100);
    // The yield at a price of the wrong scale is so high that a day's carry would swamp everything else.
    return exact !== null && Math.abs(before ?? 0) < 50 ? exact : rough;
  }

  priceAt(day: Day, percent: number): number | null {
    const price = unlessUnknown(() => priceAtYield(this.bond.flows(day), day, percent));
    return price !== null && price > 0 && price < Infinity ? price : null;
  }

  /** Whether it trades flat, has an event between the two days, or has been told how it ends. Then it follows no curve. */
  hasNews(from: Day, to: Day): boolean {
    const { bond } = this;
    if (bond.events.rows.length === 0) return false;
    const isPending = bond.events.rows.some(({ type, date, announced }) => {
      const known = Math.min(date, announced ?? date);
      const isScheduled = type === 'coupon-change' || type === 'partial-redemption';
      return known <= to && (isScheduled ? known : date) > from;
    });
    return isPending || bond.isFlat(from) || bond.isFlat(to);
  }

  #figuresAt(at: number): { yield: number; modifiedDuration: number } | null {
    const known = this.#figures[at];
    if (known !== undefined) return known;
    return (this.#figures[at] = unlessUnknown(() => this.bond.yieldFigures(this.days[at], this.values[at])));
  }
}

/** A bond whose terms cannot be worked out, as with an unknown calendar, is judged by its price alone. */
function unlessUnknown<Value>(work: () => Value | null): Value | null {
  try {
    return work();
  } catch (error) {
    if (error instanceof Failure) return null;
    throw error;
  }
}
