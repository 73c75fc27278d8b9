import { sum } from '../../core/numbers/sums.ts';
import { inTurn, lowest } from '../../core/order.ts';
import { rowsBySeries, sortByDay } from '../series.ts';
import { sharedIntegers } from '../thread-columns.ts';
import { type RowSource, VALUE_COLUMNS } from '../sqlite/price-log.ts';
import type { Input } from './draft.ts';
import type { Series } from './price-table.ts';

/** The incoming rows of one series by ascending day: for each, its day, its input and its row there. */
export interface IncomingSeries {
  series: Series;
  /** The inputs that have rows of it. */
  inputs: readonly number[];
  day: Int32Array;
  input: Int32Array;
  row: Int32Array;
}

/** The rows that one input has of one series. */
interface Part extends Series {
  input: number;
  rows: Int32Array;
}

/** Makes read-only columns of one value. They share their memory, since fresh memory is much of the cost of a large import. */
export function constantColumns(): (value: number, length: number) => Int32Array {
  const longest = new Map<number, Int32Array>();
  return (value, length) => {
    let column = longest.get(value);
    if (!column || column.length < length) longest.set(value, (column = new Int32Array(length).fill(value)));
    return column.subarray(0, length);
  };
}

const datesOf = ({ batch }: Input): Float64Array => batch.columns.date as Float64Array;

function copyDays(dates: Float64Array, rows: Int32Array, days: Int32Array, start: number): void {
  for (let at = 0; at < rows.length; at += 1) days[start + at] = dates[rows[at]];
}

/** Hands out consecutive stretches of one column. */
function stretchesOf(total: number): (length: number) => Int32Array {
  const column = sharedIntegers(total);
  let next = 0;
  return (length) => column.subarray(next, (next += length));
}

const rowCount = (parts: readonly Part[]): number => sum(parts, ({ rows }) => rows.length);

/** The incoming series, by id and fixing. */
export function bySeries(inputs: readonly Input[]): IncomingSeries[] {
  const parts = inputs.flatMap(({ batch }, input) =>
    rowsBySeries(batch).map((rows): Part => {
      const { id, fixing } = batch.columns as Partial<Record<string, (string | null)[]>>;
      return { id: id?.[rows[0]] ?? '', fixing: fixing?.[rows[0]] ?? null, input, rows };
    }),
  );
  const order = inTurn<Part>(
    lowest(({ id }) => id),
    lowest(({ fixing }) => fixing ?? ''),
  );
  const all = [...Map.groupBy(parts.sort(order), ({ id, fixing }) => JSON.stringify([id, fixing])).values()];
  const roomFor = stretchesOf(sum(all, (own) => (own.length === 1 ? 1 : 3) * rowCount(own)));
  const repeated = constantColumns();
  return all.map((own) => {
    const [first] = own;
    const size = rowCount(own);
    // A series that comes whole from one input needs no copy of its rows.
    const isWhole = own.length === 1;
    const day = roomFor(size);
    const [input, row] = isWhole ? [repeated(first.input, size), first.rows] : [roomFor(size), roomFor(size)];
    let next = 0;
    for (const { input: from, rows } of own) {
      copyDays(datesOf(inputs[from]), rows, day, next);
      if (isWhole) break;
      row.set(rows, next);
      input.fill(from, next, (next += rows.length));
    }
    sortByDay(day, row, ...(isWhole ? [] : [input]));
    return { series: { id: first.id, fixing: first.fixing }, inputs: own.map((part) => part.input), day, input, row };
  });
}

/** The rows of a prices input, without its ids and dates. */
export function rowSourceOf({ batch: { lines, columns }, source }: Input): RowSource {
  return { source, lines, columns: VALUE_COLUMNS.map((name) => columns[name] as Float64Array | undefined) };
}
