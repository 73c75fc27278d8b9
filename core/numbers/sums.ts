export function sum<Item>(items: Iterable<Item>, value: (item: Item) => number): number {
  let total = 0;
  for (const item of items) total += value(item);
  return total;
}

/** Items without a value are left out. Null if none has one. */
export function weightedMean<Item>(
  items: Iterable<Item>,
  weight: (item: Item) => number,
  value: (item: Item) => number | null | undefined,
): number | null {
  let total = 0;
  let weights = 0;
  for (const item of items) {
    const seen = value(item);
    if (seen === null || seen === undefined) continue;
    total += weight(item) * seen;
    weights += weight(item);
  }
  return weights > 0 ? total / weights : null;
}
