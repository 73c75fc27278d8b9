import type { Day } from '../../dates/day.ts';
import type { Bond } from '../../market/bond.ts';
import type { Market } from '../../market/market.ts';
import type { Selection } from '../../selection/select.ts';
import type { Carried } from '../calculation.ts';
import type { Base, BondDay } from './breakdown.ts';
import type { Holding } from './holding.ts';

/** A rebalance leaves no cash and nothing pending, so this is the whole book. */
interface CarriedBonds {
  holdings: [id: string, face: number, capFactor: number, entered: Day][];
  value: number;
  added: string[];
}

export function carriedBonds({ held }: Selection, { closing, nextBase }: BondDay): Carried {
  const own: CarriedBonds = {
    holdings: closing.map(({ bond, face, capFactor, entered }) => [bond.id, face, capFactor, entered]),
    value: nextBase.value,
    added: [...(nextBase.added ?? [])].map(({ id }) => id),
  };
  return { members: [...held], level: nextBase.level, own };
}

const bondOf = (id: string, market: Market): Bond => market.bonds().get(id) as Bond;

export function carriedHoldings({ own }: Carried, market: Market): Holding[] {
  const { holdings } = own as CarriedBonds;
  return holdings.map(([id, face, capFactor, entered]) => ({ bond: bondOf(id, market), face, capFactor, entered }));
}

export function carriedBase({ level, own }: Carried, day: Day, market: Market): Base {
  const { value, added } = own as CarriedBonds;
  return { day, level, value, added: new Set(added.map((id) => bondOf(id, market))) };
}
