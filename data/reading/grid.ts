import { counted, someOf } from '../../core/words.ts';
import { looksLikeIsin } from '../../core/market/isin.ts';
import { Failure } from '../../core/failure.ts';
import { columnsNamedBy } from './wide-layout.ts';
import { isUnitLabel } from './headers.ts';
import type { Grid, Reading } from './reading.ts';
import { rowTexts, type Sheet, textOf } from './sheet.ts';
import { looksLikeDay } from './values/days.ts';
import { parseFigure } from './values/numbers.ts';
import { quoted } from './wording.ts';

/** Where a table starts, and what its columns are called. */
export interface Heading {
  row: number;
  headers: string[];
  /** The row after the last that holds data. The sheet's end, if left out. */
  end?: number;
}

const SAMPLE_ROWS = 12;
const TOTAL = /^(?:(?:grand|sub)[ -]?)?(?:totals?|sum|average)\b/i;
const COMMENT =
  /^(?:#(?![A-Z/0]+[!?]|N\/A|#)|\/\/|\*|©|`{3}|[-=_]{3}|\(?\d\) |(?:notes?|sources?|disclaimer|end|rows|records|count|errors|confidential)(?::|$)|(?:copyright|generated|exported|printed|downloaded)\b)/i;

function isDatum(text: string): boolean {
  return (
    looksLikeIsin(text) || looksLikeDay(text) || (parseFigure(text, 'point') ?? parseFigure(text, 'comma')) !== null
  );
}

const isName = (text: string): boolean => /\p{L}.* |\p{Ll}{3}/u.test(text) && !isDatum(text);

/** A section title, a total or a footnote. Anything that could be a damaged row of data is not one. */
function isRemark(filled: string[], headerCount: number): boolean {
  const [first] = filled;
  if (COMMENT.test(first)) return filled.length < Math.min(headerCount, 3) || !filled.slice(1).some(isDatum);
  if (TOTAL.test(first))
    return (
      !filled.some((text) => looksLikeIsin(text) || looksLikeDay(text)) && filled.length < Math.max(headerCount, 3)
    );
  const isProse = /\p{Ll}{2}/u.test(first) || /^\p{L}{2,} \p{L}{2,} \p{L}/u.test(first);
  if (!isProse || (/[,;\t|]-?\d.*[,;\t|]|^[\d-]{10}[,;\t|]/.test(first) && !/\p{Ll} \p{Ll}+ \p{Ll}/u.test(first)))
    return false;
  if (filled.length === 1) return !isDatum(first);
  if (first.endsWith(':')) return true;
  return filled.length < headerCount && first.split(' ').length > 3 && !filled.some(isDatum);
}

function startsWithDigit(sheet: Sheet, row: number, column: number): boolean {
  const cell = sheet.cell(row, column);
  return typeof cell !== 'string' || (cell.charCodeAt(0) >= 48 && cell.charCodeAt(0) <= 57);
}

/** Spares most rows a closer look: they start with a date or a code, and have a figure in their third cell. */
function isPlainlyData(sheet: Sheet, row: number): boolean {
  if (!startsWithDigit(sheet, row, 2)) return false;
  return startsWithDigit(sheet, row, 0) || /^[A-Z]+\d\w*$/.test(textOf(sheet.cell(row, 0)));
}

/** Skipping such a row as bad would put the rows below it under the wrong headers. */
function refuseSecondHeader(filled: string[], line: number): void {
  if (
    filled.length < 2 ||
    filled.some((text) => /^\d/.test(text)) ||
    !filled.every((text) => columnsNamedBy(text).length > 0)
  )
    return;
  throw new Failure(
    'bad-input',
    `A second table, with other columns, starts on line ${line}.`,
    'Give each table its own file or sheet.',
  );
}

function dataRows(reading: Reading, { row: headerRow, headers, end }: Heading, remarks: string[]): Int32Array {
  const { sheet } = reading;
  const rows = new Int32Array(sheet.rowCount);
  const headerText = rowTexts(sheet, headerRow).filter(Boolean).join().toLowerCase();
  const headerCount = headers.filter(Boolean).length;
  const isDateHeader = columnsNamedBy(headers[0]).includes('date');
  const skipped: string[] = [];
  let count = 0;
  for (let row = headerRow + 1; row < (end ?? sheet.rowCount); row += 1) {
    if (!isPlainlyData(sheet, row)) {
      const filled = rowTexts(sheet, row).filter(Boolean);
      if (filled.length === 0 || filled.join().toLowerCase() === headerText) continue;
      refuseSecondHeader(filled, sheet.line(row));
      // A wide table may name each security under its id.
      const isSubheading = row === headerRow + 1 && sheet.cell(row, 0) === '' && isDateHeader && filled.every(isName);
      if (isSubheading || isRemark(filled, headerCount)) {
        remarks.push(filled.join(' '));
        skipped.push(`line ${sheet.line(row)} ${quoted(filled[0])}`);
        continue;
      }
    }
    rows[count++] = row;
  }
  if (skipped.length > 0) reading.notes.add(`Left out as titles, totals or footnotes: ${someOf(skipped, 4)}.`);
  return rows.subarray(0, count);
}

/** In delimited text, a row with more or fewer cells than the rest has its values under the wrong headers. */
function withoutRagged(reading: Reading, rows: Int32Array, width: number): Int32Array {
  const { sheet } = reading;
  if (sheet.separator === null || rows.every((row) => sheet.width(row) === width)) return rows;
  const share = (test: (row: number) => boolean): number => rows.filter(test).length / rows.length;
  const isPadded = (row: number): boolean =>
    sheet.width(row) > width && rowTexts(sheet, row).slice(width).join('') === '';
  // Some programs end each row with a separator; others leave off the empty cells at its end.
  const padded = rows.find(isPadded);
  const paddedWidth =
    padded !== undefined && share((row) => isPadded(row) && sheet.width(row) === sheet.width(padded)) > 0.5
      ? sheet.width(padded)
      : null;
  const named = reading.proposal.columns.findLastIndex(({ header }) => header !== '') + 1;
  const isShort = (row: number): boolean => sheet.width(row) < width;
  const trimmed =
    rows.filter(isShort).length > 1 &&
    share(isShort) >= 0.1 &&
    share((row) => sheet.cell(row, sheet.width(row) - 1) === '') === 0;
  if (trimmed) reading.notes.add('Rows that are shorter than the header were read as ending in blank cells.');
  const cutShort = sheet.endsMidLine ? sheet.rowCount - 1 : -1;
  return rows.filter((row) => {
    const cells = sheet.width(row);
    if ((cells >= named && cells <= width) || (cells === paddedWidth && isPadded(row))) return true;
    if (cells < width && trimmed && row !== cutShort) return true;
    reading.refuseRow(sheet.line(row), {
      column: null,
      value: rowTexts(sheet, row).join(sheet.separator ?? ''),
      cause: `The row has ${counted(cells, 'cell')} where the header has ${width}.`,
      remedy:
        cells > width
          ? `Put quotation marks around a value that holds "${sheet.separator}", or remove the extra cells.`
          : row === sheet.rowCount - 1
            ? 'The file may have been cut short: download it again, or complete the row.'
            : 'Add the missing cells, blank if need be.',
    });
    return false;
  });
}

/** A file that stops inside its last number still has every cell. It shows in a column with fixed decimals. */
function withoutCutNumber(reading: Reading, rows: Int32Array, headers: string[]): Int32Array {
  const { sheet } = reading;
  const last = sheet.rowCount - 1;
  if (!sheet.endsMidLine || rows.length < 10 || rows.at(-1) !== last) return rows;
  const column = headers.length - 1;
  const decimals = (row: number): number => /^-?\d+[.,](\d*)$/.exec(textOf(sheet.cell(row, column)))?.[1].length ?? 0;
  const usual = new Set(Array.from(rows.slice(-50, -1), decimals));
  const value = textOf(sheet.cell(last, column));
  if (usual.size > 1 || decimals(last) >= [...usual][0]) return rows;
  reading.refuseRow(sheet.line(last), {
    column: headers[column],
    value,
    cause: 'The file ends in the middle of this number.',
    remedy: 'Download the file again. If the number is whole, end its line with a line break.',
  });
  return rows.subarray(0, -1);
}

/** Takes a second header row, of units, into the first. */
function withUnitRow(sheet: Sheet, heading: Heading): Heading {
  const below = heading.row + 1 < sheet.rowCount ? rowTexts(sheet, heading.row + 1) : [];
  const filled = below.filter(Boolean);
  if (filled.length === 0 || !filled.every(isUnitLabel)) return heading;
  const headers = heading.headers.map((name, at) =>
    below[at] ? `${name} (${below[at].replace(/[()[\]]/g, '')})` : name,
  );
  return { ...heading, row: heading.row + 1, headers };
}

/** The data under a heading, without blank rows, repeated headers, remarks and damaged rows. */
export function gridUnder(reading: Reading, found: Heading): Grid {
  const { sheet, proposal } = reading;
  const heading = withUnitRow(sheet, found);
  const { headers } = heading;
  proposal.headerLine = sheet.line(found.row);
  proposal.columns = headers.map((header) => ({ header, column: null }));
  const remarks = Array.from({ length: found.row }, (_, row) => rowTexts(sheet, row).join(' ').trim()).filter(Boolean);
  if (remarks.length > 0) reading.notes.add(`The header is on line ${proposal.headerLine}.`);
  const candidates = dataRows(reading, heading, remarks);
  proposal.sample = Array.from(candidates.subarray(0, SAMPLE_ROWS), (row) => ({
    line: sheet.line(row),
    cells: rowTexts(sheet, row),
  }));
  const rows = withoutCutNumber(reading, withoutRagged(reading, candidates, headers.length), headers);
  return {
    lines: rows.map((row) => sheet.line(row)),
    fields: headers.map((header, column) => ({ header, cell: (row) => sheet.cell(rows[row], column) })),
    remarks,
  };
}
