import type { Day } from '../../dates/day.ts';
import type { Bond } from '../../market/bond.ts';
import type { Pricer } from '../../market/pricer.ts';
import { sum } from '../../numbers/sums.ts';
import type { Target } from '../../selection/select.ts';
import type { Positions } from '../calculation.ts';
import type { HedgeBreakdown } from '../hedge.ts';
import { type Holding, type Payment, valueCash, type ValuedCash, type ValuedHolding, valueHolding } from './holding.ts';

/** The close that a level is measured from. */
export interface Base {
  day: Day;
  level: number;
  value: number;
  /** The bonds that a rebalance added at that close. Null if there was none. */
  added: ReadonlySet<Bond> | null;
}

/** The state needed to recalculate one day's level. */
export interface BondDay {
  day: Day;
  base: Base;
  /** The base of the next day's level: `base` itself, unless this close reinvests the cash. */
  nextBase: Base;
  holdings: readonly Holding[];
  cash: readonly Payment[];
  /** The holdings after the close's exchanges, rebalance and daily changes. */
  closing: readonly Holding[];
  /** The composition selected for the next rebalance, after the events up to this close. */
  pending?: readonly Holding[] | undefined;
}

/** level = base level × value / base value. */
export interface BondBreakdown {
  base: Base;
  holdings: readonly ValuedHolding[];
  cash: readonly ValuedCash[];
  /** The individual payments that make up `cash`. */
  payments: readonly Payment[];
  /** The holdings that the next day starts from. */
  closing: readonly Holding[];
  /** The total value of the holdings and the cash. */
  value: number;
  /** The index points that one unit of value contributes. */
  pointsPerValue: number;
  hedge: HedgeBreakdown | null;
  /** What goes with `closing` into the next day. */
  next: Pick<BondBreakdown, 'payments' | 'pointsPerValue' | 'hedge'>;
}

export function breakdownOf(state: BondDay, pricer: Pricer, scale = 1): BondBreakdown {
  const { day, base, nextBase, holdings, cash, closing } = state;
  const valued = holdings.map((holding) => valueHolding(holding, day, pricer));
  const valuedCash = valueCash(cash, day, pricer);
  const value = sum(valued, (each) => each.value) + sum(valuedCash, (each) => each.value);
  const level = base.level * scale;
  return {
    base: { ...base, level },
    holdings: valued,
    cash: valuedCash,
    payments: cash,
    closing,
    value,
    pointsPerValue: level / base.value,
    hedge: null,
    next: {
      payments: nextBase === base ? cash : [],
      pointsPerValue: (nextBase.level * scale) / nextBase.value,
      hedge: null,
    },
  };
}

export function bondPositions(state: BondDay, pricer: Pricer): Positions {
  const { holdings, value } = breakdownOf(state, pricer);
  const weighed = (held: readonly Holding[]): Target[] => {
    const valued = held.map((holding) => valueHolding(holding, state.day, pricer));
    const total = sum(valued, (each) => each.value);
    return valued.map((each) => ({ security: each.holding.bond, weight: each.value / total }));
  };
  return {
    before: holdings.map((each) => ({ security: each.holding.bond, weight: each.value / value })),
    after: weighed(state.closing),
    pending: state.pending && weighed(state.pending),
  };
}
