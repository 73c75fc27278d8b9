import { type Day, lastOnOrBefore } from '../dates/day.ts';
import type { Security } from '../market/security.ts';
import { sum } from '../numbers/sums.ts';
import type { Run } from '../run/run.ts';

/** By id: a committee's decision gives a run securities of its own. */
export type Holdings = ReadonlyMap<string, { security: Security; weight: number }>;

export interface HoldingDifference {
  security: Security;
  /** One for each run. Null where it is not held. */
  weights: (number | null)[];
  /** The largest weight less the smallest. */
  gap: number;
}

/** A hundredth of a basis point: less shows on no screen. */
const LEAST_GAP = 1e-6;

/** The actual weights after the last close on or before that day. */
export function holdingsAfter(run: Run, day: Day): Holdings {
  const { after } = run.positions(Math.max(0, lastOnOrBefore(run.days, day)));
  return new Map(after.map((target) => [target.security.id, target]));
}

/** The securities that are not held by all, or not at the same weight. */
export function holdingDifferences(sides: readonly Holdings[]): HoldingDifference[] {
  return [...new Map(sides.flatMap((side) => [...side]))].flatMap(([id, { security }]) => {
    const weights = sides.map((side) => side.get(id)?.weight ?? null);
    const sizes = weights.map((weight) => weight ?? 0);
    const gap = Math.max(...sizes) - Math.min(...sizes);
    return weights.includes(null) || gap > LEAST_GAP ? { security, weights, gap } : [];
  });
}

/** Half the sum of the differences in weight, with cash as one more holding: 0 for the same portfolio, 1 for no overlap. */
export function activeShare(own: Holdings, reference: Holdings): number {
  const gaps = [...new Set([...own.keys(), ...reference.keys()])].map(
    (id) => (own.get(id)?.weight ?? 0) - (reference.get(id)?.weight ?? 0),
  );
  return (sum(gaps, Math.abs) + Math.abs(sum(gaps, (gap) => gap))) / 2;
}
