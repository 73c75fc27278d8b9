import type { TableName } from '../../core/market/rows.ts';

export const DATE_ORDERS = ['dmy', 'mdy', 'ymd'] as const;
export const DECIMAL_MARKS = ['point', 'comma'] as const;
/** What a column's numbers are multiplied by. A `fraction` is a rate written as 0.0425 for 4.25%. */
export const UNITS = { one: 1, thousand: 1e3, million: 1e6, billion: 1e9, hundredth: 0.01, fraction: 100 } as const;
/** In `Choices.columns`: the column is not read. */
export const IGNORE = 'ignore';
/** In `Choices.columns`: the column is kept as an attribute, named after its header. */
export const KEEP = 'keep';

/** Special entries in `Choices.words`: the key that matches any header, and the meanings "blank" and "skip the row". */
export const [ANY_HEADER, BLANK, SKIP] = ['*', 'blank', 'skip'];
export const PRICE_BASES = ['clean', 'dirty'] as const;
export const DIRECTIONS = ['as-written', 'inverse'] as const;
/** In `Choices.convert`: the figures are in each security's own currency, whatever the file says. */
export const NO_CONVERSION = 'none';

export type DateOrder = (typeof DATE_ORDERS)[number];
export type DecimalMark = (typeof DECIMAL_MARKS)[number];
export type Unit = keyof typeof UNITS;

/** The user's choices for a sheet. Everything else is inferred, or asked as a question. */
export interface Choices {
  table?: TableName;
  /** The line that holds the column names. */
  headerLine?: number;
  /** The table's column, `ignore` or `keep`, for a header of the file. */
  columns?: Record<string, string>;
  /** The value, as text, of a column that the file lacks. */
  constants?: Record<string, string>;
  /** What a value of the file means, by its header or column. `blank` empties the cell, and `skip` leaves out the row. */
  words?: Record<string, Record<string, string>>;
  /** By the table's column. */
  units?: Record<string, Unit>;
  /** The table's column that the cells of a wide table fill. */
  values?: string;
  dateOrder?: DateOrder;
  decimal?: DecimalMark;
  /** The zone whose days are meant by dates that have a time in UTC. */
  timeZone?: string;
  /** Whether bond prices include accrued interest. */
  prices?: (typeof PRICE_BASES)[number];
  /** Whether FX rates are the quote currency per one of the base, or the reverse. */
  direction?: (typeof DIRECTIONS)[number];
  /** The day whose FX rates convert amounts that are stated in another currency, or `none`. */
  convert?: string;
  encoding?: string;
  separator?: string;
  /** Leave the sheet out of the import. */
  skip?: boolean;
}

/** Choices that apply to every sheet with these headers. */
export interface Mapping {
  name: string;
  headers: string[];
  choices: Choices;
}

/** An ambiguity in a file. Nothing is imported until the user answers it. */
export interface Question {
  text: string;
  /** How to answer on the command line, as a sentence. */
  remedy: string;
  answers: { label: string; choices: Choices }[];
  /** If the user can answer by typing a constant: the column that it is for. */
  constant?: string;
}

/** Thrown to stop reading a sheet until the question is answered. */
export class OpenQuestion extends Error {
  readonly question: Question;

  constructor(question: Question) {
    super(question.text);
    this.question = question;
  }
}

function merged(earlier: unknown, later: unknown): unknown {
  if (typeof later !== 'object' || later === null) return later ?? earlier;
  const result: Record<string, unknown> = { ...(earlier as object | undefined) };
  for (const [name, value] of Object.entries(later))
    if (value !== undefined) result[name] = merged(Object.hasOwn(result, name) ? result[name] : undefined, value);
  return result;
}

/** Merges layers of choices. Later layers win, entry by entry. */
export function combine(...layers: (Choices | undefined)[]): Choices {
  return layers.reduce<unknown>(merged, {}) as Choices;
}
