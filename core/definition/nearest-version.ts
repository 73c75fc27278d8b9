// A copy does not say which version of an index it was made from, and may have been edited since. Its rules tell.
import type { Definition } from '../formulas/registry.ts';

/** They name or describe an index, and are changed or left out in a copy. */
const LABELS = [
  'id',
  'name',
  'description',
  'extends',
  'family',
  'identifiers',
  'live_date',
  'backtest_caveat',
  'history_start',
  'published_start_level',
  'decision_point',
  'readings',
  'assumptions',
];

/** Each value with its path. A place in a list is left out, so that an added screen does not move the others. */
function valuesIn(value: unknown, path: string): string[] {
  if (value === undefined) return [];
  const whole = (): string => `${path}=${JSON.stringify(value)}`;
  if (Array.isArray(value)) return [whole(), ...value.flatMap((each) => valuesIn(each, `${path}[]`))];
  if (value === null || typeof value !== 'object') return [whole()];
  return Object.entries(value).flatMap(([key, each]) => valuesIn(each, `${path}.${key}`));
}

function provisionsOf(definition: Definition): Set<string> {
  const values = Object.entries(definition).flatMap(([key, value]) =>
    LABELS.includes(key) ? [] : valuesIn(value, key),
  );
  return new Set([...Map.groupBy(values, String).values()].flatMap((same) => same.map((text, at) => `${at} ${text}`)));
}

/**
 * The place of the version that a copy differs from least. It is the one in force, unless another is nearer, or is as
 * near and gives the copy a provision that is not in force.
 */
export function nearestVersion(copy: Definition, versions: readonly Definition[], inForce: number): number {
  const own = provisionsOf(copy);
  const all = versions.map(provisionsOf);
  const distances = all.map((each) => each.symmetricDifference(own).size);
  const least = Math.min(...distances);
  const rival = all.findLastIndex(
    (each, at) =>
      distances[at] === least && (least < distances[inForce] || !each.difference(all[inForce]).isDisjointFrom(own)),
  );
  return rival < 0 ? inForce : rival;
}
