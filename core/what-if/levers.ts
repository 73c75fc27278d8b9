// What a search may move, and how far.
import type { Day } from '../dates/day.ts';
import type { Bond } from '../market/bond.ts';
import type { KindName } from '../market/kinds.ts';
import type { Market } from '../market/market.ts';
import { GRADES } from '../market/ratings.ts';
import { isLive, notchesOf } from './apply-change.ts';
import type { Shift } from './change.ts';
import type { Range } from './smallest-size.ts';

/** One fact of one subject, moved one way. */
export interface Lever extends Omit<Shift, 'by'>, Range {
  sign: 1 | -1;
}

const FACE_STEP = 1000;
/** The scan of amounts starts at this fraction of the bond's own. Anything smaller is found by halving. */
const FIRST_SHARE = 1 / 64;
/** The largest tap, as a multiple of the largest bond in the currency. */
const LARGEST_TAP = 10;
const PERCENT = { step: 0.01, first: 1 };
const BOND_PRICE_MOVE = 50;
const STOCK_MOVE = { rise: 10_000, fall: 99.99 };

function both(kind: Shift['kind'], subject: string, range: Omit<Range, 'last'>, up: number, down: number): Lever[] {
  const levers: Lever[] = [
    { kind, subject, ...range, sign: 1, last: up },
    { kind, subject, ...range, sign: -1, last: down },
  ];
  return levers.filter(({ last, step }) => last >= step);
}

function amountLevers(bond: Bond, market: Market, day: Day): Lever[] {
  const amount = bond.grossAmount(day);
  if (amount === null) return [];
  const { currency } = bond.terms(day);
  let largest = amount;
  for (const each of market.bonds().values())
    if (each.terms(day).currency === currency) largest = Math.max(largest, each.grossAmount(day) ?? 0);
  const steps = (size: number): number => Math.ceil(size / FACE_STEP) * FACE_STEP;
  const range = { step: FACE_STEP, first: Math.max(FACE_STEP, amount * FIRST_SHARE) };
  // To buy back all of a bond would always take it out, and so tells nothing.
  return both('amount', bond.id, range, steps(LARGEST_TAP * largest), steps(amount) - FACE_STEP);
}

/** Agencies move an issuer's bonds together. */
function ratingLevers(bond: Bond, day: Day): Lever[] {
  const notches = notchesOf(bond, day);
  if (notches.length === 0) return [];
  const [up, down] = [Math.max(...notches) - 1, GRADES.length - Math.min(...notches)];
  return both('rating', bond.terms(day).issuer ?? bond.id, { step: 1, first: 1 }, up, down);
}

interface Search {
  levers: (id: string, market: Market, day: Day) => Lever[];
  /** The same in words. */
  tried: string;
  /** Whether its verdict can change with time alone. */
  ages: boolean;
}

/** Null for a kind that no change to the market can select or drop. */
export const SEARCHES: Record<KindName, Search | null> = {
  part: null,
  bond: {
    levers(id, market, day) {
      const bond = market.bonds().get(id);
      if (!bond || !isLive(bond, day)) return [];
      const prices = both('price', id, PERCENT, BOND_PRICE_MOVE, BOND_PRICE_MOVE);
      return [...amountLevers(bond, market, day), ...ratingLevers(bond, day), ...prices];
    },
    tried: `taps up to ${LARGEST_TAP} times the currency's largest bond, partial buybacks, every rating, and price moves up to ${BOND_PRICE_MOVE}%`,
    ages: true,
  },
  stock: {
    levers: (id) =>
      (['price', 'float', 'trading'] as const).flatMap((kind) =>
        both(kind, id, PERCENT, STOCK_MOVE.rise, STOCK_MOVE.fall),
      ),
    tried: 'moves in price, free float and traded value, up to a hundredfold',
    ages: false,
  },
};
