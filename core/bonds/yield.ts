import type { Day } from '../dates/day.ts';
import { sum } from '../numbers/sums.ts';
import type { CashFlows } from './cash-flows.ts';
import type { BondTerms } from './conventions.ts';
import { Payments } from './payments.ts';
import { type PriceCurve, REACH } from './price-curve.ts';
import { workoutsAfter } from './workouts.ts';

export interface YieldFigures {
  /** Percent, compounded at the coupon frequency. */
  yield: number;
  modifiedDuration: number;
  convexity: number;
}

/** The lowest of the yields to maturity and to each later call. */
export interface WorstFigures {
  yield: number;
  modifiedDuration: number;
  workout: Day;
}

/** In percent. A call whose yield is lower by less than this counts as a tie, as happens for a bond at par. */
const TIE = 1e-9;

/** A first guess of the rate per period: income plus pull to par, over the mean price. It is usually within a few bp. */
function roughRate({ coupon, frequency }: BondTerms, cleanPrice: number, periods: number): number {
  const simple = (coupon / frequency + (100 - cleanPrice) / periods) / (40 + 0.6 * cleanPrice);
  const rate = Math.max(-0.1, Math.min(0.5, simple));
  return rate - (rate * rate) / 2;
}

/** Newton's method on the curve, from a `start` that is already right to about six digits. */
function figuresOn(
  curve: PriceCurve,
  gap: number,
  wait: number,
  start: number,
  frequency: number,
): YieldFigures | null {
  const { terms } = curve;
  let distance = start;
  for (let round = 0; round < 10; round += 1) {
    // Horner's rule gives the polynomial and its first three derivatives, each over its factorial.
    let value = 0;
    let first = 0;
    let second = 0;
    let third = 0;
    for (let power = terms.length - 1; power >= 0; power -= 1) {
      third = third * distance + second;
      second = second * distance + first;
      first = first * distance + value;
      value = value * distance + terms[power];
    }
    const change = (gap + value - wait * distance) / (wait - first);
    distance += change;
    if (!(Math.abs(change * first) <= 1e-7)) continue;
    // The mean and the variance of the time to each payment, in periods and weighted by present value.
    const mean = wait - first - 2 * second * change;
    const variance = 2 * second + 6 * third * change;
    const growth = Math.expm1(curve.rate + distance);
    const yearsPerPeriod = 1 / (frequency * (1 + growth));
    const convexity = (variance + mean * (mean + 1)) * yearsPerPeriod * yearsPerPeriod;
    const percent = 100 * frequency * growth;
    if (!Number.isFinite(percent + convexity)) return null;
    return { yield: percent, modifiedDuration: mean * yearsPerPeriod, convexity };
  }
  return null;
}

function solve(flows: CashFlows, due: Payments, settlement: Day, cleanPrice: number): YieldFigures | null {
  const dirty = cleanPrice + flows.accrued(settlement);
  const wait = due.wait(settlement);
  const life = wait + due.span;
  if (dirty <= 0 || life <= 0) return null;
  // The logarithm of the price is convex and falling in this rate, so Newton's steps lead to the right curve from any start.
  let rate = roughRate(flows.terms, cleanPrice, life);
  for (let round = 0; round < 100; round += 1) {
    const curve = due.curveNear(rate);
    const { terms } = curve;
    const gap = Math.log(curve.value / dirty) - curve.rate * wait;
    const perGap = 1 / (wait - terms[1]);
    const step = gap * perGap;
    if (Math.abs(step) * due.span <= REACH) {
      // The series, inverted to the third order.
      const bend = terms[2] * perGap;
      const start = step * (1 + step * (bend + step * (2 * bend * bend + terms[3] * perGap)));
      return figuresOn(curve, gap, wait, start, flows.terms.frequency);
    }
    rate = curve.rate + step;
    if (!Number.isFinite(rate)) return null;
  }
  return null;
}

/** The continuous rate per period. */
const rateOf = ({ terms }: CashFlows, percent: number): number => Math.log1p(percent / 100 / terms.frequency);

function dirtyPrice(flows: CashFlows, due: Payments, settlement: Day, percent: number): number {
  const rate = rateOf(flows, percent);
  return sum(due.presentValues(rate), (value) => value) * Math.exp(-rate * due.wait(settlement));
}

/** Yield, modified duration and convexity at a clean price. Null where the bond has no yield. */
export function yieldAtPrice(flows: CashFlows, settlement: Day, cleanPrice: number): YieldFigures | null {
  const workouts = workoutsAfter(flows, settlement);
  return workouts && solve(flows, workouts.usual, settlement, cleanPrice);
}

/** The clean price at a yield in percent. Null where the bond has no yield. */
export function priceAtYield(flows: CashFlows, settlement: Day, percent: number): number | null {
  const workouts = workoutsAfter(flows, settlement);
  return workouts && dirtyPrice(flows, workouts.usual, settlement, percent) - flows.accrued(settlement);
}

/** `usual` is what `yieldAtPrice` gave for the same day and price. */
export function worstAtPrice(flows: CashFlows, settlement: Day, cleanPrice: number, usual: YieldFigures): WorstFigures {
  const workouts = workoutsAfter(flows, settlement);
  const workout = workouts?.usual.workout.date ?? settlement;
  let worst = { yield: usual.yield, modifiedDuration: usual.modifiedDuration, workout };
  const calls = workouts?.called() ?? [];
  for (let at = 0; at < calls.length; at += 1) {
    // A call can only have a lower yield if its value at the worst yield so far is below the price. That is quicker to test.
    at = Payments.firstBelow(calls, at, settlement, rateOf(flows, worst.yield), cleanPrice + flows.accrued(settlement));
    if (at < 0) break;
    const figures = solve(flows, calls[at], settlement, cleanPrice);
    if (figures && figures.yield < worst.yield - TIE)
      worst = { yield: figures.yield, modifiedDuration: figures.modifiedDuration, workout: calls[at].workout.date };
  }
  return worst;
}

export function annualYield(percent: number, frequency: number): number {
  return 100 * ((1 + percent / 100 / frequency) ** frequency - 1);
}
