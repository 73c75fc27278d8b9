import { lazy } from '../../../core/memoize.ts';
import type { Batch } from '../../batch.ts';
import { rowsBySeries, SeriesNumbers, sortByDay } from '../../series.ts';
import { TABLES } from '../../tables.ts';
import type { Faults } from './faults.ts';

/** Widens each series' range of dates, and returns false at the first date that is already inside its range. */
function widensRanges(numbers: Int32Array, dates: Float64Array, first: number[], last: number[]): boolean {
  for (let at = 0; at < numbers.length; at += 1) {
    const number = numbers[at];
    const date = dates[at];
    if (number === first.length) first[number] = last[number] = date;
    else if (date > last[number]) last[number] = date;
    else if (date < first[number]) first[number] = date;
    else return false;
  }
  return true;
}

/** Whether each row's date extends the range of its series so far, as in any sorted file. If so, there are no duplicates. */
function isInDateOrder(batch: Batch, dates: Float64Array): boolean {
  const [first, last]: number[][] = [[], []];
  return new SeriesNumbers(batch)
    .stretches()
    .every(({ start, numbers }) => widensRanges(numbers, dates.subarray(start), first, last));
}

/** Yields each valid row that has the same key as an earlier row, together with the first such row. */
function* rowsWithOneKey(batch: Batch, faults: Faults): Generator<[row: number, first: number]> {
  const dates = (batch.columns.date as Float64Array | undefined) ?? new Float64Array(batch.lines.length);
  if (isInDateOrder(batch, dates)) return;
  for (const all of rowsBySeries(batch)) {
    const rows = faults.size === 0 ? all : all.filter((row) => !faults.has(row));
    const days = rows.map((row) => dates[row]);
    sortByDay(days, rows);
    for (let at = 1, first = 0; at < rows.length; at += 1) {
      if (days[at] === days[first]) yield [rows[at], rows[first]];
      else first = at;
    }
  }
}

/** A download may list its last day twice, with the same close but a slightly later volume. The second row is kept. */
const STILL_GROWING = ['volume', 'traded_value'];

/** Returns the rows that exactly repeat an earlier one. Rows that share a key but disagree are all put in `faults`. */
export function findRepeats(batch: Batch, faults: Faults): number[] {
  const { table, lines, columns } = batch;
  const stated = Object.entries(columns);
  const key = TABLES[table].key.filter((name) => name in columns).join(', ');
  const repeats: number[] = [];
  const lastDay = lazy(() =>
    (columns.date as Float64Array).reduce((last, day) => (day > last ? day : last), -Infinity),
  );
  const isLastDay = (row: number, first: number): boolean =>
    table === 'closes' && row === first + 1 && columns.date?.[row] === lastDay();
  for (const [row, first] of rowsWithOneKey(batch, faults)) {
    if (faults.isFull) break;
    const differing = stated.find(
      ([name, values = []]) =>
        !Object.is(values[row], values[first]) && !(isLastDay(row, first) && STILL_GROWING.includes(name)),
    );
    if (!differing) repeats.push(isLastDay(row, first) ? first : row);
    else
      for (const one of [row, first])
        faults.set(one, {
          column: differing[0],
          value: String(differing[1]?.[one]),
          cause: `Line ${lines[one === row ? first : row]} has the same ${key}, with another ${differing[0]}.`,
          remedy: 'Remove the duplicate that is wrong.',
        });
  }
  return repeats;
}
