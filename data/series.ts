import type { Batch, ColumnValues } from './batch.ts';
import { LIMITS, moreThan, tooLarge } from './import/formats/limits.ts';
import { TABLES } from './tables.ts';

/** Rows are numbered a stretch at a time. A stretch of any column fits in the processor's cache. */
const STRETCH = 131_072;

/** Numbers a batch's series in order of appearance. A series is a row's key without its date. */
export class SeriesNumbers {
  /** For each series, a row of it. */
  readonly firstRows: number[] = [];
  readonly #rowCount: number;
  readonly #parts: readonly ColumnValues[];
  readonly #known = new Map<unknown, number>();
  /** The series that followed each one last time. A sorted file repeats that order, which saves a look-up. */
  readonly #successors: number[] = [];
  /** Where one column names the series, as it does for most prices: that column, and each series' name. */
  readonly #sole: (string | null)[] | null;
  readonly #names: unknown[] = [];

  constructor({ table, columns, lines }: Batch) {
    const key: readonly string[] = TABLES[table].key;
    this.#rowCount = lines.length;
    this.#parts = key.flatMap((name): ColumnValues[] => (name !== 'date' && columns[name] ? [columns[name]] : []));
    this.#sole = this.#parts.length === 1 && Array.isArray(this.#parts[0]) ? this.#parts[0] : null;
  }

  /** Yields the numbers of the rows from `start` on. Each stretch is valid until the next. */
  *stretches(): Generator<{ start: number; numbers: Int32Array }> {
    const room = new Int32Array(Math.min(STRETCH, this.#rowCount));
    for (let start = 0; start < this.#rowCount; start += STRETCH) {
      const numbers = room.subarray(0, this.#rowCount - start);
      this.#number(start, numbers);
      yield { start, numbers };
    }
  }

  /** The number of rows of each series. */
  sizes(): number[] {
    const sizes: number[] = [];
    for (const { numbers } of this.stretches()) count(numbers, sizes);
    return sizes;
  }

  #number(start: number, numbers: Int32Array): void {
    const [sole, names, successors] = [this.#sole, this.#names, this.#successors];
    let previous = (numbers[0] = this.#lookUp(start));
    for (let at = 1; at < numbers.length; at += 1) {
      const row = start + at;
      let number = successors[previous];
      if (!(sole ? sole[row] === names[number] : this.#holds(number, row)))
        number = successors[previous] = this.#lookUp(row);
      previous = numbers[at] = number;
    }
  }

  #lookUp(row: number): number {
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
    return number;
  }

  #holds(number: number, row: number): boolean {
    const parts = this.#parts;
    const first = this.firstRows[number];
    for (let at = 0; at < parts.length; at += 1) if (parts[at][row] !== parts[at][first]) return false;
    return true;
  }
}

function count(numbers: Int32Array, sizes: number[]): void {
  for (let at = 0; at < numbers.length; at += 1) {
    if (numbers[at] === sizes.length) sizes.push(0);
    sizes[numbers[at]] += 1;
  }
}

/** Puts each row at the next place of its series. */
function place(start: number, numbers: Int32Array, next: Int32Array, rows: Int32Array): void {
  for (let at = 0; at < numbers.length; at += 1) rows[next[numbers[at]]++] = start + at;
}

/** The rows of each series, in the batch's order: a counting sort. */
export function rowsBySeries(batch: Batch): Int32Array[] {
  const series = new SeriesNumbers(batch);
  const sizes = series.sizes();
  let total = 0;
  const next = Int32Array.from(sizes, (size) => (total += size) - size);
  const rows = new Int32Array(total);
  for (const { start, numbers } of series.stretches()) place(start, numbers, next, rows);
  return sizes.map((size, number) => rows.subarray(next[number] - size, next[number]));
}

/** Sorts the days in place, and reorders the columns to match. The sort is stable. */
export function sortByDay(days: Int32Array, ...columns: (Int32Array | Float64Array)[]): void {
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
