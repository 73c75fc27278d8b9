import type { Day } from '../../core/dates/day.ts';

// A block holds one bond's prices at one fixing for 128 days, as a log to which entries are only ever added.
// Its bytes, little-endian: the number of entries and a bit for each value column in use (two int32); then, column
// by column, the values in use (float64, NaN for a blank), revision, source and line (int32), and the day (uint8).

export const BLOCK_DAYS = 128;
export const VALUE_COLUMNS = ['bid', 'ask', 'price', 'accrued', 'yield'] as const;
export const [BID, ASK, PRICE] = [0, 1, 2];
const HEADER_BYTES = 8;
const BYTES_BESIDE_VALUES = 13;

export interface PriceLog {
  size: number;
  /** In the order of VALUE_COLUMNS; null where no entry has a value. */
  values: readonly (Float64Array | null)[];
  revision: Int32Array;
  source: Int32Array;
  line: Int32Array;
  /** Days since the block's first. */
  offset: Uint8Array;
}

export interface Block {
  /** Its first day is this many times BLOCK_DAYS. */
  number: number;
  log: PriceLog;
}

export function blockOf(day: Day): number {
  return Math.floor(day / BLOCK_DAYS);
}

export function valueAt(log: PriceLog, column: number, entry: number): number {
  const values = log.values[column];
  return values ? values[entry] : NaN;
}

/** Every row has a price of some kind, so an entry without one records a removal. */
export function isRemoval(log: PriceLog, entry: number): boolean {
  return (
    Number.isNaN(valueAt(log, BID, entry)) &&
    Number.isNaN(valueAt(log, PRICE, entry)) &&
    Number.isNaN(valueAt(log, ASK, entry))
  );
}

/** For each day of the block, the entry in force at the revision, or -1. */
export function entriesAsOf(log: PriceLog, revision: number, entries = new Int32Array(BLOCK_DAYS)): Int32Array {
  entries.fill(-1);
  const { size, offset, revision: written } = log;
  const prices = log.values[BID] ?? log.values[PRICE];
  for (let entry = 0; entry < size && written[entry] <= revision; entry += 1)
    entries[offset[entry]] = (prices !== null && prices[entry] > 0) || !isRemoval(log, entry) ? entry : -1;
  return entries;
}

function byteLength(size: number, inUse: number): number {
  const columns = VALUE_COLUMNS.filter((_, column) => inUse & (1 << column)).length;
  return HEADER_BYTES + size * (8 * columns + BYTES_BESIDE_VALUES);
}

function viewOf(buffer: ArrayBufferLike, start: number, size: number, inUse: number): PriceLog {
  let next = start + HEADER_BYTES;
  const take = (width: number): number => (next += width * size) - width * size;
  return {
    size,
    values: VALUE_COLUMNS.map((_, column) => (inUse & (1 << column) ? new Float64Array(buffer, take(8), size) : null)),
    revision: new Int32Array(buffer, take(4), size),
    source: new Int32Array(buffer, take(4), size),
    line: new Int32Array(buffer, take(4), size),
    offset: new Uint8Array(buffer, take(1), size),
  };
}

/** Null where the bytes are not a log. */
export function decodeLog(bytes: Uint8Array): PriceLog | null {
  if (bytes.length < HEADER_BYTES) return null;
  const { buffer, byteOffset } = bytes.byteOffset % 8 === 0 ? bytes : new Uint8Array(bytes);
  const [size, inUse] = new Int32Array(buffer, byteOffset, 2);
  return bytes.length === byteLength(size, inUse) ? viewOf(buffer, byteOffset, size, inUse) : null;
}

export interface RowSource {
  source: number;
  lines: Int32Array;
  columns: readonly (Float64Array | undefined)[];
}

const ALL_COLUMNS = (1 << VALUE_COLUMNS.length) - 1;

interface Written {
  log: PriceLog;
  bytes: Uint8Array;
}

/** Appends one revision's entries to a log, at most one for each day. One writer is reused for many blocks. */
export class LogWriter {
  /** The new entries. */
  readonly #added = viewOf(new ArrayBuffer(byteLength(BLOCK_DAYS, ALL_COLUMNS)), 0, BLOCK_DAYS, ALL_COLUMNS);
  readonly #values = this.#added.values as readonly Float64Array[];
  readonly #revision: number;
  #inUse = 0;
  #scratch = new Uint8Array(0);
  /** Views of the scratch bytes, by size and columns in use: making them anew costs more than filling them. */
  readonly #views = new Map<number, Written>();

  constructor(revision: number) {
    this.#revision = revision;
    this.#added.size = 0;
  }

  get isEmpty(): boolean {
    return this.#added.size === 0;
  }

  /** `values` are in the order of VALUE_COLUMNS. */
  add(offset: number, source: number, line: number, values: ArrayLike<number>): void {
    const added = this.#added;
    const entry = added.size++;
    added.offset[entry] = offset;
    added.revision[entry] = this.#revision;
    added.source[entry] = source;
    added.line[entry] = line;
    for (let column = 0; column < VALUE_COLUMNS.length; column += 1) {
      this.#values[column][entry] = values[column];
      if (!Number.isNaN(values[column])) this.#inUse |= 1 << column;
    }
  }

  /** Adds rows of a batch, column by column. `columns` are in the order of VALUE_COLUMNS. */
  addRows({ source, lines, columns }: RowSource, rows: Int32Array, days: Int32Array): void {
    const added = this.#added;
    const { offset, line } = added;
    const start = added.size;
    const end = (added.size += rows.length);
    added.revision.fill(this.#revision, start, end);
    added.source.fill(source, start, end);
    const firstDay = blockOf(days[0]) * BLOCK_DAYS;
    for (let at = 0; at < rows.length; at += 1) {
      offset[start + at] = days[at] - firstDay;
      line[start + at] = lines[rows[at]];
    }
    for (let column = 0; column < VALUE_COLUMNS.length; column += 1) {
      const from = columns[column];
      const to = this.#values[column];
      if (!from) to.fill(NaN, start, end);
      else if (copyRows(from, rows, to, start)) this.#inUse |= 1 << column;
    }
  }

  /** Returns the stored log with the new entries appended. The result is valid until the next call. */
  finish(stored: PriceLog | undefined): Written {
    const kept = stored?.size ?? 0;
    const size = kept + this.#added.size;
    const inUse = (stored?.values ?? []).reduce((bits, values, at) => bits | (values ? 1 << at : 0), this.#inUse);
    const written = this.#viewFor(size, inUse);
    if (stored) copyEntries(stored, written.log, 0);
    copyEntries(this.#added, written.log, kept);
    this.#added.size = 0;
    this.#inUse = 0;
    return written;
  }

  #viewFor(size: number, inUse: number): Written {
    const length = byteLength(size, inUse);
    if (this.#scratch.length < length) {
      this.#scratch = new Uint8Array(2 * length);
      this.#views.clear();
    }
    const { buffer } = this.#scratch;
    new Int32Array(buffer, 0, 2).set([size, inUse]);
    const key = size * (ALL_COLUMNS + 1) + inUse;
    const view = this.#views.get(key) ?? {
      log: viewOf(buffer, 0, size, inUse),
      bytes: this.#scratch.subarray(0, length),
    };
    this.#views.set(key, view);
    return view;
  }
}

/** Returns whether any of the rows has a value. */
function copyRows(from: Float64Array, rows: Int32Array, to: Float64Array, start: number): boolean {
  for (let at = 0; at < rows.length; at += 1) to[start + at] = from[rows[at]];
  for (let at = 0; at < rows.length; at += 1) if (!Number.isNaN(to[start + at])) return true;
  return false;
}

function copyEntries(from: PriceLog, to: PriceLog, start: number): void {
  const { size } = from;
  for (let column = 0; column < VALUE_COLUMNS.length; column += 1) {
    const values = from.values[column];
    const target = to.values[column];
    if (!values) target?.fill(NaN, start, start + size);
    else if (target) for (let entry = 0; entry < size; entry += 1) target[start + entry] = values[entry];
  }
  for (let entry = 0; entry < size; entry += 1) {
    to.revision[start + entry] = from.revision[entry];
    to.source[start + entry] = from.source[entry];
    to.line[start + entry] = from.line[entry];
    to.offset[start + entry] = from.offset[entry];
  }
}
