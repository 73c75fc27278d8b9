import type { Batch, ColumnValues } from './batch.ts';
import { LIMITS, moreThan, tooLarge } from './import/formats/limits.ts';
import { sharedIntegers } from './thread-columns.ts';
import { TABLES } from './tables.ts';

/** Numbers a batch's series in order of appearance. A series is a row's key without its date. */
export class SeriesNumbers {
  /** For each series, a row of it. */
  readonly firstRows: number[] = [];
  readonly #parts: readonly ColumnValues[];
  readonly #known = new Map<unknown, number>();
  /** The series that followed each one last time. A sorted file repeats that order, which saves a look-up. */
  readonly #successors: number[] = [];
  /** Where one column names the series, as it does for most prices: that column, and each series' name. */
  readonly #sole: (string | null)[] | null;
  readonly #names: unknown[] = [];
  #previous = -1;

  constructor({ table, columns }: Batch) {
    const key: readonly string[] = TABLES[table].key;
    this.#parts = key.flatMap((name): ColumnValues[] => (name !== 'date' && columns[name] ? [columns[name]] : []));
    this.#sole = this.#parts.length === 1 && Array.isArray(this.#parts[0]) ? this.#parts[0] : null;
  }

  of(row: number): number {
    const previous = this.#previous;
    const expected = previous < 0 ? -1 : this.#successors[previous];
    if (expected < 0 || !(this.#sole ? this.#sole[row] === this.#names[expected] : this.#holds(expected, row)))
      return this.#lookUp(row);
    return (this.#previous = expected);
  }

  #lookUp(row: number): number {
    const previous = this.#previous;
    const parts = this.#parts;
    const name = parts.length === 1 ? parts[0][row] : JSON.stringify(parts.map((values) => values[row]));
    let number = this.#known.get(name);
    if (number === undefined) {
      if (this.#known.size === LIMITS.otherRows) throw tooLarge(`it has ${moreThan(LIMITS.otherRows, 'series')}`);
      number = this.firstRows.push(row) - 1;
      this.#known.set(name, number);
      this.#names.push(name);
      this.#successors.push(number);
    }
    if (previous >= 0) this.#successors[previous] = number;
    return (this.#previous = number);
  }

  #holds(number: number, row: number): boolean {
    const parts = this.#parts;
    const first = this.firstRows[number];
    for (let at = 0; at < parts.length; at += 1) if (parts[at][row] !== parts[at][first]) return false;
    return true;
  }
}

/** The rows of each series, in the batch's order: a counting sort. */
export function rowsBySeries(batch: Batch): Int32Array[] {
  const series = new SeriesNumbers(batch);
  const count = batch.lines.length;
  const sizes: number[] = [];
  for (let row = 0; row < count; row += 1) {
    const number = series.of(row);
    if (number === sizes.length) sizes.push(0);
    sizes[number] += 1;
  }
  let total = 0;
  const next = Int32Array.from(sizes, (size) => (total += size) - size);
  const rows = placed(series, next, count);
  return sizes.map((size, number) => rows.subarray(next[number] - size, next[number]));
}

/** Puts each row at the next place of its series. */
function placed(series: SeriesNumbers, next: Int32Array, count: number): Int32Array {
  const rows = sharedIntegers(count);
  for (let row = 0; row < count; row += 1) rows[next[series.of(row)]++] = row;
  return rows;
}

/** Sorts the days in place, and reorders the columns to match. The sort is stable. */
export function sortByDay(days: Int32Array, ...columns: Int32Array[]): void {
  const size = days.length;
  let ascending = 1;
  while (ascending < size && days[ascending - 1] <= days[ascending]) ascending += 1;
  if (ascending >= size) return;
  // A day and a position packed in one number sort natively, far faster than through a comparison function.
  const order = new Float64Array(size);
  for (let at = 0; at < size; at += 1) order[at] = days[at] * size + at;
  order.sort();
  for (let at = 0; at < size; at += 1) order[at] -= Math.floor(order[at] / size) * size;
  for (const column of [days, ...columns]) {
    const unsorted = column.slice();
    for (let at = 0; at < size; at += 1) column[at] = unsorted[order[at]];
  }
}
