import type { Day } from '../dates/day.ts';
import type { CashFlows, CouponPeriod } from './cash-flows.ts';
import type { BondTerms } from './conventions.ts';

export interface YieldFigures {
  /** Percent, compounded at the coupon frequency. */
  yield: number;
  modifiedDuration: number;
  convexity: number;
}

/** The day that a yield runs to. Null where the cash flows are not known: the bond then has no yield. */
export function workoutDate(terms: BondTerms, settlement: Day): Day | null {
  const { coupon_type: type, maturity_date: maturity, call_dates: calls, float_date: floats } = terms;
  if (type === 'floating' || type === 'inflation-linked') return null;
  if (type !== 'fixed-to-float' && maturity !== null) return maturity > settlement ? maturity : null;
  const next = Math.min(...[...calls, floats ?? -Infinity].filter((date) => date > settlement));
  return next === Infinity ? null : Math.min(next, maturity ?? Infinity);
}

interface Moments {
  /** At the first payment. */
  value: number;
  /** The means, by present value, of the periods from the first payment, of their squares and of their cubes. */
  first: number;
  second: number;
  third: number;
}

/** What a buyer receives. It is the same on most days of a coupon period, and only comes nearer. */
class Payments {
  readonly #flows: CashFlows;
  readonly #first: number;
  readonly #workout: Day;
  readonly #isExDividend: boolean;
  readonly #amounts: number[] = [];
  /** In periods after the first payment. */
  readonly #times: number[] = [];
  /** Of the first payment, on the scale of `CashFlows.time`. */
  readonly #start: number;

  constructor(flows: CashFlows, first: number, workout: Day, isExDividend: boolean) {
    [this.#flows, this.#first, this.#workout, this.#isExDividend] = [flows, first, workout, isExDividend];
    const timeOf = (period: CouponPeriod): number => (workout < period.end ? flows.time(period, workout) : period.time);
    this.#start = timeOf(flows.periods[first]);
    for (const period of flows.periods.slice(first)) {
      this.#amounts.push(workout < period.end ? flows.earned(period, workout) : period.coupon);
      this.#times.push(timeOf(period) - this.#start);
      if (workout <= period.end) break;
    }
    if (isExDividend) this.#amounts[0] -= flows.periods[first].coupon;
    this.#amounts[this.#amounts.length - 1] += 100;
  }

  // A run solves millions of yields, bond by bond.
  static #last: Payments | undefined;

  static after(flows: CashFlows, settlement: Day): Payments | null {
    const workout = workoutDate(flows.terms, settlement);
    const first = flows.nextIndex(settlement);
    if (workout === null || first >= flows.periods.length) return null;
    const isExDividend = flows.isExDividend(flows.periods[first], settlement);
    const last = Payments.#last;
    return last &&
      last.#flows === flows &&
      last.#first === first &&
      last.#workout === workout &&
      last.#isExDividend === isExDividend
      ? last
      : (Payments.#last = new Payments(flows, first, workout, isExDividend));
  }

  /** The periods from settlement to the first payment. */
  wait(settlement: Day): number {
    return this.#start - this.#flows.time(this.#flows.periods[this.#first], settlement);
  }

  /** The periods from the first payment to the last. */
  get span(): number {
    return this.#times[this.#times.length - 1];
  }

  /** `rate` is continuous, per period: ln(1 + y / f). */
  discount(rate: number): Moments {
    const amounts = this.#amounts;
    const times = this.#times;
    const onePeriod = Math.exp(-rate);
    let factor = 1;
    let value = amounts[0];
    let first = 0;
    let second = 0;
    let third = 0;
    for (let index = 1; index < amounts.length; index += 1) {
      const time = times[index];
      factor = Math.abs(time - times[index - 1] - 1) < 1e-12 ? factor * onePeriod : Math.exp(-rate * time);
      const present = amounts[index] * factor;
      value += present;
      first += present * time;
      second += present * time * time;
      third += present * time * time * time;
    }
    return { value, first: first / value, second: second / value, third: third / value };
  }
}

/** Income and pull to par over the mean price: a rate per period that is usually within a few basis points. */
function roughRate({ coupon, frequency }: BondTerms, cleanPrice: number, periods: number): number {
  const simple = (coupon / frequency + (100 - cleanPrice) / periods) / (40 + 0.6 * cleanPrice);
  const rate = Math.max(-0.1, Math.min(0.5, simple));
  return rate - (rate * rate) / 2;
}

/** Yield, modified duration and convexity at a clean price. Null where the bond has no yield. */
export function yieldAtPrice(flows: CashFlows, settlement: Day, cleanPrice: number): YieldFigures | null {
  const due = Payments.after(flows, settlement);
  if (!due) return null;
  const dirty = cleanPrice + flows.accrued(settlement);
  const wait = due.wait(settlement);
  const life = wait + due.span;
  if (dirty <= 0 || life <= 0) return null;
  const { frequency } = flows.terms;
  // The logarithm of the price is convex and falling in this rate, so Newton's method converges from any start. Near the
  // root, Halley's correction triples the digits instead of doubling them.
  let rate = roughRate(flows.terms, cleanPrice, life);
  for (let round = 0; round < 100; round += 1) {
    const { value, first, second, third } = due.discount(rate);
    const variance = second - first * first;
    const newton = (Math.log(value / dirty) - rate * wait) / (wait + first);
    const bend = (newton * variance) / (2 * (wait + first));
    const change = Math.abs(bend) < 0.1 ? newton / (1 - bend) : newton;
    rate += change;
    if (!(Math.abs(change) * life <= 1e-6)) continue;
    // Over so small a step the moments move in a straight line, to eleven digits.
    const mean = first - variance * change;
    const meanSquare = second - (third - first * second) * change;
    const growth = Math.expm1(rate);
    const perYear = frequency * (1 + growth);
    const figures = {
      yield: 100 * frequency * growth,
      modifiedDuration: (wait + mean) / perYear,
      convexity: (meanSquare + (2 * wait + 1) * mean + wait * (wait + 1)) / (perYear * perYear),
    };
    return Number.isFinite(figures.yield + figures.convexity) ? figures : null;
  }
  return null;
}

/** The clean price at a yield in percent. Null where the bond has no yield. */
export function priceAtYield(flows: CashFlows, settlement: Day, percent: number): number | null {
  const due = Payments.after(flows, settlement);
  const rate = Math.log1p(percent / 100 / flows.terms.frequency);
  return due && due.discount(rate).value * Math.exp(-rate * due.wait(settlement)) - flows.accrued(settlement);
}

export function annualYield(percent: number, frequency: number): number {
  return 100 * ((1 + percent / 100 / frequency) ** frequency - 1);
}
