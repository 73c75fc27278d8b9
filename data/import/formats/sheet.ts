/** A workbook cell that shows a percent sign: `percent` is the figure shown, 4.25 for 4.25%. */
export interface Percentage {
  percent: number;
}

/** Text is trimmed, and empty where the cell is. A workbook's date cell arrives as ISO text. */
export type Cell = string | number | Percentage;

/** A file as the user gave it. */
export interface InputFile {
  name: string;
  bytes: Uint8Array;
  /** True if the file was found in a folder and not named by the user. It is then skipped unless its name suggests a table. */
  found?: boolean;
}

/** Rows of cells, whatever format they came in. Rows and columns count from 0. */
export interface Sheet {
  /** The tab's name, in a workbook. */
  readonly name: string | null;
  /** `xml` is any file of records with named fields, JSON too. */
  readonly format: 'text' | 'workbook' | 'xml';
  /** Null where the file is not delimited text. */
  readonly separator: string | null;
  readonly rowCount: number;
  /** Whether the text stops without a line break, as a download that was cut short does. */
  readonly endsMidLine: boolean;
  /** The Excel date system that the file's serial dates use. */
  readonly serialEpoch: 1900 | 1904;
  width(row: number): number;
  cell(row: number, column: number): Cell;
  /** The number that an editor or a spreadsheet shows for the row. */
  line(row: number): number;
  /** Gives up the memory of the cells, which cannot be read afterwards. */
  release?(): void;
}

export function textOf(cell: Cell): string {
  if (typeof cell === 'string') return cell;
  return typeof cell === 'number' ? String(cell) : `${cell.percent}%`;
}

export function rowTexts(sheet: Sheet, row: number): string[] {
  return Array.from({ length: sheet.width(row) }, (_, column) => textOf(sheet.cell(row, column)));
}

/** The last row that starts on or before a line. */
export function rowAt(sheet: Sheet, line: number): number {
  let [low, high] = [0, sheet.rowCount];
  while (high - low > 1) {
    const middle = (low + high) >>> 1;
    if (sheet.line(middle) <= line) low = middle;
    else high = middle;
  }
  return low;
}

export function sheetOfRows(name: string | null, rows: readonly Cell[][], more: Partial<Sheet> = {}): Sheet {
  return {
    name,
    format: 'workbook',
    separator: null,
    rowCount: rows.length,
    endsMidLine: false,
    serialEpoch: 1900,
    width: (row) => rows[row].length,
    cell: (row, column) => rows[row][column] ?? '',
    line: (row) => row + 1,
    ...more,
  };
}
