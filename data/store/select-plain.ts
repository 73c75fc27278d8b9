import { iso } from '../../core/dates/day.ts';
import { columnsOf, specOf } from '../sqlite/cells.ts';
import type { Connection } from '../sqlite/connection.ts';
import { type PlainTable, type PlainTableName, quoted } from './plain-table.ts';
import type { RowQuery, Selection } from './selection.ts';

const ID_MATCHES: Partial<Record<PlainTableName, string>> = {
  fx: `@id IN (base || '/' || quote, quote || '/' || base, base, quote)`,
  members: '@id IN (id, parent)',
  published: '"index" = @id',
  constituents: '@id IN (id, "index")',
  holidays: 'calendar = @id',
};

const NAME = `coalesce(
  (SELECT max(name) FROM bonds WHERE id = this.id), (SELECT max(name) FROM equities WHERE id = this.id))`;

function conditions(table: PlainTableName, query: RowQuery): string[] {
  const { columns } = specOf(table);
  const texts = columnsOf(table).flatMap((column) => (columns[column].kind === 'number' ? [] : quoted(column)));
  if ('id' in columns && !('name' in columns)) texts.push(NAME);
  if (table === 'fx') texts.push(`base || '/' || quote`);
  const dated = 'date' in columns;
  // A row without a date holds on every day.
  const undated = dated && !columns.date.required ? ' OR date IS NULL' : '';
  return [
    query.id === undefined ? [] : (ID_MATCHES[table] ?? 'id = @id'),
    query.search === undefined ? [] : `instr(folded(concat_ws(' ', ${texts.join()})), folded(@search))`,
    query.from === undefined || !dated ? [] : `(date >= @from${undated})`,
    query.to === undefined || !dated ? [] : `(date <= @to${undated})`,
    query.writtenIn === undefined ? [] : 'revision = @writtenIn',
  ].flat();
}

function order(table: PlainTableName, { sort, descending }: RowQuery): string {
  const { columns, key } = specOf(table);
  const keys = key.map(quoted);
  const sortable = [...columnsOf(table), 'source', 'line', 'revision'];
  const first = sort && sortable.includes(sort) ? quoted(sort) : sort === 'name' && 'id' in columns ? NAME : null;
  return (first === null ? keys : [`${first} ${descending ? 'DESC' : 'ASC'} NULLS LAST`, ...keys]).join();
}

export function selectPlain(connection: Connection, table: PlainTable, query: RowQuery): Selection {
  const { name } = table;
  const values = { ...query, from: iso(query.from ?? 0), to: iso(query.to ?? 0) };
  const matching = [table.rowsAsOf, ...conditions(name, query)].join(' AND ');
  const versions = connection
    .tuples<[number]>(`SELECT version FROM ${matching} ORDER BY ${order(name, query)}`, values)
    .flat();
  const listed = `(SELECT key AS place, value AS wanted FROM json_each(?)) JOIN ${name}_history ON version = wanted ORDER BY place`;
  return {
    size: versions.length,
    page: (offset, limit) => table.select(listed, JSON.stringify(versions.slice(offset, offset + limit))),
  };
}
