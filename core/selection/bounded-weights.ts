import { sum } from '../numbers/sums.ts';

/** A group's weight, and the least and the most that it may have. */
export interface Bounded {
  weight: number;
  min: number;
  max: number;
}

const held = ({ weight, min, max }: Bounded, scale: number): number => Math.min(max, Math.max(min, weight * scale));

/**
 * Holds some groups at a bound, and multiplies all others by one common scale, so that the weights sum to 1. A group's
 * factor is what its bound does to it beyond that scale. The bounds must allow a sum of 1.
 */
export function withinBounds(groups: readonly Bounded[]): { factors: number[]; scale: number } {
  // The sum rises with the scale, in a straight line between the scales at which a group meets a bound.
  const turns = Float64Array.from(
    groups.flatMap(({ weight, min, max }) => (weight > 0 ? [min / weight, max / weight] : [])),
  ).sort();
  const totalAt = (scale: number): number => sum(groups, (group) => held(group, scale));
  let [low, high] = [0, turns.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >>> 1;
    if (totalAt(turns[middle]) < 1) low = middle;
    else high = middle;
  }
  const between = (turns[low] + turns[high]) / 2;
  const isFree = (group: Bounded): boolean => held(group, between) === group.weight * between;
  const free = sum(groups, (group) => (isFree(group) ? group.weight : 0));
  const bound = sum(groups, (group) => (isFree(group) ? 0 : held(group, between)));
  const scale = free > 0 ? (1 - bound) / free : turns[high];
  return {
    scale,
    factors: groups.map((group) => (group.weight > 0 ? held(group, scale) / (group.weight * scale) : 1)),
  };
}
