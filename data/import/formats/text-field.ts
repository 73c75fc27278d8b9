import { lazy } from '../../../core/memoize.ts';
import type { Field } from '../sheet-load.ts';
import type { Entries, TextColumn } from './text-column.ts';

function startWithDigits(column: TextColumn, entries: Entries): boolean {
  for (let row = 0; row < entries.length; row += 1)
    if (entries[row] >= 0 && !column.startsWithDigit(entries[row])) return false;
  return true;
}

/**
 * Selected rows of a `TextColumn`. For speed on millions of prices, parsers work on its entries instead of its cells. A
 * copy made by spreading is an ordinary `Field`, whose `cell` may be replaced.
 */
export class TextField implements Field {
  readonly header: string;
  readonly column: TextColumn;
  /** The sheet's row for each of the field's, ascending. */
  readonly rows: Int32Array;
  readonly entries = lazy((): Entries => this.column.entriesAt(this.rows));
  readonly cell = (row: number): string => this.column.text(this.entryAt(row));
  #isAllFigures: boolean | undefined;

  constructor(header: string, column: TextColumn, rows: Int32Array) {
    this.header = header;
    this.column = column;
    this.rows = rows;
  }

  isAllFigures(): boolean {
    return (this.#isAllFigures ??= startWithDigits(this.column, this.entries()));
  }

  entryAt(row: number): number {
    return this.column.entryAt(this.rows[row]);
  }
}
