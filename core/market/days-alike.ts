/**
 * Finds the repeated days of a market: the groups of two or more `days` on which every series has the same value. A
 * series gives NaN for a day on which it has none. Days that one series tells apart are not looked at again, so nearly
 * always only the first few series are read.
 */
export function daysAlike<Key>(days: readonly Key[], market: Iterable<(day: Key) => number>): Key[][] {
  let groups = [[...days]];
  for (const valueOn of market) {
    groups = groups.flatMap((group) => [...Map.groupBy(group, valueOn).values()].filter(({ length }) => length > 1));
    if (groups.length === 0) break;
  }
  return groups.filter(({ length }) => length > 1);
}
