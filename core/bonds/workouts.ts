import type { Day } from '../dates/day.ts';
import { lazy } from '../memoize.ts';
import type { CashFlows, CouponPeriod } from './cash-flows.ts';
import type { BondTerms, Workout } from './conventions.ts';
import { Payments } from './payments.ts';

/** The date to which the yield is calculated. Null if the cash flows are unknown, so that the bond has no yield. */
export function workoutDate(terms: BondTerms, settlement: Day): Day | null {
  const { coupon_type: type, maturity_date: maturity, call_dates: calls, float_date: floats } = terms;
  if (type === 'floating' || type === 'inflation-linked') return null;
  if (type !== 'fixed-to-float' && maturity !== null) return maturity > settlement ? maturity : null;
  const next = Math.min(...[...calls, floats ?? -Infinity].filter((date) => date > settlement));
  return next === Infinity ? null : Math.min(next, maturity ?? Infinity);
}

/** The future calls, limited to those up to which the coupons are known. */
function laterCalls(terms: BondTerms, settlement: Day): readonly Workout[] {
  const { calls, coupon_type: type, maturity_date: maturity, float_date: floats } = terms;
  const lastKnown = type === 'fixed-to-float' ? (floats ?? workoutDate(terms, settlement)) : null;
  return calls.filter(({ date }) => date > settlement && date < (maturity ?? Infinity) && date <= (lastKnown ?? date));
}

export function isCallable({ calls, maturity_date: maturity }: BondTerms, settlement: Day): boolean {
  return calls.length > 0 && calls.some(({ date }) => date > settlement && date < (maturity ?? Infinity));
}

/** The ways in which a bond may be repaid. They hold for a range of settlement dates. */
export interface Workouts {
  /** To maturity; for a perpetual or a fixed-to-float bond, to its next call or float date. */
  usual: Payments;
  /** To each other call. */
  called: () => readonly Payments[];
}

interface Remembered {
  flows: CashFlows;
  from: Day;
  until: Day;
  isExDividend: boolean;
  workouts: Workouts | null;
}

function find(flows: CashFlows, settlement: Day): Workouts | null {
  const { terms } = flows;
  const date = workoutDate(terms, settlement);
  if (date === null) return null;
  const call = date === terms.maturity_date ? undefined : terms.calls.find((each) => each.date === date);
  return {
    usual: new Payments(flows, settlement, call ?? { date, price: 100 }),
    called: lazy(() =>
      laterCalls(terms, settlement).flatMap((each) => (each === call ? [] : new Payments(flows, settlement, each))),
    ),
  };
}

// A run solves millions of yields for consecutive days, either bond by bond or day by day.
const remembered = new WeakMap<CashFlows, Remembered>();
let last: Remembered | undefined;

/** Null where the bond has no yield. */
export function workoutsAfter(flows: CashFlows, settlement: Day): Workouts | null {
  const period = flows.periodOn(settlement);
  if (!period) return null;
  const isExDividend = flows.isExDividend(period, settlement);
  if (last?.flows !== flows) last = remembered.get(flows);
  if (!last || settlement < last.from || settlement >= last.until || last.isExDividend !== isExDividend)
    remembered.set(flows, (last = toRemember(flows, settlement, period, isExDividend)));
  return last.workouts;
}

function toRemember(flows: CashFlows, settlement: Day, period: CouponPeriod, isExDividend: boolean): Remembered {
  const { call_dates: calls, float_date: floats } = flows.terms;
  const dates = [period.end, floats ?? period.end, ...calls, ...flows.repayments.map(({ date }) => date)];
  const until = Math.min(...dates.filter((date) => date > settlement));
  return { flows, from: settlement, until, isExDividend, workouts: find(flows, settlement) };
}
