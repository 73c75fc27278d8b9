import { fromIso, iso } from '../../core/dates/day.ts';
import type { Origin, TableName } from '../../core/market/rows.ts';
import { memoize } from '../../core/memoize.ts';
import type { Batch } from '../batch.ts';
import { TABLES, type TableSpec } from '../tables.ts';

/** A value as a clean CSV file writes it: dates are ISO text, lists are joined by `|`, and null is a blank. */
export type Cell = string | number | null;
export type Cells = Record<string, Cell>;

/** One state of a row. A removal is a version too, and keeps the row's key. */
export interface Version extends Origin {
  cells: Cells;
  revision: number;
  removed: boolean;
}

export const isoOf = memoize(iso);
export const dayOfIso = memoize(fromIso);

export function specOf(table: TableName): TableSpec {
  return TABLES[table];
}

export const columnsOf = memoize((table: TableName): readonly string[] => Object.keys(TABLES[table].columns));

/**
 * A row of blanks, to be copied. V8 would keep an object that gains so many keys one by one as a hash table, which is
 * several times larger and slower.
 */
const blankRow = memoize((table: TableName): Cells => Object.fromEntries(columnsOf(table).map((name) => [name, null])));

/** A text key that is equal for rows that agree in these columns. */
export function keyText(cells: Cells, columns: readonly string[]): string {
  return columns.map((column) => cells[column] ?? '').join('\0');
}

export function keyInWords(cells: Cells, columns: readonly string[]): string {
  return columns.flatMap((column) => cells[column] ?? []).join(', ');
}

export function sameCells(table: TableName, a: Cells, b: Cells): boolean {
  return columnsOf(table).every((column) => a[column] === b[column]);
}

/** Every column of the table, blank where `cells` does not state it. */
export function wholeRow(table: TableName, cells: Partial<Cells>): Cells {
  const row = { ...blankRow(table) };
  for (const column of columnsOf(table)) row[column] = cells[column] ?? null;
  return row;
}

export function cellsOfBatch(batch: Batch, row: number): Cells {
  const { columns } = specOf(batch.table);
  const cells = { ...blankRow(batch.table) };
  for (const column in batch.columns) {
    if (!(column in columns)) continue;
    const value = batch.columns[column]?.[row] ?? null;
    if (typeof value !== 'number') cells[column] = value;
    else cells[column] = Number.isNaN(value) ? null : columns[column].kind === 'day' ? isoOf(value) : value;
  }
  return cells;
}

/** Returns the row as of a revision, given its versions in order. Undefined if it did not exist then. */
export function rowAsOf(versions: readonly Version[], revision = Infinity): Version | undefined {
  const version = versions.findLast((candidate) => candidate.revision <= revision);
  return version?.removed ? undefined : version;
}
