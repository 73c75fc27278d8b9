import { release } from '../../long-columns.ts';
import type { DecimalMark } from '../choices.ts';
import { COMMA, hasComma, NINE, Packer, POINT, textOfPacked, valueOfPacked, ZERO } from './packed-number.ts';

export const QUOTE = 0x22;
const MINUS = 0x2d;
export const UNEXPECTED = -1;
const POWERS_OF_TEN = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));
/** Enough for any double that a program prints without an exponent. */
const LONGEST_NUMBER = 25;
/** A column with more distinct entries than this rarely repeats itself, so deduplication stops. */
const MOST_SHARED = 130_000;

/** Some text, with a view for reading it four bytes at a time. */
export interface Piece {
  bytes: Uint8Array;
  view: DataView;
  separator: number;
  /** 1 for each byte that ends a cell. */
  ends: Uint8Array;
}

/** An entry number for each row. */
export type Entries = Uint16Array | Int32Array;

const isDigit = (code: number): boolean => code >= ZERO && code <= NINE;
const viewOf = (bytes: Buffer): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

function unquoted(raw: string): string {
  let text = raw.trim();
  for (;;) {
    // ="00123" is how exports stop Excel from dropping leading zeros.
    const start = text.startsWith('="') ? 2 : 1;
    if (text.charCodeAt(start - 1) !== QUOTE || text.length <= start || !text.endsWith('"')) return text;
    text = text.slice(start, -1).replaceAll('""', '"').trim();
    if (!text.startsWith('="')) return text;
  }
}

function hashOf(text: DataView, start: number, end: number): number {
  let hash = 0;
  let at = start;
  for (; at + 4 <= end; at += 4) hash = Math.imul(hash ^ (hash >>> 15) ^ text.getInt32(at, true), 0x9e3779b1);
  for (; at < end; at += 1) hash = Math.imul(hash ^ text.getUint8(at), 0x9e3779b1);
  return hash ^ (hash >>> 15);
}

/**
 * One column of delimited text. Dates and ids repeat, so each distinct cell text is stored once as an entry, and each
 * row holds an entry number. Entry 0 is the empty cell, and a negative entry is a packed number.
 */
export class TextColumn {
  entryCount = 1;
  #entryOfRow: Entries = new Uint16Array(0);
  #isNarrow = true;
  #bytes = Buffer.alloc(64);
  #view = viewOf(this.#bytes);
  /** Where each entry starts in `#bytes`, and so where the one before it ends. */
  #starts = new Int32Array(8);
  /** A hash table of entries, at most half full. */
  #slots = new Int32Array(16);
  #previous = 0;
  /** For each entry, the entry that followed it in the next row last time. */
  #successors = new Int32Array(8);
  readonly #packer = new Packer();
  readonly #texts: (string | undefined)[] = [];

  /** `rowsExpected` lets a long column be allocated once, instead of being copied repeatedly as it grows. */
  set(row: number, { bytes, view, separator }: Piece, start: number, end: number, rowsExpected: number): void {
    if (start === end) return;
    const quotes = end - start > 2 && bytes[start] === QUOTE && bytes[end - 1] === QUOTE ? 1 : 0;
    let entry = this.#packer.read(bytes, start + quotes, quotes ? QUOTE : separator);
    if (entry === 0 || this.#packer.end !== end - quotes)
      entry = this.entryCount > MOST_SHARED ? this.#append(view, start, end) : this.#share(view, start, end);
    if (row >= this.#entryOfRow.length || (this.#isNarrow && entry >>> 16 !== 0))
      this.#resize(rowsExpected, row, entry);
    if (entry > 0 && this.#previous > 0) this.#successors[this.#previous] = entry;
    this.#entryOfRow[row] = this.#previous = entry;
  }

  /**
   * The fast path, which avoids scanning for the end of the cell. It predicts another number or, as in a sorted file,
   * the entry that came next last time. If that is right it stores the cell and returns its end, and otherwise
   * `UNEXPECTED`.
   */
  setIfExpected(row: number, { bytes, view, separator, ends }: Piece, start: number): number {
    let entry: number;
    let end: number;
    if (this.#previous < 0) {
      entry = this.#packer.read(bytes, start, separator);
      end = this.#packer.end;
    } else {
      entry = this.#successors[this.#previous];
      end = start + this.#starts[entry + 1] - this.#starts[entry];
    }
    if (entry === 0 || end >= bytes.length - 1 || ends[bytes[end]] === 0) return UNEXPECTED;
    if (row >= this.#entryOfRow.length || (entry > 0 && !this.#matches(entry, view, start, end))) return UNEXPECTED;
    this.#entryOfRow[row] = this.#previous = entry;
    return end;
  }

  entryAt(row: number): number {
    return row < this.#entryOfRow.length ? this.#entryOfRow[row] : 0;
  }

  /** The entries of ascending rows. Consecutive rows, as in nearly every file, need no copy. */
  entriesAt(rows: Int32Array): Entries {
    const [first, last] = [rows[0], rows[rows.length - 1]];
    return last - first === rows.length - 1 && last < this.#entryOfRow.length
      ? this.#entryOfRow.subarray(first, last + 1)
      : rows.map((row) => this.entryAt(row));
  }

  /** The first row from `row` on that may not start with a digit, or `end`. */
  endOfDigits(row: number, end: number): number {
    const entries = this.#entryOfRow;
    const last = Math.min(end, entries.length);
    let at = row;
    for (let known = -1; at < last; at += 1) {
      const entry = entries[at];
      if (entry < 0 || entry === known) continue;
      if (!this.startsWithDigit(entry)) break;
      known = entry;
    }
    return at;
  }

  release(): void {
    release(this.#entryOfRow);
  }

  /** Trimmed, and without its quotation marks. */
  text(entry: number): string {
    if (entry < 0) return textOfPacked(entry);
    if (entry < this.#texts.length && this.#texts[entry] !== undefined) return this.#texts[entry];
    const text = unquoted(this.#bytes.toString('utf8', this.#starts[entry], this.#starts[entry + 1]));
    if (this.entryCount > MOST_SHARED) return text;
    while (this.#texts.length <= entry) this.#texts.push(undefined);
    return (this.#texts[entry] = text);
  }

  /** May wrongly return false for an entry that is padded with spaces. */
  startsWithDigit(entry: number): boolean {
    if (entry <= 0) return entry < 0;
    const start = this.#starts[entry];
    const last = this.#starts[entry + 1] - 1;
    const isQuoted = last > start && this.#bytes[start] === QUOTE && this.#bytes[last] === QUOTE;
    return isDigit(this.#bytes[isQuoted ? start + 1 : start]);
  }

  /** Parses digits with an optional minus, decimal mark and quotes, which covers nearly all cells. NaN for anything else. */
  number(entry: number, decimalMark: DecimalMark): number {
    if (entry < 0) return hasComma(entry) === (decimalMark === 'comma') ? valueOfPacked(entry) : NaN;
    const bytes = this.#bytes;
    let start = this.#starts[entry];
    let end = this.#starts[entry + 1];
    if (end - start > 2 && bytes[start] === QUOTE && bytes[end - 1] === QUOTE) {
      start += 1;
      end -= 1;
    }
    const isNegative = start < end && bytes[start] === MINUS;
    if (isNegative) start += 1;
    const mark = decimalMark === 'point' ? POINT : COMMA;
    let digits = 0;
    let point = -1;
    for (let at = start; at < end; at += 1) {
      const code = bytes[at];
      if (isDigit(code)) digits = digits * 10 + (code - ZERO);
      else if (code === mark && point < 0) point = at;
      else return NaN;
    }
    if (end - start === (point < 0 ? 0 : 1) || end - start > LONGEST_NUMBER) return NaN;
    // Up to 15 digits, both terms are exact, so their quotient is the correctly rounded value.
    const value =
      end - start > 15
        ? Number(bytes.toString('latin1', start, end).replace(',', '.'))
        : digits / POWERS_OF_TEN[point < 0 ? 0 : end - 1 - point];
    return isNegative ? 0 - value : value;
  }

  /** Wraps a test of a row's text, so that it runs only once for each entry. */
  rowTest(holds: (text: string) => boolean): (row: number) => boolean {
    const verdicts = new Int8Array(this.entryCount);
    return (row) => {
      const entry = this.entryAt(row);
      if (entry < 0) return holds(this.text(entry));
      return (verdicts[entry] ||= holds(this.text(entry)) ? 1 : -1) > 0;
    };
  }

  #share(text: DataView, start: number, end: number): number {
    const slots = this.#slots;
    const mask = slots.length - 1;
    let slot = hashOf(text, start, end) & mask;
    for (; slots[slot] !== 0; slot = (slot + 1) & mask)
      if (this.#matches(slots[slot], text, start, end)) return slots[slot];
    const entry = (slots[slot] = this.#append(text, start, end));
    if (2 * entry > slots.length) this.#rehash();
    return entry;
  }

  #matches(entry: number, text: DataView, start: number, end: number): boolean {
    const view = this.#view;
    const shift = this.#starts[entry] - start;
    if (this.#starts[entry + 1] - shift !== end) return false;
    if (end - start < 4) {
      for (let at = start; at < end; at += 1) if (text.getUint8(at) !== view.getUint8(at + shift)) return false;
      return true;
    }
    // The last four bytes may overlap those before them.
    for (let at = start; at + 4 < end; at += 4)
      if (text.getInt32(at, true) !== view.getInt32(at + shift, true)) return false;
    return text.getInt32(end - 4, true) === view.getInt32(end - 4 + shift, true);
  }

  #append(text: DataView, start: number, end: number): number {
    const entry = this.entryCount++;
    const shift = this.#starts[entry] - start;
    if (end + shift > this.#bytes.length) {
      const larger = Buffer.alloc(2 * (end + shift));
      this.#bytes.copy(larger);
      [this.#bytes, this.#view] = [larger, viewOf(larger)];
    }
    if (entry + 1 === this.#starts.length) {
      this.#starts = copiedInto(new Int32Array(2 * entry), this.#starts);
      this.#successors = copiedInto(new Int32Array(2 * entry), this.#successors);
    }
    const bytes = this.#bytes;
    for (let at = start; at < end; at += 1) bytes[at + shift] = text.getUint8(at);
    this.#starts[entry + 1] = end + shift;
    return entry;
  }

  #resize(rows: number, row: number, entry: number): void {
    this.#isNarrow &&= entry >>> 16 === 0;
    const room = this.#isNarrow ? new Uint16Array(rows) : new Int32Array(rows);
    this.#entryOfRow = copiedInto(room, this.#entryOfRow.subarray(0, row));
  }

  #rehash(): void {
    const slots = (this.#slots = new Int32Array(4 * this.#slots.length));
    const mask = slots.length - 1;
    for (let entry = 1; entry < this.entryCount; entry += 1) {
      let slot = hashOf(this.#view, this.#starts[entry], this.#starts[entry + 1]) & mask;
      while (slots[slot] !== 0) slot = (slot + 1) & mask;
      slots[slot] = entry;
    }
  }
}

export function copiedInto<Target extends Entries>(room: Target, values: ArrayLike<number>): Target {
  room.set(values);
  return room;
}
