import type { Security } from '../market/security.ts';
import { sum } from '../numbers/sums.ts';

type Values = ReadonlyMap<Security, number>;

/**
 * The part of an index's value that is lost in going from one set of holdings to another: `basisPoints` of all that is
 * bought and all that is sold. `total` is its value before, cash included.
 */
export function tradingCost(basisPoints: number, before: Values, total: number, after: Values): number {
  const totalAfter = sum(after.values(), (value) => value);
  const traded = sum(new Set([...before.keys(), ...after.keys()]), (security) =>
    Math.abs((after.get(security) ?? 0) / totalAfter - (before.get(security) ?? 0) / total),
  );
  return (traded * basisPoints) / 10_000;
}
