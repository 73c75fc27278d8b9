import type { Day } from '../dates/day.ts';
import type { Security } from '../market/security.ts';

export const RETURN_PARTS = ['price', 'income', 'currency', 'hedge', 'cost'] as const;
export const YIELD_PARTS = ['yields', 'weights', 'pair'] as const;
export const COMPOSITE_PARTS = ['parts', 'currency', 'decrement', 'cost'] as const;

export type Part = (typeof RETURN_PARTS | typeof YIELD_PARTS | typeof COMPOSITE_PARTS)[number];
export type Parts = Partial<Record<Part, number>>;

export const PART_NAMES: Record<Part, string> = {
  price: 'Price',
  income: 'Income',
  currency: 'Currency',
  hedge: 'Hedge',
  cost: 'Rebalancing cost',
  yields: 'Yield moves',
  weights: 'Weight shift',
  pair: 'Pair roll',
  parts: 'Own return',
  decrement: 'Decrement',
};

/** A source of return that is not a security. */
export interface OtherSource {
  kind: 'cash' | 'hedge' | 'rounding' | 'decrement';
  currency: string;
}

/** What one source added to an index from one close to the next. */
export interface Contribution {
  source: Security | OtherSource;
  /** Its share of the index as the day began. */
  weight: number;
  /** In index points; for a yield, in percentage points. */
  points: Parts;
}

/** One close of an index, with the breakdown of its level. */
export interface WorkedClose<Breakdown> {
  day: Day;
  level: number;
  breakdown: Breakdown;
}
