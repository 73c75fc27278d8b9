import type { TableName } from '../core/market/rows.ts';

/**
 * One column of typed values. Days and numbers are float64, with NaN for a blank. All else is text in its clean
 * spelling, with null for a blank; a list is its items joined by `|`, with days as ISO dates.
 */
export type ColumnValues = Float64Array | (string | null)[];

/** Valid rows of one table from one sheet: what reading hands to the store. Columnar, since prices come by the million. */
export interface Batch {
  table: TableName;
  /** The line of the file, or the row of the sheet, that each row came from. Its length is the number of rows. */
  lines: Int32Array;
  /** A column that is absent here is not stated: a stored row keeps its value for it. */
  columns: Partial<Record<string, ColumnValues>>;
  /**
   * How the rows meet stored ones with the same key. `replace`: each stated column is set, blanks too. `merge`: a blank
   * keeps the stored value. `fill`: a second-best source, such as dividends implied from adjusted closes, which never
   * replaces a stored value.
   */
  mode: 'replace' | 'merge' | 'fill';
}

/** A row, or a whole file, that cannot be imported. */
export interface Problem {
  file: string;
  line: number | null;
  column: string | null;
  value: string | null;
  cause: string;
  remedy: string;
}
