import type { Day } from '../../core/dates/day.ts';
import { memoize } from '../../core/memoize.ts';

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

/** Prices that are to be written. */
export interface PriceRows {
  day: Int32Array;
  line: Int32Array;
  /** In the order of VALUE_COLUMNS. */
  values: readonly (Float64Array | null)[];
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

  readonly #firstAdded = memoize((size: number) => firstEntries(this.#added, size));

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

  /** Adds the rows from `first` up to `last`, column by column. They are of one block and one source. */
  addRows(source: number, { day, line, values }: PriceRows, first: number, last: number): void {
    const added = this.#added;
    const start = added.size;
    const end = (added.size += last - first);
    const shift = first - start;
    const firstDay = blockOf(day[first]) * BLOCK_DAYS;
    const { offset: offsets, line: lines, revision: revisions, source: sources } = added;
    const revision = this.#revision;
    for (let entry = start; entry < end; entry += 1) {
      offsets[entry] = day[entry + shift] - firstDay;
      lines[entry] = line[entry + shift];
      revisions[entry] = revision;
      sources[entry] = source;
    }
    for (let column = 0; column < VALUE_COLUMNS.length; column += 1) {
      const from = values[column];
      const to = this.#values[column];
      if (!from) to.fill(NaN, start, end);
      else if (copyValues(from, shift, to, start, end)) this.#inUse |= 1 << column;
    }
  }

  /** Returns the stored log with the new entries appended. The result is valid until the next call. */
  finish(stored: PriceLog | undefined): Written {
    const kept = stored?.size ?? 0;
    const size = kept + this.#added.size;
    const inUse = (stored?.values ?? []).reduce((bits, values, at) => bits | (values ? 1 << at : 0), this.#inUse);
    const written = this.#viewFor(size, inUse);
    if (stored) copyEntries(stored, written.log, 0);
    copyEntries(this.#firstAdded(this.#added.size), written.log, kept);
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
function copyValues(from: Float64Array, shift: number, to: Float64Array, start: number, end: number): boolean {
  for (let at = start; at < end; at += 1) to[at] = from[at + shift];
  for (let at = start; at < end; at += 1) if (!Number.isNaN(to[at])) return true;
  return false;
}

function firstEntries({ values, revision, source, line, offset }: PriceLog, size: number): PriceLog {
  return {
    size,
    values: values.map((column) => column?.subarray(0, size) ?? null),
    revision: revision.subarray(0, size),
    source: source.subarray(0, size),
    line: line.subarray(0, size),
    offset: offset.subarray(0, size),
  };
}

function copyEntries(from: PriceLog, to: PriceLog, start: number): void {
  const { size } = from;
  for (let column = 0; column < VALUE_COLUMNS.length; column += 1) {
    const values = from.values[column];
    const target = to.values[column];
    if (!values) target?.fill(NaN, start, start + size);
    else target?.set(values, start);
  }
  to.revision.set(from.revision, start);
  to.source.set(from.source, start);
  to.line.set(from.line, start);
  to.offset.set(from.offset, start);
}
