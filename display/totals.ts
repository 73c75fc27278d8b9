/** What a holding counts for in a mean: its weight at the close, its face in the index's currency, or its opening weight. */
export type Bases = Record<'weight' | 'face' | 'opening', number>;

/** A sum, or the basis of a mean. Null where a total has no meaning. */
export type Total = 'sum' | keyof Bases | null;

/** Holdings without a value are left out of a mean. Null if none has one. */
export function totalOf<Row extends { bases: Bases }>(
  total: Total,
  rows: readonly Row[],
  valueOf: (row: Row) => string | number | null | undefined,
): number | null {
  if (total === null) return null;
  let [all, weights] = [0, 0];
  for (const row of rows) {
    const value = valueOf(row);
    if (typeof value !== 'number') continue;
    const weight = total === 'sum' ? 1 : row.bases[total];
    all += weight * value;
    weights += weight;
  }
  if (weights === 0) return null;
  return total === 'sum' ? all : all / weights;
}
