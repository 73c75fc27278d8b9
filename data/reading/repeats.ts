import type { Batch, ColumnValues } from '../batch.ts';
import { TABLES } from '../tables.ts';
import type { Faults } from './faults.ts';

/** What names a row, apart from its date. */
function seriesNamer({ table, columns }: Batch): (row: number) => unknown {
  const key: readonly string[] = TABLES[table].key;
  const parts = key
    .filter((name) => name !== 'date')
    .flatMap((name): ColumnValues[] => (columns[name] ? [columns[name]] : []));
  return parts.length === 1 ? (row) => parts[0][row] : (row) => parts.map((values) => values[row]).join('\n');
}

/** The series in which a date falls inside the span of the earlier ones. Only they can have a repeat. */
function unsortedSeries(batch: Batch, seriesOf: (row: number) => unknown): Set<unknown> {
  const dates = batch.columns.date as Float64Array | undefined;
  const spans = new Map<unknown, { first: number; last: number }>();
  const unsorted = new Set<unknown>();
  for (let row = 0; row < batch.lines.length; row += 1) {
    const [series, date] = [seriesOf(row), dates?.[row] ?? 0];
    const span = spans.get(series);
    if (!span) spans.set(series, { first: date, last: date });
    else if (date > span.last) span.last = date;
    else if (date < span.first) span.first = date;
    else unsorted.add(series);
  }
  return unsorted;
}

/** The rows that only repeat an earlier one. Rows that share a key but disagree are all put in `faults`. */
export function findRepeats(batch: Batch, faults: Faults): Set<number> {
  const { table, lines, columns } = batch;
  const seriesOf = seriesNamer(batch);
  const firstRows = new Map([...unsortedSeries(batch, seriesOf)].map((series) => [series, new Map<unknown, number>()]));
  const stated = Object.entries(columns);
  const key = TABLES[table].key.filter((name) => name in columns).join(', ');
  const repeats = new Set<number>();
  for (let row = 0; row < lines.length && firstRows.size > 0; row += 1) {
    const byDate = firstRows.get(seriesOf(row));
    if (!byDate || faults.has(row)) continue;
    const first = byDate.get(columns.date?.[row]);
    if (first === undefined) {
      byDate.set(columns.date?.[row], row);
      continue;
    }
    const differing = stated.find(([, values = []]) => !Object.is(values[row], values[first]));
    if (!differing) repeats.add(row);
    else
      for (const [one, other] of [
        [row, first],
        [first, row],
      ])
        faults.set(one, {
          column: differing[0],
          value: String(differing[1]?.[one]),
          cause: `Line ${lines[other]} has the same ${key}, with another ${differing[0]}.`,
          remedy: 'Remove the duplicate that is wrong.',
        });
  }
  return repeats;
}
