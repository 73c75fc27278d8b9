import { fromIso } from '../../core/dates/day.ts';
import type { Pair } from '../../core/market/market-data.ts';
import type { Stored, TableName } from '../../core/market/rows.ts';
import { type Cell, type Cells, columnsOf, dayOfIso, specOf, type Version } from '../sqlite/cells.ts';
import type { Connection } from '../sqlite/connection.ts';
import type { ColumnSpec } from '../tables.ts';

export type PlainTableName = Exclude<TableName, 'prices'>;

export const quoted = (column: string): string => `"${column}"`;

const READ_FROM_TEXT: readonly ColumnSpec['kind'][] = ['choice', 'choices', 'days'];

function typed({ kind, choices }: ColumnSpec, cell: Cell): unknown {
  if (typeof cell !== 'string') return cell;
  // Use the constant from the code, which V8 compares by address. A copy would be compared character by character.
  if (kind === 'choice') return choices?.find((choice) => choice === cell) ?? cell;
  if (kind === 'days') return cell.split('|').map(fromIso);
  return kind === 'choices' ? cell.split('|') : cell;
}

/** Converts a stored version to the typed row that the calculation uses. */
export function typedRow(table: PlainTableName, { cells, source, line }: Version): Record<string, unknown> {
  const row: Record<string, unknown> = { source, line };
  const { columns } = specOf(table);
  for (const name of columnsOf(table)) {
    const cell = cells[name];
    row[name] = typeof cell === 'string' && columns[name].kind === 'day' ? dayOfIso(cell) : typed(columns[name], cell);
  }
  return row;
}

/** Every version of the rows of one table. At a revision, a key's latest version wins. */
export class PlainTable<Table extends PlainTableName = PlainTableName> {
  readonly name: Table;
  readonly #connection: Connection;
  readonly #columns: readonly string[];
  readonly #history: string;
  readonly #fields: string;
  readonly #insert: string;
  readonly #lookups = new Map<readonly string[], string>();
  /** The SQL for the rows in force at the revision bound to `@revision`, under the alias `this`. */
  readonly rowsAsOf: string;

  constructor(connection: Connection, name: Table) {
    this.name = name;
    this.#connection = connection;
    this.#columns = columnsOf(name);
    this.#history = `${name}_history`;
    const fields = [...this.#columns.map(quoted), 'revision', 'source', 'line', 'removed'];
    this.#fields = fields.join();
    this.#insert = `INSERT INTO ${this.#history} (${this.#fields}) VALUES (${fields.map(() => '?').join()})`;
    const sameKey = specOf(name).key.map((column) => `later.${quoted(column)} IS this.${quoted(column)}`);
    this.rowsAsOf = `${this.#history} AS this WHERE this.revision <= @revision AND NOT removed AND NOT EXISTS (
      SELECT 1 FROM ${this.#history} AS later
      WHERE ${sameKey.join(' AND ')} AND later.version > this.version AND later.revision <= @revision)`;
  }

  get isEmpty(): boolean {
    return this.#connection.number(`SELECT NOT EXISTS (SELECT 1 FROM ${this.#history})`) === 1;
  }

  /** Selects versions. `rest` is the SQL that follows FROM. */
  select(rest: string, ...values: unknown[]): Version[] {
    const count = this.#columns.length;
    return this.#connection.tuples<Cell[]>(`SELECT ${this.#fields} FROM ${rest}`, ...values).map((tuple) => {
      const cells: Cells = {};
      for (let at = 0; at < count; at += 1) cells[this.#columns[at]] = tuple[at];
      const [revision, source, line, removed] = tuple.slice(count) as number[];
      return { cells, revision, source, line, removed: removed === 1 };
    });
  }

  /** The versions, oldest first, of the rows that match `cells` in `columns`. By default that is the key, and so one row. */
  versions(cells: Cells, columns = specOf(this.name).key): Version[] {
    let lookup = this.#lookups.get(columns);
    if (lookup === undefined) {
      const matches = columns.map((column) => `${quoted(column)} IS ?`).join(' AND ');
      this.#lookups.set(columns, (lookup = `${this.#history} WHERE ${matches} ORDER BY version`));
    }
    return this.select(lookup, ...columns.map((column) => cells[column] ?? null));
  }

  writtenIn(revision: number): Version[] {
    return this.select(`${this.#history} WHERE revision = ?`, revision);
  }

  append({ cells, revision, source, line, removed }: Version): void {
    const values = this.#columns.map((column) => cells[column]);
    this.#connection.run(this.#insert, ...values, revision, source, line, Number(removed));
  }

  /**
   * The rows at a revision as the calculation uses them, with dates as `Day`s and lists as arrays. `having` and `from`, an
   * ISO date, narrow them.
   */
  typedRows(revision: number, having: Pair | Cells = {}, from?: string): Stored<Table>[] {
    const specs = Object.entries(specOf(this.name).columns);
    const fields = specs.map(([name, { kind }]) =>
      kind === 'day' ? `unixepoch(${quoted(name)}) / 86400 AS ${quoted(name)}` : quoted(name),
    );
    const matches = Object.keys(having).map((column) => ` AND this.${quoted(column)} IS @${column}`);
    const sql = `SELECT source, line, ${fields.join()} FROM ${this.rowsAsOf}${matches.join('')}${from ? ' AND this.date >= @from' : ''}`;
    const rows = this.#connection.all<Record<string, unknown>>(sql, { revision, from, ...having });
    for (const [name, spec] of specs.filter(([, { kind }]) => READ_FROM_TEXT.includes(kind)))
      for (const row of rows) row[name] = typed(spec, row[name] as Cell);
    return rows as unknown as Stored<Table>[];
  }
}
