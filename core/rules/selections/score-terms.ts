/** From 0 for the lowest to 1 for the highest. Values that are all equal scale to 0. */
export function minMaxScaled(values: readonly number[]): number[] {
  const low = Math.min(...values);
  const range = Math.max(...values) - low;
  return values.map((value) => (range === 0 ? 0 : (value - low) / range));
}

/** As a uniform quantile transformer: ties share their mean rank, but those at either end take 0 or 1. */
export function uniformQuantiles(values: readonly number[]): number[] {
  const sorted = values.toSorted((a, b) => a - b);
  const last = sorted.length - 1;
  return values.map((value) => {
    if (value === sorted[0]) return 0;
    if (value === sorted[last]) return 1;
    return (sorted.indexOf(value) + sorted.lastIndexOf(value)) / 2 / last;
  });
}
