import { type Day, yearsBetween } from '../../dates/day.ts';
import type { Bond } from '../../market/bond.ts';
import type { Pricer } from '../../market/pricer.ts';
import { lowest } from '../../order.ts';
import type { Selection } from '../../selection/select.ts';
import { bondYield, type BondYield } from './calculate.ts';
import type { YieldIndex } from './schema.ts';

export interface CurvePoint extends BondYield {
  maturity: Day;
  years: number;
  isEligible: boolean;
}

/** The day's yields by the index's conventions, shortest first. Ineligible bonds with stale prices are left out. */
export function yieldCurve(
  bonds: readonly { bond: Bond; isEligible: boolean }[],
  { selectionDay, rebalanceDay: day }: Selection,
  definition: YieldIndex,
  pricer: Pricer,
): CurvePoint[] {
  return bonds
    .flatMap(({ bond, isEligible }): CurvePoint[] => {
      const maturity = bond.terms(selectionDay).maturity_date;
      const quote = pricer.lastQuote(bond, day);
      if (maturity === null || !quote || (!isEligible && quote.date < selectionDay)) return [];
      const found = bondYield(bond, day, definition, pricer);
      return found ? [{ ...found, maturity, years: yearsBetween(day, maturity), isEligible }] : [];
    })
    .sort(lowest(({ maturity }) => maturity));
}
