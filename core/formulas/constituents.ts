import type { YieldFigures } from '../bonds/yield.ts';
import type { Day } from '../dates/day.ts';
import { currentCoupon } from '../market/bond-figures.ts';
import type { Bond } from '../market/bond.ts';
import type { LevelLine } from './formula.ts';

/** A line of a level, with all that someone outside needs to value it again. */
export interface Constituent extends LevelLine {
  type: 'bond' | 'stock' | 'index' | 'cash' | 'hedge' | 'decrement';
  /** The quantity that the price is for: 100 of face, or 1. */
  pricePer?: number;
  /** The index points that one unit of value contributes. */
  pointsPerValue?: number;
  divisor?: number;
  modifiedDuration?: number | undefined;
  convexity?: number | undefined;
  /** How many times a year the yield is compounded. */
  compounding?: number;
  terms?: { coupon: number | null; frequency: number; dayCount: string; maturity: Day | null };
  /** Its points are notional × (rate − the forward rate to `until`), with rates in the index's currency. */
  sale?: { notional: number; rate: number; until: Day; daysInPeriod: number };
  /** In an opening line of a yield: the first coupon that the next day's buyer gets, which may be irregular or 0. */
  nextCoupon?: { date: Day; amount: number } | undefined;
  /** In an opening line: its figures on the next day, as far as they do not depend on that day's prices. */
  next?: { quantity?: number; settlement?: Day; accrued?: number; couponAdjustment?: number; cash?: number };
}

export interface Constituents {
  closing: Constituent[];
  opening: Constituent[];
}

export interface ScheduledPayment {
  date: Day;
  type: 'coupon' | 'pik-coupon' | 'maturity';
  /** Per 100 face. */
  amount: number;
}

export function bondDetails(
  bond: Bond,
  day: Day,
  figures: YieldFigures | null,
): Pick<Constituent, 'type' | 'pricePer' | 'yield' | 'modifiedDuration' | 'convexity' | 'terms'> {
  const { frequency, day_count: dayCount, maturity_date: maturity } = bond.terms(day);
  return {
    type: 'bond',
    pricePer: 100,
    yield: figures?.yield,
    modifiedDuration: figures?.modifiedDuration,
    convexity: figures?.convexity,
    terms: { coupon: currentCoupon(bond, day), frequency, dayCount, maturity },
  };
}

/** By the terms known on `day`. A bond that is flat pays no coupon. */
export function couponsAndMaturity(bond: Bond, day: Day, until: Day): ScheduledPayment[] {
  const { periods, terms } = bond.flows(day);
  const isDue = (date: Day): boolean => date > day && date <= until;
  const type = terms.coupon_type === 'pik' ? 'pik-coupon' : 'coupon';
  const paid = bond.isFlat(day) ? [] : periods.filter(({ end, coupon }) => isDue(end) && coupon !== 0);
  const payments = paid.map(({ end, coupon }): ScheduledPayment => ({ date: end, type, amount: coupon }));
  const maturity = terms.maturity_date;
  if (maturity !== null && isDue(maturity)) payments.push({ date: maturity, type: 'maturity', amount: 100 });
  return payments;
}
