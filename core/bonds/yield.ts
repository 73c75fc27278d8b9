import type { Day } from '../dates/day.ts';
import type { CashFlows } from './cash-flows.ts';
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

/** What a buyer receives: `count` amounts, each `times[i]` coupon periods after settlement. */
interface Payments {
  count: number;
  amounts: Float64Array;
  times: Float64Array;
}

// One buffer serves every call: a run solves millions of yields.
const payments: Payments = { count: 0, amounts: new Float64Array(256), times: new Float64Array(256) };

function paymentsAfter(flows: CashFlows, settlement: Day): Payments | null {
  const workout = workoutDate(flows.terms, settlement);
  const { periods } = flows;
  const first = flows.nextIndex(settlement);
  if (workout === null || first >= periods.length) return null;
  if (payments.amounts.length < periods.length) {
    payments.amounts = new Float64Array(periods.length);
    payments.times = new Float64Array(periods.length);
  }
  const now = flows.time(periods[first], settlement);
  let count = 0;
  for (let index = first; index < periods.length; index += 1) {
    const period = periods[index];
    const cutShort = workout < period.end;
    const coupon = cutShort ? flows.earned(period, workout) : period.coupon;
    const forgone = index === first && flows.isExDividend(period, settlement) ? period.coupon : 0;
    payments.amounts[count] = coupon - forgone;
    payments.times[count] = (cutShort ? flows.time(period, workout) : period.time) - now;
    count += 1;
    if (workout <= period.end) break;
  }
  payments.amounts[count - 1] += 100;
  payments.count = count;
  return payments;
}

interface Moments {
  value: number;
  /** Σ time × present value. */
  first: number;
  /** Σ time² × present value. */
  second: number;
}

/** `rate` is continuous, per period: ln(1 + y / f). */
function discount({ count, amounts, times }: Payments, rate: number): Moments {
  const onePeriod = Math.exp(-rate);
  let factor = 1;
  let previous = 0;
  let value = 0;
  let first = 0;
  let second = 0;
  for (let index = 0; index < count; index += 1) {
    const time = times[index];
    factor = Math.abs(time - previous - 1) < 1e-12 ? factor * onePeriod : Math.exp(-rate * time);
    previous = time;
    const present = amounts[index] * factor;
    value += present;
    first += present * time;
    second += present * time * time;
  }
  return { value, first, second };
}

/** Yield, modified duration and convexity at a clean price. Null where the bond has no yield. */
export function yieldAtPrice(flows: CashFlows, settlement: Day, cleanPrice: number): YieldFigures | null {
  const due = paymentsAfter(flows, settlement);
  const dirty = cleanPrice + flows.accrued(settlement);
  if (!due || dirty <= 0 || due.times[due.count - 1] <= 0) return null;
  const { frequency } = flows.terms;
  // The logarithm of the price is convex and falling in this rate, so Newton's method converges from any start.
  let rate = flows.terms.coupon / 100 / frequency;
  for (let round = 0; round < 100; round += 1) {
    const { value, first, second } = discount(due, rate);
    const change = (Math.log(value / dirty) * value) / first;
    rate += change;
    if (Math.abs(change) > 1e-12 * Math.max(1, Math.abs(rate))) continue;
    const perYear = frequency * Math.exp(rate);
    const figures = {
      yield: 100 * frequency * Math.expm1(rate),
      modifiedDuration: first / value / perYear,
      convexity: (second + first) / value / perYear ** 2,
    };
    return Number.isFinite(figures.yield + figures.convexity) ? figures : null;
  }
  return null;
}

/** The clean price at a yield in percent. Null where the bond has no yield. */
export function priceAtYield(flows: CashFlows, settlement: Day, percent: number): number | null {
  const due = paymentsAfter(flows, settlement);
  return due && discount(due, Math.log1p(percent / 100 / flows.terms.frequency)).value - flows.accrued(settlement);
}

export function annualYield(percent: number, frequency: number): number {
  return 100 * ((1 + percent / 100 / frequency) ** frequency - 1);
}
