import type { Day } from '../../core/dates/day.ts';
import type { TableName } from '../../core/market/rows.ts';
import type { Batch, Problem } from '../batch.ts';
import type { Choices, Question } from './choices.ts';
import { type Cell, rowTexts, type Sheet, textOf } from './sheet.ts';
import type { Fault } from './validation.ts';

/** One column of a file, under its header. */
export interface Field {
  header: string;
  cell(row: number): Cell;
  /** Where the cells come from several columns of a wide table: the header above this one. */
  headerAt?(row: number): string;
}

/** The data rows of a sheet. Each field has a cell for each line. */
export interface Grid {
  lines: Int32Array;
  fields: Field[];
  /** The titles and footnotes around the table. */
  remarks: string[];
}

/** How a sheet was understood, for the user to confirm or correct. */
export interface Proposal {
  /** The known source, if it is one: its columns are then fixed. */
  source: string | null;
  /** The saved mapping that was recognised. */
  mapping: string | null;
  table: TableName | null;
  headerLine: number | null;
  /** For a wide table, the column that its cells fill. */
  values: string | null;
  /** Each header of the file, with the column that it fills. */
  columns: { header: string; column: string | null }[];
  /** The file's first data rows, as written. */
  sample: { line: number; cells: string[] }[];
  /** The formats and units in force, whether chosen or inferred. */
  formats: Pick<Choices, 'dateOrder' | 'decimal' | 'units'>;
}

/** One sheet on its way to becoming batches, with all that there is to say about it. */
export class Reading {
  readonly file: string;
  readonly sheet: Sheet;
  choices: Choices;
  batches: Batch[] = [];
  /** What was inferred, defaulted or left out. */
  readonly notes = new Set<string>();
  /** What the user should act on, though the import goes ahead. */
  readonly warnings = new Set<string>();
  readonly badRows: Problem[] = [];
  /** The issue dates of bonds that the sheet cannot describe in full. */
  readonly issueDates = new Map<string, Day>();
  question: Question | null = null;
  /** Why nothing of the sheet can be read. */
  refusal: Problem | null = null;
  /** Set where the sheet has no header that is known, as a workbook's cover page has not. */
  unrecognised = false;
  readonly proposal: Proposal = {
    source: null,
    mapping: null,
    table: null,
    headerLine: null,
    values: null,
    columns: [],
    sample: [],
    formats: {},
  };

  constructor(file: string, sheet: Sheet, choices: Choices) {
    this.file = file;
    this.sheet = sheet;
    this.choices = choices;
  }

  /** The file, and the tab where it has tabs. */
  get label(): string {
    return sheetLabel(this.file, this.sheet);
  }

  refuseRow(line: number, fault: Fault): void {
    this.badRows.push({ file: this.label, line, ...fault });
  }

  /** The bad rows, with their cells as the file has them. */
  skippedRows(): (Problem & { cells: string[] })[] {
    if (this.badRows.length === 0) return [];
    const rows = new Map(Array.from({ length: this.sheet.rowCount }, (_, row) => [this.sheet.line(row), row]));
    return this.badRows.map((problem) => ({
      ...problem,
      cells: rowTexts(this.sheet, rows.get(problem.line ?? 0) ?? 0),
    }));
  }
}

export function sheetLabel(file: string, { name }: Sheet): string {
  return name === null ? file : `${file} [${name}]`;
}

export function constantField(header: string, cell: Cell): Field {
  return { header, cell: () => cell };
}

/** Some filled cells of a field, from all over it. */
export function sampleOf(field: Field, count: number): string[] {
  const size = Math.min(count, 200);
  return Array.from({ length: size }, (_, at) => textOf(field.cell(Math.floor((at * count) / size)))).filter(Boolean);
}

export function rowsWhere(grid: Grid, keep: (row: number) => boolean): Grid {
  const rows = Int32Array.from(grid.lines.keys()).filter(keep);
  const fields = grid.fields.map((field): Field => ({ header: field.header, cell: (row) => field.cell(rows[row]) }));
  return { ...grid, lines: rows.map((row) => grid.lines[row]), fields };
}
