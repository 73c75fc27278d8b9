import { Failure } from '../../../core/failure.ts';
import type { Sheet } from '../sheet.ts';

// Rows may be ragged (titles, footnotes, damage) and each must keep its line number. The fast CSV libraries give
// neither: they let a short row swallow the next line. So the text is indexed here, and cells are cut out on demand.

const [LINE_FEED, RETURN, SPACE, QUOTE] = ['\n', '\r', ' ', '"'].map((mark) => mark.charCodeAt(0));
const SEPARATORS = [',', ';', '\t', '|'];
const SAMPLE_CHARACTERS = 65_536;

class Offsets {
  values = new Int32Array(1024);
  length = 0;

  push(value: number): void {
    if (this.length === this.values.length) {
      const larger = new Int32Array(2 * this.length);
      larger.set(this.values);
      this.values = larger;
    }
    this.values[this.length++] = value;
  }
}

interface Index {
  /** Where each cell starts. It ends one character before the next one starts. */
  cells: Int32Array;
  /** The position in `cells` of each row's first cell. */
  rows: Int32Array;
  lines: Int32Array;
  rowCount: number;
  /** The line of a quotation mark that is never closed. */
  unclosed: number | null;
}

/** The position of the quotation mark that closes the one at `from`, or -1. */
function closingQuote(text: string, from: number): number {
  let at = text.indexOf('"', from + 1);
  while (at >= 0 && text.charCodeAt(at + 1) === QUOTE) at = text.indexOf('"', at + 2);
  return at;
}

function endsLine(text: string, at: number): boolean {
  const code = text.charCodeAt(at);
  return code === LINE_FEED || (code === RETURN && text.charCodeAt(at + 1) !== LINE_FEED);
}

function indexText(text: string, separator: string): Index {
  const [cells, rows, lines] = [new Offsets(), new Offsets(), new Offsets()];
  const mark = separator.charCodeAt(0);
  let unclosed: number | null = null;
  let line = 1;
  let at = 0;
  while (at < text.length) {
    rows.push(cells.length);
    lines.push(line);
    for (let code = mark; code === mark; at += 1) {
      cells.push(at);
      while (text.charCodeAt(at) === SPACE) at += 1;
      if (text.charCodeAt(at) === QUOTE) {
        const end = closingQuote(text, at);
        if (end < 0) unclosed ??= line;
        for (; at < end; at += 1) if (endsLine(text, at)) line += 1;
      }
      for (code = -1; at < text.length; at += 1) {
        const next = text.charCodeAt(at);
        if (next === mark || (next <= RETURN && endsLine(text, at))) {
          code = next;
          break;
        }
      }
    }
    line += 1;
  }
  rows.push(cells.length);
  cells.push(at);
  return { cells: cells.values, rows: rows.values, lines: lines.values, rowCount: lines.length, unclosed };
}

function unquoted(raw: string): string {
  const text = raw.trim();
  // ="00123" is how exports stop Excel from dropping leading zeros.
  const start = text.startsWith('="') ? 2 : 1;
  if (text.charCodeAt(start - 1) !== QUOTE || text.length <= start || !text.endsWith('"')) return text;
  const inner = text.slice(start, -1).replaceAll('""', '"').trim();
  return inner.startsWith('="') ? unquoted(inner) : inner;
}

/** The separator that cuts the most lines into the same number of cells; then the one that opens the table earliest. */
function likelySeparator(text: string): string {
  const sample = text.slice(0, SAMPLE_CHARACTERS);
  const scores = SEPARATORS.map((separator) => {
    const { rows, rowCount } = indexText(sample, separator);
    const rowsByWidth = new Map<number, number>();
    for (let row = 0; row < rowCount; row += 1) {
      const width = rows[row + 1] - rows[row];
      if (width > 1) rowsByWidth.set(width, (rowsByWidth.get(width) ?? 0) + 1);
    }
    // Commas also stand in numbers and names, so they lose a tie.
    return Math.max(0, ...rowsByWidth.values()) * (separator === ',' ? 1 : 1.01);
  });
  return SEPARATORS[scores.indexOf(Math.max(...scores))];
}

export function delimitedSheet(text: string, chosenSeparator?: string): Sheet {
  const declared = /^"?sep=(.)"?[\t,;]*\r?$/im.exec(text.slice(0, 40));
  const separator = chosenSeparator ?? declared?.[1] ?? likelySeparator(text);
  const { cells, rows, lines, rowCount, unclosed } = indexText(text, separator);
  if (unclosed !== null)
    throw new Failure(
      'bad-input',
      `A quotation mark on line ${unclosed} is never closed, so the file may have been cut short.`,
      'Download the file again, or close the quotation.',
    );
  return {
    name: null,
    format: 'text',
    separator,
    rowCount,
    endsMidLine: !/[\r\n]/.test(text.slice(-1)),
    serialEpoch: 1900,
    width: (row) => (row === 0 && declared?.index === 0 ? 0 : rows[row + 1] - rows[row]),
    line: (row) => lines[row],
    cell(row, column) {
      const at = rows[row] + column;
      if (at >= rows[row + 1]) return '';
      const raw = text.slice(cells[at], cells[at + 1] - 1);
      const [first, last] = [raw.charCodeAt(0), raw.charCodeAt(raw.length - 1)];
      return first > QUOTE && first < 127 && last > QUOTE && last < 127 ? raw : unquoted(raw);
    },
  };
}
