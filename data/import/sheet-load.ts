import type { Day } from '../../core/dates/day.ts';
import type { TableName } from '../../core/market/rows.ts';
import { memoize } from '../../core/memoize.ts';
import type { Batch, Problem } from '../batch.ts';
import { BLANK, type Choices, combine, type DateOrder, type Question, SKIP } from './choices.ts';
import { LIMITS, moreThan } from './formats/limits.ts';
import { type Cell, rowAt, rowTexts, type Sheet, textOf } from './formats/sheet.ts';
import { TextField } from './formats/text-field.ts';
import { picked, positionsWhere } from './picking.ts';
import type { Securities } from './securities.ts';
import { isBlankFigure } from './values/blanks.ts';
import { badInput, type Fault } from './wording.ts';

/** One column of a file, under its header. */
export interface Field {
  header: string;
  cell(row: number): Cell;
  /** For cells that come from several columns of a wide table: the header above this row's cell. */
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
export interface ImportProposal {
  /** The name of the known source, if the sheet is from one. Its columns are then fixed. */
  source: string | null;
  /** What kind of file it is, where that decides what its columns mean. */
  kind: string | null;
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

export const HOLDINGS = "A fund's holdings";

/** A value that is not valid for its column, and that the user can map to one that is. */
export interface UnknownWord {
  header: string;
  column: string;
  value: string;
  rows: number;
}

/** An entry in a debt office's record of a bond's issues, from which its amounts are summed. Dates are ISO text. */
export interface Issuance {
  id: string;
  /**
   * A tranche that a statement lists, or that was auctioned; the running total of a tranche's buybacks, which is negative;
   * or a statement's own total, to check the sum against.
   */
  type: 'listed' | 'auctioned' | 'bought back' | 'outstanding';
  date: string;
  /** Distinguishes entries that have the same type and date. */
  tranche?: string;
  amount: number;
  /** What an auction says was outstanding before it. Null for a reopening that does not say. */
  before?: number | null;
}

const UNKNOWN_WORDS_LISTED = 100;

/** The state of one sheet during an import: its choices, the batches read from it, and its notes, warnings and faults. */
export class SheetLoad {
  readonly file: string;
  readonly sheet: Sheet;
  /** Shared by all the sheets of the import. */
  readonly securities: Securities;
  /** The choices of the user or of a saved mapping. */
  readonly given: Choices;
  /** The given choices, plus those implied by the kind of file, its titles and its name. */
  choices: Choices;
  /** The given choices that had an effect, such as `dateOrder` and `constants.currency`. */
  readonly used = new Set<string>();
  batches: Batch[] = [];
  /** What was inferred, defaulted or left out. */
  readonly notes = new Set<string>();
  /** What the user should act on, though the import goes ahead. */
  readonly warnings = new Set<string>();
  readonly badRows: Problem[] = [];
  /** Rows that their publisher marks as incomplete. They are kept in the history, and do not stop the import. */
  readonly incompleteRows: Problem[] = [];
  readonly unknownWords = new Map<string, UnknownWord>();
  /** Optional choices that would change how this sheet is read. No question asks for them. */
  readonly offers = new Set<'convert' | 'direction' | 'keep' | 'parent' | 'prices'>();
  /** The date order, once some column of the sheet has proved it. */
  dateOrderShown: DateOrder | null = null;
  /** The issue dates of bonds that the sheet cannot describe in full. */
  readonly issueDates = new Map<string, Day>();
  readonly issuance: (Issuance & { line: number })[] = [];
  /** The empty cells of kept columns, in rows that have a date. */
  blankAttributes: { id: string; attribute: string; date: Day; line: number }[] = [];
  question: Question | null = null;
  /** Set if the whole sheet cannot be read. */
  refusal: Problem | null = null;
  /** Set if the sheet has no recognisable header, like a workbook's cover page. */
  unrecognised = false;
  /** Reports progress between passes over the rows. It throws if the import has been cancelled. */
  heartbeat: () => void = () => undefined;
  readonly proposal: ImportProposal = {
    source: null,
    kind: null,
    mapping: null,
    table: null,
    headerLine: null,
    values: null,
    columns: [],
    sample: [],
    formats: {},
  };

  constructor(file: string, sheet: Sheet, choices: Choices, securities: Securities) {
    this.securities = securities;
    this.file = file;
    this.sheet = sheet;
    this.given = this.choices = choices;
  }

  /** Adds choices that the file implies. The user's choices take precedence. */
  imply(choices: Choices): void {
    this.choices = combine(choices, this.choices);
  }

  /** Returns a choice, and records that it had an effect. */
  use<Name extends keyof Choices>(name: Name): Choices[Name] {
    this.used.add(name);
    return this.choices[name];
  }

  constant(column: string): string | undefined {
    this.used.add(`constants.${column}`);
    return this.choices.constants?.[column];
  }

  /** The file, and the tab where it has tabs. */
  get label(): string {
    return sheetLabel(this.file, this.sheet);
  }

  refuseRow(line: number, { unknownIn, ...fault }: Fault): void {
    if (this.badRows.length === LIMITS.badRows)
      throw badInput(
        `The sheet has ${moreThan(LIMITS.badRows, 'bad rows')}, which is too many to skip.`,
        'They probably share a cause. Fix it in the file, or with an option such as --decimal or --column.',
      );
    const { column: header, value } = fault;
    if (unknownIn !== undefined && header !== null && value !== null) {
      const key = `${header}:${value}`;
      const word = this.unknownWords.get(key) ?? { header, column: unknownIn, value, rows: 0 };
      if (word.rows > 0 || this.unknownWords.size < UNKNOWN_WORDS_LISTED)
        this.unknownWords.set(key, { ...word, rows: word.rows + 1 });
      fault.remedy += ` Or say what it means with --map "${key}=MEANING", where the meaning may also be ${BLANK} or ${SKIP}.`;
    }
    this.badRows.push({ file: this.label, line, ...fault });
  }

  /** Clears the faults and notes of a sheet that is being skipped. */
  leaveOut(): void {
    this.question = this.refusal = null;
    this.badRows.length = this.blankAttributes.length = 0;
    for (const said of [this.notes, this.warnings, this.unknownWords]) said.clear();
    Object.assign(this.proposal, { table: null, values: null });
    for (const one of this.proposal.columns) one.column = null;
  }

  /** The bad rows, with their cells as the file has them. */
  skippedRows(): (Problem & { cells: string[] })[] {
    return [...this.badRows, ...this.incompleteRows].map((problem) => ({
      ...problem,
      cells: rowTexts(this.sheet, rowAt(this.sheet, problem.line ?? 0)),
    }));
  }
}

export function sheetLabel(file: string, { name }: Sheet): string {
  return name === null ? file : `${file} [${name}]`;
}

/** The file's own name, without its folders and extensions. */
export function fileStem({ file }: SheetLoad): string {
  return file.replace(/.*\//, '').replace(/(?:\.(?:csv|tsv|txt|dat|xls[xmb]?|ods|xml|json|html?))+$/i, '');
}

export function constantField(header: string, cell: Cell): Field {
  return { header, cell: () => cell };
}

/** An evenly spaced sample of a field's non-empty cells. */
export function sampleOf(field: Field, count: number): string[] {
  const size = Math.min(count, 200);
  return Array.from({ length: size }, (_, at) => textOf(field.cell(Math.floor((at * count) / size)))).filter(Boolean);
}

/** Whether nearly all of a field's filled cells pass the test. False for an empty one. */
export function isMostly(field: Field, count: number, test: (text: string) => boolean): boolean {
  const texts = sampleOf(field, count).filter((text) => !isBlankFigure(text));
  return texts.length > 0 && texts.filter(test).length >= 0.9 * texts.length;
}

export function rowsWhere(grid: Grid, keep: (row: number) => boolean): Grid {
  const rows = positionsWhere(grid.lines.length, keep);
  const pickedFrom = memoize((all: Int32Array) => picked(all, rows));
  const fields = grid.fields.map((field): Field =>
    field instanceof TextField
      ? new TextField(field.header, field.column, pickedFrom(field.rows))
      : {
          header: field.header,
          cell: (row) => field.cell(rows[row]),
          ...(field.headerAt && { headerAt: (row) => field.headerAt?.(rows[row]) ?? field.header }),
        },
  );
  return { ...grid, lines: picked(grid.lines, rows), fields };
}

export const headersOf = ({ fields }: Grid): string[] => fields.map(({ header }) => header);
