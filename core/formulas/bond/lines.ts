import { isCallable } from '../../bonds/workouts.ts';
import { type Day, iso } from '../../dates/day.ts';
import { averageFigures, currentCoupon } from '../../market/bond-figures.ts';
import type { Pricer } from '../../market/pricer.ts';
import { sum, weightedMean } from '../../numbers/sums.ts';
import type { LevelFigures, LevelLine } from '../formula.ts';
import { hedgeEquation, type HedgeEquation, hedgeLines } from '../hedge-lines.ts';
import type { BondBreakdown } from './breakdown.ts';

export interface BondEquation {
  kind: 'bonds';
  baseDay: string;
  baseLevel: number;
  baseValue: number;
  holdings: number;
  cash: number;
  hedge: HedgeEquation | null;
}

export function bondEquation({ base, holdings, cash, hedge }: BondBreakdown): BondEquation {
  return {
    ...{ kind: 'bonds', baseDay: iso(base.day), baseLevel: base.level, baseValue: base.value },
    holdings: sum(holdings, ({ value }) => value),
    cash: sum(cash, ({ value }) => value),
    hedge: hedge && hedgeEquation(hedge),
  };
}

export type ValuedBook = Pick<BondBreakdown, 'holdings' | 'cash' | 'value' | 'pointsPerValue' | 'hedge'>;

export function bondLines({ holdings, cash, value: total, pointsPerValue, hedge }: ValuedBook): LevelLine[] {
  const share = (value: number): Pick<LevelLine, 'weight' | 'contribution'> => ({
    weight: value / total,
    contribution: value * pointsPerValue,
  });
  return [
    ...holdings.map(({ holding: { bond, face }, quote, ...valued }) => ({
      ...{ of: bond, quantity: face, priced: quote, ...valued, ...share(valued.value) },
      input: { value: valued.price, points: (face * valued.fx.rate * pointsPerValue) / 100 },
    })),
    ...cash.map(({ amount, ...valued }) => ({
      of: `Cash in ${valued.currency}`,
      quantity: amount,
      ...valued,
      ...share(valued.value),
    })),
    ...(hedge ? hedgeLines(hedge) : []),
  ];
}

/** The figures of the holdings that made a day's level. */
export function indexFigures({ holdings, cash }: BondBreakdown, day: Day, pricer: Pricer): LevelFigures {
  return {
    ...averageFigures(
      holdings.map(({ holding, value }) => ({ security: holding.bond, weight: value })),
      day,
      pricer,
    ),
    coupon: weightedMean(
      holdings,
      ({ holding, fx }) => holding.face * fx.rate,
      ({ holding }) => currentCoupon(holding.bond, day),
    ),
    marketValue: sum(holdings, ({ value }) => value),
    cash: sum(cash, ({ value }) => value),
    count: holdings.length,
    divisor: null,
    callable: holdings.filter(({ holding: { bond } }) => isCallable(bond.terms(day), pricer.settlement(bond, day)))
      .length,
  };
}
