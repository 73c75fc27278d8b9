import type { Day } from '../../core/dates/day.ts';
import type { PriceColumns, Span } from '../../core/market/market-data.ts';
import {
  BID,
  type Block,
  BLOCK_DAYS,
  PRICE,
  entriesAsOf,
  type PriceLog,
  VALUE_COLUMNS,
  valueAt,
} from '../sqlite/price-log.ts';

export interface StoredPrices extends PriceColumns {
  revision: Int32Array;
}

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

/** The columns that a series is written to. They have the shape of a log, apart from the day. */
interface Target extends Pick<PriceLog, 'values' | 'revision' | 'source' | 'line'> {
  date: Int32Array;
}

function copyWhole({ number, log }: Block, target: Target, start: number): number {
  const { size, offset, values } = log;
  for (let at = 0; at < size; at += 1) target.date[start + at] = number * BLOCK_DAYS + offset[at];
  target.revision.set(log.revision, start);
  target.source.set(log.source, start);
  target.line.set(log.line, start);
  for (let column = 0; column < values.length; column += 1) {
    const stored = values[column];
    if (stored) target.values[column]?.set(stored, start);
    else target.values[column]?.fill(NaN, start, start + size);
  }
  return size;
}

function copyPicked({ number, log }: Block, target: Target, start: number, count: number): number {
  for (let at = 0; at < count; at += 1) {
    const entry = picked[at];
    target.date[start + at] = number * BLOCK_DAYS + log.offset[entry];
    target.revision[start + at] = log.revision[entry];
    target.source[start + at] = log.source[entry];
    target.line[start + at] = log.line[entry];
  }
  for (const [column, values] of target.values.entries())
    for (let at = 0; values && at < count; at += 1) values[start + at] = valueAt(log, column, picked[at]);
  return count;
}

function isStated(values: Float64Array | null, size: number): boolean {
  for (let at = 0; values && at < size; at += 1) if (!Number.isNaN(values[at])) return true;
  return false;
}

/** Writes the rows of one series at a revision, from its blocks in order, into `buffer` from byte `start`. */
export function unpackInto(
  buffer: ArrayBuffer,
  start: number,
  blocks: readonly Block[],
  asOf: number,
  { first, last }: Span,
): Placed {
  const place = placeFor(blocks, start);
  const columns = columnsAt(buffer, place, null);
  const { date, revision, source, line } = columns;
  const target = { date, revision, source, line, values: VALUE_COLUMNS.map((name) => columns[name]) };
  place.size = place.stated = 0;
  for (const block of blocks)
    place.size += isAllInForce(block, asOf, first, last)
      ? copyWhole(block, target, place.size)
      : copyPicked(block, target, place.size, pick(block, asOf, first, last));
  for (const [column, values] of target.values.entries()) if (isStated(values, place.size)) place.stated |= 1 << column;
  return place;
}

export function unpack(blocks: readonly Block[], fixing: string | null, revision: number, span: Span): StoredPrices {
  const buffer = new ArrayBuffer(bytesFor(blocks));
  return columnsAt(buffer, unpackInto(buffer, 0, blocks, revision, span), fixing);
}
