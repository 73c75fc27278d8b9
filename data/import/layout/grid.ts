import { counted, someOf } from '../../../core/words.ts';
import { DelimitedSheet } from '../formats/delimited.ts';
import { LIMITS, moreThan, tooLarge } from '../formats/limits.ts';
import { rowTexts, type Sheet, textOf } from '../formats/sheet.ts';
import { TextField } from '../formats/text-field.ts';
import { isUnitLabel } from '../headers/headers.ts';
import { columnsNamedBy } from '../headers/synonyms.ts';
import { rowsThat } from '../picking.ts';
import type { Field, Grid, SheetLoad } from '../sheet-load.ts';
import { isBlankFigure } from '../values/blanks.ts';
import { badInput, quoted } from '../wording.ts';
import { endOfPlainData, isName, isRemark, plainDataTest } from './remarks.ts';

/** Where a table starts, and what its columns are called. */
export interface Heading {
  /** -1 where a publisher's file has no header. */
  row: number;
  headers: string[];
  /** The row after the last that holds data. The sheet's end, if left out. */
  end?: number;
}

const SAMPLE_ROWS = 12;
const ROWS_BETWEEN_HEARTBEATS = 65_536;

/** Refuses a second header row. Skipping it as a bad row would put the rows below it under the wrong headers. */
function refuseSecondHeader(filled: string[], line: number): void {
  const isHeader = (text: string): boolean => !/^\d/.test(text) && columnsNamedBy(text).length > 0;
  if (filled.length < 2 || !filled.every(isHeader)) return;
  throw badInput(
    `A second table, with other columns, starts on line ${line}.`,
    'Give each table its own file or sheet.',
  );
}

/** Lists the rows from `first` up to `end`, and returns their number. */
function fillWithRows(rows: Int32Array, first: number, end: number): number {
  for (let row = first; row < end; row += 1) rows[row - first] = row;
  return end - first;
}

function dataRows(load: SheetLoad, { row: headerRow, headers, end }: Heading, remarks: string[]): Int32Array {
  const { sheet } = load;
  const rows = new Int32Array(sheet.rowCount);
  const written = headerRow < 0 ? headers : rowTexts(sheet, headerRow);
  const headerText = written.filter(Boolean).join().toLowerCase();
  const headerCount = headers.filter(Boolean).length;
  const isDateHeader = columnsNamedBy(headers[0]).includes('date');
  const skipped: string[] = [];
  const isPlainlyData = plainDataTest(sheet, written);
  // Most files are data from the header to the end.
  const plainEnd = endOfPlainData(sheet, headerRow + 1, end ?? sheet.rowCount);
  let count = fillWithRows(rows, headerRow + 1, plainEnd);
  for (let row = plainEnd; row < (end ?? sheet.rowCount); row += 1) {
    if (!isPlainlyData(row)) {
      if (sheet.width(row) < 2 && sheet.cell(row, 0) === '') continue;
      if (row % ROWS_BETWEEN_HEARTBEATS === 0) load.heartbeat();
      const filled = rowTexts(sheet, row).filter(Boolean);
      if (filled.length === 0 || filled.join().toLowerCase() === headerText) continue;
      refuseSecondHeader(filled, sheet.line(row));
      // A wide table may name each security under its id.
      const isSubheading = row === headerRow + 1 && sheet.cell(row, 0) === '' && isDateHeader && filled.every(isName);
      if (isSubheading || isRemark(filled, headerCount)) {
        if (remarks.push(filled.join(' ')) > LIMITS.badRows)
          throw tooLarge(`it has ${moreThan(LIMITS.badRows, 'lines of prose')}`, 'Give only the table.');
        skipped.push(`line ${sheet.line(row)} ${quoted(filled[0])}`);
        continue;
      }
    }
    rows[count++] = row;
  }
  if (skipped.length > 0) load.notes.add(`Left out as titles, totals or footnotes: ${someOf(skipped, 4)}.`);
  return rows.subarray(0, count);
}

function areAsWide(sheet: Sheet, rows: Int32Array, width: number): boolean {
  for (let at = 0; at < rows.length; at += 1) if (sheet.width(rows[at]) !== width) return false;
  return true;
}

/** In delimited text, a row with more or fewer cells than the rest has its values under the wrong headers. */
function withoutRagged(load: SheetLoad, rows: Int32Array, width: number): Int32Array {
  const { sheet } = load;
  if (sheet.separator === null || areAsWide(sheet, rows, width)) return rows;
  const share = (test: (row: number) => boolean): number => rowsThat(rows, test).length / rows.length;
  const isPadded = (row: number): boolean =>
    sheet.width(row) > width && rowTexts(sheet, row).slice(width).join('') === '';
  // Some programs end each row with a separator; others leave off the empty cells at its end.
  const padded = rows.find(isPadded);
  const paddedWidth =
    padded !== undefined && share((row) => isPadded(row) && sheet.width(row) === sheet.width(padded)) > 0.5
      ? sheet.width(padded)
      : null;
  const named = load.proposal.columns.findLastIndex(({ header }) => header !== '') + 1;
  const isShort = (row: number): boolean => sheet.width(row) < width;
  const trimmed =
    rowsThat(rows, isShort).length > 1 &&
    share(isShort) >= 0.1 &&
    share((row) => sheet.cell(row, sheet.width(row) - 1) === '') === 0;
  if (trimmed) load.notes.add('Rows that are shorter than the header were read as ending in blank cells.');
  const cutShort = sheet.endsMidLine ? sheet.rowCount - 1 : -1;
  return rowsThat(rows, (row) => {
    const cells = sheet.width(row);
    if ((cells >= named && cells <= width) || (cells === paddedWidth && isPadded(row))) return true;
    if (cells < width && trimmed && row !== cutShort) return true;
    load.refuseRow(sheet.line(row), {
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

/** A file that is truncated inside its last number still has every cell. A column with fixed decimals reveals it. */
function withoutCutNumber(load: SheetLoad, rows: Int32Array, headers: string[]): Int32Array {
  const { sheet } = load;
  const last = sheet.rowCount - 1;
  if (!sheet.endsMidLine || rows.length < 10 || rows.at(-1) !== last) return rows;
  const column = headers.length - 1;
  const decimals = (row: number): number => /^-?\d+[.,](\d*)$/.exec(textOf(sheet.cell(row, column)))?.[1].length ?? 0;
  const usual = new Set(Array.from(rows.slice(-50, -1), decimals));
  const value = textOf(sheet.cell(last, column));
  if (usual.size > 1 || decimals(last) >= [...usual][0]) return rows;
  load.refuseRow(sheet.line(last), {
    column: headers[column],
    value,
    cause: 'The file ends in the middle of this number.',
    remedy: 'Download the file again. If the number is whole, end its line with a line break.',
  });
  return rows.subarray(0, -1);
}

/** Merges a second header row that holds units into the first. */
function withUnitRow(sheet: Sheet, heading: Heading): Heading {
  const below = heading.row + 1 < sheet.rowCount ? rowTexts(sheet, heading.row + 1) : [];
  const filled = below.filter(Boolean);
  if (filled.length === 0 || !filled.every(isUnitLabel)) return heading;
  const headers = heading.headers.map((name, at) =>
    below[at] && !isBlankFigure(below[at]) ? `${name} (${below[at].replace(/[()[\]]/g, '')})` : name,
  );
  return { ...heading, row: heading.row + 1, headers };
}

/** In most files a line number is the row number plus one, so the same buffer is reused, shifted by one. */
function linesOf(sheet: Sheet, rows: Int32Array): Int32Array {
  const { length, buffer, byteOffset } = rows;
  const last = rows[length - 1];
  const isUnbroken = last - rows[0] === length - 1 && sheet.format === 'text' && sheet.line(last) === last + 1;
  if (!isUnbroken || byteOffset + 4 * length === buffer.byteLength) return rows.map((row) => sheet.line(row));
  return new Int32Array(buffer, byteOffset + 4, length).fill(last + 1, -1);
}

/** The data under a heading, without blank rows, repeated headers, remarks and damaged rows. */
export function gridUnder(load: SheetLoad, found: Heading): Grid {
  const { sheet, proposal } = load;
  const heading = withUnitRow(sheet, found);
  const { headers } = heading;
  proposal.headerLine = found.row < 0 ? null : sheet.line(found.row);
  proposal.columns = headers.map((header) => ({ header, column: null }));
  const remarks = Array.from({ length: found.row }, (_, row) => rowTexts(sheet, row).join(' ').trim()).filter(Boolean);
  if (remarks.length > 0) load.notes.add(`The header is on line ${proposal.headerLine}.`);
  const candidates = dataRows(load, heading, remarks);
  proposal.sample = Array.from(candidates.subarray(0, SAMPLE_ROWS), (row) => ({
    line: sheet.line(row),
    cells: rowTexts(sheet, row),
  }));
  const rows = withoutCutNumber(load, withoutRagged(load, candidates, headers.length), headers);
  const fields = headers.map((header, at): Field => {
    const column = sheet instanceof DelimitedSheet ? sheet.column(at) : null;
    return column ? new TextField(header, column, rows) : { header, cell: (row) => sheet.cell(rows[row], at) };
  });
  return { lines: linesOf(sheet, rows), fields, remarks };
}
