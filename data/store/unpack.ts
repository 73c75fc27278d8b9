import type { Day } from '../../core/dates/day.ts';
import type { PriceColumns, Span } from '../../core/market/market-data.ts';
import { BID, type Block, BLOCK_DAYS, PRICE, entriesAsOf, VALUE_COLUMNS } from '../sqlite/price-log.ts';

export interface StoredPrices extends PriceColumns {
  revision: Int32Array;
}

type Column = Int32Array | Float64Array;

// One pair of buffers serves every block: a run unpacks tens of thousands.
const byOffset = new Int32Array(BLOCK_DAYS);
const picked = new Int32Array(BLOCK_DAYS);

/** Fills `picked` with the entries in force at the revision, in order of day, and returns how many there are. */
function pick({ number, log }: Block, revision: number, from: Day, to: Day): number {
  entriesAsOf(log, revision, byOffset);
  const last = Math.min(BLOCK_DAYS - 1, to - number * BLOCK_DAYS);
  let count = 0;
  for (let offset = Math.max(0, from - number * BLOCK_DAYS); offset <= last; offset += 1)
    if (byOffset[offset] >= 0) picked[count++] = byOffset[offset];
  return count;
}

/** Whether the log can be copied as it is: every entry is in force and in order of day, as after one or daily imports. */
function isAllInForce({ number, log }: Block, revision: number, from: Day, to: Day): boolean {
  const { size, offset, values } = log;
  const first = number * BLOCK_DAYS;
  const prices = values[BID] ?? values[PRICE];
  if (!prices || log.revision[size - 1] > revision || first + offset[0] < from || first + offset[size - 1] > to)
    return false;
  for (let at = 0; at < size; at += 1)
    if (Number.isNaN(prices[at]) || (at > 0 && offset[at] <= offset[at - 1])) return false;
  return true;
}

/** Where a series' columns stand in a buffer: the values in use, and then date, revision, source and line. */
export interface Placed {
  start: number;
  /** The rows that each column has room for, and those that it holds. */
  room: number;
  size: number;
  /** A bit for each value column that has room, and for each that is not wholly blank. */
  inUse: number;
  stated: number;
}

function placeFor(blocks: readonly Block[], start: number): Placed {
  let [room, inUse] = [0, 0];
  for (const { log } of blocks) {
    room += Math.min(log.size, BLOCK_DAYS);
    for (let column = 0; column < log.values.length; column += 1) if (log.values[column]) inUse |= 1 << column;
  }
  return { start, room, size: room, inUse, stated: inUse };
}

/** The bytes that `unpackInto` needs. */
export function bytesFor(blocks: readonly Block[]): number {
  const { room, inUse } = placeFor(blocks, 0);
  return room * (16 + 8 * VALUE_COLUMNS.filter((_, column) => inUse & (1 << column)).length);
}

export function columnsAt(
  buffer: ArrayBuffer,
  { start, room, size, inUse, stated }: Placed,
  fixing: string | null,
): StoredPrices {
  let next = start;
  const values = (column: number): Float64Array | null => {
    if (!(inUse & (1 << column))) return null;
    next += 8 * room;
    return stated & (1 << column) ? new Float64Array(buffer, next - 8 * room, size) : null;
  };
  const integers = (column: number): Int32Array => new Int32Array(buffer, next + 4 * room * column, size);
  return {
    fixing,
    bid: values(0),
    ask: values(1),
    price: values(2),
    accrued: values(3),
    yield: values(4),
    date: integers(0),
    revision: integers(1),
    source: integers(2),
    line: integers(3),
  };
}

/** Writes the rows of one series at a revision, from its blocks in order, into `buffer` from byte `start`. */
export function unpackInto(
  buffer: ArrayBuffer,
  start: number,
  blocks: readonly Block[],
  revision: number,
  { first, last }: Span,
): Placed {
  const place = placeFor(blocks, start);
  const target = columnsAt(buffer, place, null);
  const values = VALUE_COLUMNS.map((name) => target[name]);
  const { date } = target;
  let size = 0;
  for (const block of blocks) {
    const { number, log } = block;
    const isWhole = isAllInForce(block, revision, first, last);
    const count = isWhole ? log.size : pick(block, revision, first, last);
    const copy = (stored: Column | null, column: Column): void => {
      if (!stored) column.fill(NaN, size, size + count);
      else if (isWhole) column.set(stored, size);
      else for (let at = 0; at < count; at += 1) column[size + at] = stored[picked[at]];
    };
    for (let at = 0; at < count; at += 1) date[size + at] = number * BLOCK_DAYS + log.offset[isWhole ? at : picked[at]];
    copy(log.revision, target.revision);
    copy(log.source, target.source);
    copy(log.line, target.line);
    values.forEach((column, at) => column && copy(log.values[at], column));
    size += count;
  }
  const isStated = (column: Float64Array | null): boolean =>
    column?.some((value, at) => at < size && !Number.isNaN(value)) ?? false;
  return { ...place, size, stated: values.reduce((bits, column, at) => bits | (isStated(column) ? 1 << at : 0), 0) };
}

export function unpack(blocks: readonly Block[], fixing: string | null, revision: number, span: Span): StoredPrices {
  const buffer = new ArrayBuffer(bytesFor(blocks));
  return columnsAt(buffer, unpackInto(buffer, 0, blocks, revision, span), fixing);
}
