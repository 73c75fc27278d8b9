import { lastOnOrBefore } from '../../../core/dates/day.ts';
import { cellTooLong, LIMITS, moreThan, tooLarge, tooWide } from './limits.ts';
import { copiedInto, type Piece, QUOTE, TextColumn, UNEXPECTED } from './text-column.ts';

// Rows may be ragged (titles, footnotes, damage), and each must keep its line number. The fast CSV libraries support
// neither, and let a short row swallow the next line, so the text is parsed here.

export const LINE_FEED = 0x0a;
export const RETURN = 0x0d;
const SPACE = 0x20;
const UNFINISHED = -2;

/** The cells of delimited UTF-8 text. The text is added in pieces, so it never has to be in memory all at once. */
export class TextTable {
  readonly columns: TextColumn[] = [];
  rowCount = 0;
  /** The line of a quotation mark that is never closed. */
  unclosed: number | null = null;
  #widths = new Uint16Array(256);
  /** For each line break inside a cell, the row after it. */
  readonly #rowsAfterBreaks: number[] = [];
  readonly #separator: number;
  readonly #ends = new Uint8Array(256);
  readonly #size: number;
  #bytesRead = 0;
  /** The line breaks inside the cells of the current row. */
  #breaks = 0;
  /** The fast path does not count line breaks inside a cell, so it is turned off once one has been seen. */
  #hasBreaks = false;
  /** How far the fast path got into the current row. */
  #cellsDone = 0;
  #nextCell = 0;

  /** `size` is that of the whole text, in bytes. */
  constructor(separator: number, size: number) {
    this.#separator = separator;
    this.#size = size;
    for (const code of [separator, LINE_FEED, RETURN]) this.#ends[code] = 1;
  }

  width(row: number): number {
    return this.#widths[row];
  }

  line(row: number): number {
    return row + 1 + (this.#rowsAfterBreaks.length > 0 ? lastOnOrBefore(this.#rowsAfterBreaks, row) + 1 : 0);
  }

  /** Parses the complete rows, and returns the number of bytes consumed. The rest must start the next piece. */
  add(piece: Uint8Array, isLast: boolean): number {
    const view = new DataView(piece.buffer, piece.byteOffset, piece.length);
    const text = { bytes: piece, view, separator: this.#separator, ends: this.#ends };
    let at = 0;
    while (at < piece.length) {
      at = this.#addExpectedRows(text, at);
      if (at === piece.length) break;
      const end = this.#addRow(text, at, isLast);
      if ((end === UNFINISHED ? piece.length : end) - at > LIMITS.lineBytes) throw this.#tooLong(end === UNFINISHED);
      if (end === UNFINISHED) break;
      at = end + 1 < piece.length && piece[end] === RETURN && piece[end + 1] === LINE_FEED ? end + 2 : end + 1;
    }
    this.#bytesRead += at;
    return Math.min(at, piece.length);
  }

  /** The fast path: adds rows while every cell is as its column predicts, and returns the start of the first other row. */
  #addExpectedRows(text: Piece, from: number): number {
    const { columns } = this;
    const { bytes, separator } = text;
    const widths = this.#widths;
    const last = columns.length - 1;
    let start = from;
    this.#cellsDone = 0;
    while (!this.#hasBreaks && last >= 0 && this.rowCount < widths.length) {
      const row = this.rowCount;
      let end = start - 1;
      for (let at = 0; at <= last; at += 1) {
        const cell = end + 1;
        end = columns[at].setIfExpected(row, text, cell);
        if (end === UNEXPECTED) {
          this.#cellsDone = at;
          this.#nextCell = cell;
          return start;
        }
        if ((bytes[end] === separator) === (at === last)) return start;
      }
      if (end - start > LIMITS.lineBytes) return start;
      widths[row] = last + 1;
      this.rowCount = row + 1;
      start = bytes[end] === RETURN && bytes[end + 1] === LINE_FEED ? end + 2 : end + 1;
    }
    return start;
  }

  /** Returns the end of the row's last cell. An unfinished row is parsed again later, with the same result. */
  #addRow(text: Piece, start: number, isLast: boolean): number {
    const { columns, rowCount: row } = this;
    const { bytes, separator } = text;
    if (row === this.#widths.length) this.#makeRoom(columns.length, start);
    this.#breaks = 0;
    let width = this.#cellsDone;
    let end = (width > 0 ? this.#nextCell : start) - 1;
    do {
      if (width === columns.length) this.#makeRoom(width + 1, start);
      const column = columns[width++];
      const at = end + 1;
      end = this.#hasBreaks ? UNEXPECTED : column.setIfExpected(row, text, at);
      if (end !== UNEXPECTED) continue;
      end = this.#cellEnd(bytes, at, isLast);
      if (end === UNFINISHED) return UNFINISHED;
      column.set(row, text, at, end, this.#widths.length);
    } while (end < bytes.length && bytes[end] === separator);
    this.#widths[row] = width;
    this.rowCount = row + 1;
    for (; this.#breaks > 0; this.#breaks -= 1)
      if (this.#rowsAfterBreaks.push(row + 1) > LIMITS.otherRows)
        throw tooLarge(`its cells hold ${moreThan(LIMITS.otherRows, 'line breaks')}`);
    return end;
  }

  #cellEnd(piece: Uint8Array, start: number, isLast: boolean): number {
    const ends = this.#ends;
    const { length } = piece;
    let at = start;
    while (at < length && piece[at] === SPACE && ends[SPACE] === 0) at += 1;
    if (at < length && piece[at] === QUOTE) at = this.#pastQuotation(piece, at, isLast);
    while (at < length && ends[piece[at]] === 0) at += 1;
    if (at - start > LIMITS.cellBytes) throw cellTooLong(this.line(this.rowCount));
    // The meaning of a piece's last byte may depend on the next piece.
    return at >= length - 1 && !isLast ? UNFINISHED : at;
  }

  #pastQuotation(piece: Uint8Array, opening: number, isLast: boolean): number {
    const end = Math.min(piece.length, opening + LIMITS.cellBytes + 1);
    for (let at = opening + 1; at < end; at += 1) {
      const code = piece[at];
      if (code > QUOTE) continue;
      const next = at + 1 < piece.length ? piece[at + 1] : 0;
      if (code === QUOTE && next !== QUOTE) return at + 1;
      if (code === QUOTE) at += 1;
      else if (code === LINE_FEED || (code === RETURN && next !== LINE_FEED)) {
        this.#breaks += 1;
        this.#hasBreaks = true;
      }
    }
    if (isLast) this.unclosed ??= this.line(this.rowCount);
    return end;
  }

  /** Allocates for the whole text, estimated from what has been read. Space that stays unused costs no memory. */
  #makeRoom(width: number, at: number): void {
    const { columns, rowCount } = this;
    if (width > LIMITS.columns) throw tooWide(this.line(rowCount));
    if (width > columns.length) columns.push(new TextColumn());
    const mostRows = Math.min(LIMITS.rows, Math.floor(LIMITS.cells / columns.length));
    if (rowCount >= mostRows)
      throw tooLarge(
        `it has ${rowCount >= LIMITS.rows ? moreThan(LIMITS.rows, 'rows') : moreThan(LIMITS.cells, 'cells')}`,
      );
    if (rowCount < this.#widths.length) this.#widths = this.#widths.subarray(0, mostRows);
    else {
      const expected = 1.25 * rowCount * Math.max(1, this.#size / (this.#bytesRead + at));
      this.#widths = copiedInto(new Uint16Array(Math.min(mostRows, Math.ceil(expected))), this.#widths);
    }
  }

  #tooLong(isUnfinished: boolean): Error {
    return tooLarge(
      `line ${this.line(this.rowCount - (isUnfinished ? 0 : 1))} is longer than ${LIMITS.lineBytes / 1e6} MB`,
      'Check that its rows end in line breaks.',
    );
  }
}
