/** The fewest letters to add, remove, change or swap. */
function distance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, at) => at)];
  for (let i = 1; i <= a.length; i += 1) {
    const row = (rows[i] = [i]);
    for (let j = 1; j <= b.length; j += 1) {
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const changed = isSwap ? rows[i - 2][j - 2] + 1 : rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]);
      row[j] = Math.min(rows[i - 1][j] + 1, row[j - 1] + 1, changed);
    }
  }
  return rows[a.length][b.length];
}

/** Up to three names that the wanted one may be a misspelling or a part of, the likeliest first. */
export function nearestNames(wanted: string, names: readonly string[]): string[] {
  const short = wanted.slice(0, 60);
  const apart = (name: string): number => distance(short, name.slice(0, 60));
  return names
    .filter(
      (name) => apart(name) <= Math.max(2, short.length / 4) || name.includes(short) || short.includes(`_${name}`),
    )
    .sort((a, b) => apart(a) - apart(b))
    .slice(0, 3);
}
