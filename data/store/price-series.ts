// Files give prices day by day, but they are stored and checked bond by bond. They are rearranged once, for both.
import { memoizeWeakly } from '../../core/memoize.ts';
import { sum } from '../../core/numbers/sums.ts';
import { inTurn, lowest } from '../../core/order.ts';
import type { Batch } from '../batch.ts';
import { SeriesNumbers, sortByDay } from '../series.ts';
import { type PriceRows, VALUE_COLUMNS } from '../sqlite/price-log.ts';
import { sharedFigures, sharedIntegers } from '../thread-columns.ts';
import type { Input } from './draft.ts';
import type { Series } from './price-table.ts';

/** Where the rows of one series are. */
interface Place extends Series {
  start: number;
  size: number;
  /** The inputs that have rows of it. */
  inputs: number[];
}

/** The prices of an import, by id, fixing and day, in a form that another thread can read without a copy. */
export interface IncomingPrices extends PriceRows {
  places: readonly Place[];
  /** Each row's input. It is filled only if there are several. */
  input: Int32Array;
  /** For each input, its source and which of VALUE_COLUMNS it has. */
  inputs: readonly { source: number; has: readonly boolean[] }[];
}

/** The incoming rows of one series, by ascending day. A column that none of its inputs has is null. */
export interface IncomingSeries extends PriceRows {
  series: Series;
  input: Int32Array;
  /** The one input that has all the rows, if there is such. */
  only: number | undefined;
}

/** One stretch of a batch in order of series: each row of the batch, and the position that it moves to. */
interface Moves {
  rows: Int32Array;
  targets: Int32Array;
}

/**
 * A counting sort of one stretch. Its moves read from the cache and write in runs, which is several times as fast as
 * moving each row in turn. `next` holds the next free position of each series.
 */
function planMoves(start: number, numbers: Int32Array, next: Int32Array, { rows, targets }: Moves): void {
  const slots = new Int32Array(next.length + 1);
  for (let at = 0; at < numbers.length; at += 1) slots[numbers[at] + 1] += 1;
  for (let number = 1; number < slots.length; number += 1) slots[number] += slots[number - 1];
  for (let at = 0; at < numbers.length; at += 1) {
    const slot = slots[numbers[at]]++;
    rows[slot] = start + at;
    targets[slot] = next[numbers[at]]++;
  }
}

// These are separate loops so that V8 optimises each for one kind of array.

function moveDays(from: Float64Array, to: Int32Array, { rows, targets }: Moves): void {
  for (let at = 0; at < rows.length; at += 1) to[targets[at]] = from[rows[at]];
}

function moveLines(from: Int32Array, to: Int32Array, { rows, targets }: Moves): void {
  for (let at = 0; at < rows.length; at += 1) to[targets[at]] = from[rows[at]];
}

function moveFigures(from: Float64Array, to: Float64Array, { rows, targets }: Moves): void {
  for (let at = 0; at < rows.length; at += 1) to[targets[at]] = from[rows[at]];
}

const figuresOf = ({ columns }: Batch): (Float64Array | undefined)[] =>
  VALUE_COLUMNS.map((name) => columns[name] as Float64Array | undefined);

/** Moves a batch's rows to the positions from `next` on, series by series. */
function moveBatch(batch: Batch, series: SeriesNumbers, next: Int32Array, { day, line, values }: PriceRows): void {
  let room: Moves | undefined;
  for (const { start, numbers } of series.stretches()) {
    room ??= { rows: numbers.slice(), targets: numbers.slice() };
    const moves = { rows: room.rows.subarray(0, numbers.length), targets: room.targets };
    planMoves(start, numbers, next, moves);
    moveDays(batch.columns.date as Float64Array, day, moves);
    moveLines(batch.lines, line, moves);
    figuresOf(batch).forEach((from, column) => from && values[column] && moveFigures(from, values[column], moves));
  }
}

const BY_NAME = inTurn<Series>(
  lowest(({ id }) => id),
  lowest(({ fixing }) => fixing ?? ''),
);

/** The series of one batch, each by its number there. */
interface Parts {
  series: SeriesNumbers;
  places: Place[];
  /** How many rows of each the earlier batches have. */
  offsets: Int32Array;
  sizes: number[];
}

/** Gives each series its place, and each batch its part of that place. */
function layOut(batches: readonly Batch[]): { places: Place[]; parts: Parts[] } {
  const known = new Map<string, Place>();
  const parts = batches.map((batch, input): Parts => {
    const { id: ids, fixing: fixings } = batch.columns as Partial<Record<string, (string | null)[]>>;
    const series = new SeriesNumbers(batch);
    const sizes = series.sizes();
    const offsets = new Int32Array(sizes.length);
    const places = series.firstRows.map((row, number) => {
      const [id, fixing] = [ids?.[row] ?? '', fixings?.[row] ?? null];
      const name = JSON.stringify([id, fixing]);
      const place = known.get(name) ?? { id, fixing, start: 0, size: 0, inputs: [] };
      known.set(name, place);
      offsets[number] = place.size;
      place.size += sizes[number];
      place.inputs.push(input);
      return place;
    });
    return { series, places, offsets, sizes };
  });
  const places = [...known.values()].sort(BY_NAME);
  let total = 0;
  for (const place of places) place.start = (total += place.size) - place.size;
  return { places, parts };
}

export function incomingPrices(given: readonly Input[]): IncomingPrices {
  const batches = given.map(({ batch }) => batch);
  const { places, parts } = layOut(batches);
  const total = sum(places, ({ size }) => size);
  const inputs = given.map(({ batch, source }) => ({ source, has: figuresOf(batch).map(Boolean) }));
  const [day, line, input] = [total, total, given.length > 1 ? total : 0].map(sharedIntegers);
  const values = VALUE_COLUMNS.map((_, at) => (inputs.some(({ has }) => has[at]) ? sharedFigures(total) : null));
  const prices = { places, day, line, values, input, inputs };
  const all = seriesIn(prices);
  // One of a series' inputs may lack a column that another has.
  for (const series of all) if (series.only === undefined) for (const column of series.values) column?.fill(NaN);
  parts.forEach(({ series, places: own, offsets, sizes }, at) => {
    const next = offsets.map((offset, number) => own[number].start + offset);
    if (given.length > 1) next.forEach((start, number) => input.fill(at, start, start + sizes[number]));
    moveBatch(batches[at], series, next, prices);
  });
  for (const series of all) {
    const others = [...series.values.filter((column) => column !== null), series.line];
    sortByDay(series.day, ...others, ...(series.only === undefined ? [series.input] : []));
  }
  return prices;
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

/** Views of each series' rows, by id and fixing. */
export const seriesIn = memoizeWeakly((prices: IncomingPrices): IncomingSeries[] => {
  const repeated = constantColumns();
  return prices.places.map(({ id, fixing, start, size, inputs }) => {
    const end = start + size;
    const only = inputs.length === 1 ? inputs[0] : undefined;
    return {
      series: { id, fixing },
      only,
      input: only === undefined ? prices.input.subarray(start, end) : repeated(only, size),
      day: prices.day.subarray(start, end),
      line: prices.line.subarray(start, end),
      values: prices.values.map((column, at) =>
        column && inputs.some((input) => prices.inputs[input].has[at]) ? column.subarray(start, end) : null,
      ),
    };
  });
});
