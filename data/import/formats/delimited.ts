import { isUtf8 } from 'node:buffer';
import { badInput } from '../wording.ts';
import { stringOf } from './decode.ts';
import { LIMITS } from './limits.ts';
import type { Sheet } from './sheet.ts';
import { TextColumn } from './text-column.ts';
import { LINE_FEED, RETURN, TextTable } from './text-table.ts';

const SEPARATORS = [',', ';', '\t', '|'];
export const SAMPLE_BYTES = 65_536;
/** The ASCII unit separator, which is substituted for a separator that is several bytes long. */
const PLACEHOLDER = '\x1f';
/** Old DOS programs end a file with Ctrl-Z. */
const END_MARK = 0x1a;

export const withoutEndMark = (text: Buffer): Buffer => (text.at(-1) === END_MARK ? text.subarray(0, -1) : text);

function tableOf(text: Buffer, separator: string): TextTable {
  const table = new TextTable(separator.charCodeAt(0), text.length);
  table.add(text, true);
  return table;
}

/** The separator that cuts the most lines into the same number of cells. */
function likelySeparator(text: Buffer): string {
  const sample = text.subarray(0, SAMPLE_BYTES);
  const present = SEPARATORS.filter((separator) => sample.includes(separator));
  if (present.length < 2) return present.at(0) ?? ',';
  const scores = present.map((separator) => {
    const table = tableOf(sample, separator);
    const rowsByWidth = new Map<number, number>();
    for (let row = 0; row < table.rowCount; row += 1) {
      const width = table.width(row);
      if (width > 1) rowsByWidth.set(width, (rowsByWidth.get(width) ?? 0) + 1);
    }
    // Commas also occur in numbers and names, so they lose a tie.
    return Math.max(0, ...rowsByWidth.values()) * (separator === ',' ? 1 : 1.01);
  });
  return present[scores.indexOf(Math.max(...scores))];
}

interface Dialect {
  separator: string;
  /** Whether the first line is Excel's `sep=`. */
  isDeclared: boolean;
}

function dialectOf(head: Buffer, chosenSeparator: string | undefined): Dialect {
  const declared = /^"?sep=([^"\r\n])"?[\t,;]*\r?$/im.exec(head.toString('utf8', 0, 40));
  return { separator: chosenSeparator ?? declared?.[1] ?? likelySeparator(head), isDeclared: declared?.index === 0 };
}

const isAscii = (separator: string): boolean => separator <= '\x7f';

export class DelimitedSheet implements Sheet {
  readonly name = null;
  readonly format = 'text';
  readonly serialEpoch = 1900;
  readonly separator: string;
  readonly rowCount: number;
  readonly endsMidLine: boolean;
  readonly #table: TextTable;
  readonly #isDeclared: boolean;
  #isReleased = false;

  constructor(table: TextTable, { separator, isDeclared }: Dialect, lastByte: number | undefined) {
    if (table.unclosed !== null)
      throw badInput(
        `A quotation mark on line ${table.unclosed} is never closed, so the file may have been cut short.`,
        'Download the file again, or close the quotation.',
      );
    this.#table = table;
    this.#isDeclared = isDeclared;
    this.separator = separator;
    this.rowCount = table.rowCount;
    this.endsMidLine = lastByte !== LINE_FEED && lastByte !== RETURN;
  }

  width(row: number): number {
    return row === 0 && this.#isDeclared ? 0 : this.#table.width(row);
  }

  line(row: number): number {
    return this.#table.line(row);
  }

  cell(row: number, at: number): string {
    if (this.#isReleased) throw new Error('The cells of this sheet have been released.');
    if (at < 0 || !(at < this.#table.width(row))) return '';
    const column = this.#table.columns[at];
    const text = column.text(column.entryAt(row));
    return isAscii(this.separator) ? text : text.replaceAll(PLACEHOLDER, this.separator);
  }

  release(): void {
    this.#isReleased = true;
    for (const column of this.#table.columns) column.release();
  }

  /** Null for a multi-byte separator, because the column's entries then contain the placeholder. */
  column(at: number): TextColumn | null {
    return isAscii(this.separator) ? (this.#table.columns.at(at) ?? new TextColumn()) : null;
  }
}

export function delimitedSheet(text: Buffer, chosenSeparator?: string): Sheet {
  const dialect = dialectOf(text, chosenSeparator);
  const table = isAscii(dialect.separator)
    ? tableOf(text, dialect.separator)
    : tableOf(Buffer.from(stringOf(text).replaceAll(dialect.separator, PLACEHOLDER)), PLACEHOLDER);
  return new DelimitedSheet(table, dialect, text.at(-1));
}

/** Parses delimited text as a stream that starts with `head`. Null unless it is UTF-8 with an ASCII separator. */
export async function streamedSheet(
  { head, size, pieces }: { head: Buffer; size: number; pieces: AsyncIterable<Uint8Array> },
  chosenSeparator: string | undefined,
  heartbeat: () => void,
): Promise<Sheet | null> {
  const dialect = dialectOf(head, chosenSeparator);
  if (!isAscii(dialect.separator)) return null;
  const table = new TextTable(dialect.separator.charCodeAt(0), size);
  const step = LIMITS.lineBytes / 10;
  const window = Buffer.allocUnsafe(Math.min(size, LIMITS.lineBytes + step));
  let filled = 0;
  for await (const piece of pieces)
    for (let at = 0; at < piece.length; at += step) {
      heartbeat();
      const part = piece.subarray(at, at + step);
      window.set(part, filled);
      filled += part.length;
      const taken = table.add(window.subarray(0, filled), false);
      if (!isUtf8(window.subarray(0, taken))) return null;
      window.copyWithin(0, taken, filled);
      filled -= taken;
    }
  const tail = withoutEndMark(window.subarray(0, filled));
  table.add(tail, true);
  return isUtf8(tail) ? new DelimitedSheet(table, dialect, tail.at(-1) ?? LINE_FEED) : null;
}
