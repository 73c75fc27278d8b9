import type { Security } from '../market/security.ts';
import { sum } from '../numbers/sums.ts';
import type { Target } from '../selection/select.ts';

export interface Drift {
  weight: number;
  target: number;
  /** The weight less the target. */
  gap: number;
}

/**
 * How far prices have moved weights from their targets. The target of a security that has left is spread over the others
 * in proportion, as its value was; one that came in by an event has a target of 0.
 */
export function driftFrom(targets: readonly Target[], weights: readonly Target[]): Map<Security, Drift> {
  const wanted = new Map(targets.map(({ security, weight }) => [security, weight]));
  const stillHeld = sum(weights, ({ security }) => wanted.get(security) ?? 0);
  return new Map(
    weights.map(({ security, weight }) => {
      const target = stillHeld > 0 ? (wanted.get(security) ?? 0) / stillHeld : 0;
      return [security, { weight, target, gap: weight - target }];
    }),
  );
}
