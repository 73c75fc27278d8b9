import { lastOnOrBefore } from '../../../core/dates/day.ts';
import { cellTooLong, LIMITS, moreThan, tooLarge, tooWide } from './limits.ts';
import { copiedInto, type Piece, QUOTE, TextColumn } from './text-column.ts';

// Rows may be ragged (titles, footnotes, damage) and each must keep its line number. The fast CSV libraries give
// neither: they let a short row swallow the next line. So the text is cut up here.

export const [LINE_FEED, RETURN] = [0x0a, 0x0d];
const SPACE = 0x20;
const UNFINISHED = -1;

/** The cells of delimited UTF-8 text, which is given piece by piece and need never be in memory whole. */
export class TextTable {
  readonly columns: TextColumn[] = [];
  rowCount = 0;
  /** The line of a quotation mark that is never closed. */
  unclosed: number | null = null;
  #widths = new Uint16Array(256);
  /** For each line break inside a cell, the row after it. */
  readonly #rowsAfterBreaks: number[] = [];
  readonly #separator: number;
  readonly #stops = new Uint8Array(256);
  readonly #size: number;
  #bytesRead = 0;
  /** Of the row in hand. */
  readonly #cellEnds = new Int32Array(LIMITS.columns);
  #breaks = 0;

  /** `size` is that of the whole text, in bytes. */
  constructor(separator: number, size: number) {
    this.#separator = separator;
    this.#size = size;
    for (const code of [separator, LINE_FEED, RETURN, QUOTE]) this.#stops[code] = 1;
  }

  width(row: number): number {
    return this.#widths[row];
  }

  line(row: number): number {
    return row + 1 + (this.#rowsAfterBreaks.length > 0 ? lastOnOrBefore(this.#rowsAfterBreaks, row) + 1 : 0);
  }

  /** Takes the rows that are whole, and gives the length of their text. The rest must open the next piece. */
  add(piece: Uint8Array, isLast: boolean): number {
    const text = { bytes: piece, view: new DataView(piece.buffer, piece.byteOffset, piece.length) };
    let at = 0;
    while (at < piece.length) {
      const width = this.#cutRow(piece, at, isLast);
      if (width === UNFINISHED) break;
      const end = this.#keepRow(text, at, width);
      at = end + 1 < piece.length && piece[end] === RETURN && piece[end + 1] === LINE_FEED ? end + 2 : end + 1;
    }
    this.#bytesRead += at;
    if (piece.length - at > LIMITS.lineBytes) throw this.#tooLong();
    return Math.min(at, piece.length);
  }

  /** Finds where the row's cells end, and gives their number. */
  #cutRow(piece: Uint8Array, start: number, isLast: boolean): number {
    const stops = this.#stops;
    const { length } = piece;
    let width = 0;
    let cellStart = start;
    this.#breaks = 0;
    for (let at = start; ; at += 1) {
      while (at < length && stops[piece[at]] === 0) at += 1;
      if (at - cellStart > LIMITS.cellBytes) throw cellTooLong(this.line(this.rowCount));
      // What a piece's last byte means may depend on the next one.
      if (at >= length - 1 && !isLast) return UNFINISHED;
      const code = at < length ? piece[at] : LINE_FEED;
      if (code === QUOTE) {
        at = this.#pastQuotation(piece, cellStart, at, isLast);
        continue;
      }
      if (width === LIMITS.columns) throw tooWide(this.line(this.rowCount));
      this.#cellEnds[width++] = at;
      cellStart = at + 1;
      if (code === this.#separator) continue;
      if (at - start > LIMITS.lineBytes) throw this.#tooLong();
      return width;
    }
  }

  /** The mark that closes the one at `opening`, if that opens its cell. Otherwise it is part of the text. */
  #pastQuotation(piece: Uint8Array, cellStart: number, opening: number, isLast: boolean): number {
    for (let at = opening - 1; at >= cellStart; at -= 1) if (piece[at] !== SPACE) return opening;
    const end = Math.min(piece.length, opening + LIMITS.cellBytes + 1);
    for (let at = opening + 1; at < end; at += 1) {
      const code = piece[at];
      if (code > QUOTE) continue;
      const next = at + 1 < piece.length ? piece[at + 1] : 0;
      if (code === QUOTE && next !== QUOTE) return at;
      if (code === QUOTE) at += 1;
      else if (code === LINE_FEED || (code === RETURN && next !== LINE_FEED)) this.#breaks += 1;
    }
    if (isLast) this.unclosed ??= this.line(this.rowCount);
    return end - 1;
  }

  /** Gives the end of its last cell. */
  #keepRow(text: Piece, start: number, width: number): number {
    const { columns, rowCount: row } = this;
    if (row === this.#widths.length || width > columns.length) this.#makeRoom(width, this.#bytesRead + start);
    let end = start - 1;
    for (let at = 0; at < width; at += 1) {
      columns[at].set(row, text, end + 1, this.#cellEnds[at], this.#widths.length);
      end = this.#cellEnds[at];
    }
    this.#widths[row] = width;
    this.rowCount = row + 1;
    for (; this.#breaks > 0; this.#breaks -= 1)
      if (this.#rowsAfterBreaks.push(row + 1) > LIMITS.otherRows)
        throw tooLarge(`its cells hold ${moreThan(LIMITS.otherRows, 'line breaks')}`);
    return end;
  }

  /** For the whole text, if the rest is like what has been read. Room that stays empty costs no memory. */
  #makeRoom(width: number, bytesRead: number): void {
    const { columns, rowCount } = this;
    while (columns.length < width) columns.push(new TextColumn());
    const mostRows = Math.min(LIMITS.rows, Math.floor(LIMITS.cells / columns.length));
    if (rowCount >= mostRows)
      throw tooLarge(
        `it has ${rowCount >= LIMITS.rows ? moreThan(LIMITS.rows, 'rows') : moreThan(LIMITS.cells, 'cells')}`,
      );
    const wanted =
      rowCount < this.#widths.length ? this.#widths.length : 1.25 * rowCount * Math.max(1, this.#size / bytesRead);
    this.#widths = copiedInto(
      new Uint16Array(Math.min(mostRows, Math.ceil(wanted))),
      this.#widths.subarray(0, rowCount),
    );
  }

  #tooLong(): Error {
    return tooLarge(
      `line ${this.line(this.rowCount)} is longer than ${LIMITS.lineBytes / 1e6} MB`,
      'Check that its rows end in line breaks.',
    );
  }
}
