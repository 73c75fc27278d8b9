import type { Batch, ColumnValues } from './batch.ts';
import { LIMITS, moreThan, tooLarge } from './reading/formats/limits.ts';
import { TABLES } from './tables.ts';

/** Numbers a batch's series as they are met. A series is what names a row, apart from its date. */
export class SeriesNumbers {
  /** For each series, a row of it. */
  readonly firstRows: number[] = [];
  readonly #parts: readonly ColumnValues[];
  readonly #known = new Map<unknown, number>();
  /** The series that came after each one last time. In a file sorted by date or by id it does so again, which spares a look-up. */
  readonly #successors: number[] = [];
  #previous = -1;

  constructor({ table, columns }: Batch) {
    const key: readonly string[] = TABLES[table].key;
    this.#parts = key.flatMap((name): ColumnValues[] => (name !== 'date' && columns[name] ? [columns[name]] : []));
  }

  of(row: number): number {
    const previous = this.#previous;
    if (previous >= 0 && this.#holds(this.#successors[previous], row))
      return (this.#previous = this.#successors[previous]);
    const parts = this.#parts;
    const name = parts.length === 1 ? parts[0][row] : JSON.stringify(parts.map((values) => values[row]));
    let number = this.#known.get(name);
    if (number === undefined) {
      if (this.#known.size === LIMITS.otherRows) throw tooLarge(`it has ${moreThan(LIMITS.otherRows, 'series')}`);
      number = this.firstRows.push(row) - 1;
      this.#known.set(name, number);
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
  const numbers = new Int32Array(batch.lines.length);
  const sizes: number[] = [];
  for (let row = 0; row < numbers.length; row += 1) {
    const number = (numbers[row] = series.of(row));
    if (number === sizes.length) sizes.push(0);
    sizes[number] += 1;
  }
  let total = 0;
  const next = Int32Array.from(sizes, (size) => (total += size) - size);
  const rows = new Int32Array(total);
  for (let row = 0; row < numbers.length; row += 1) rows[next[numbers[row]]++] = row;
  return sizes.map((size, number) => rows.subarray(next[number] - size, next[number]));
}

/** Puts the days in order, and the columns with them. Equal days keep their order. */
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
