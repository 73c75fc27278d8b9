import { ALWAYS, type MarketData, type PriceColumns } from '../../core/market/market-data.ts';
import { overlaid, priceColumns, pricesWithin } from '../../core/market/price-columns.ts';
import type { TableName } from '../../core/market/rows.ts';
import { memoize } from '../../core/memoize.ts';
import { lowest } from '../../core/order.ts';
import { isoOf, keyText, specOf } from '../sqlite/cells.ts';
import type { ChangedRow } from './changed-rows.ts';
import { typedRow } from './plain-table.ts';

type PlainName = Exclude<TableName, 'prices'>;

/** The same text as `keyText` gives for the row's cells. */
function keyOf(table: TableName, row: object): string {
  const { key, columns } = specOf(table);
  const values = row as Record<string, string | number | null>;
  const cellOf = (column: string): string | number | null => {
    const value = values[column];
    return columns[column].kind === 'day' && typeof value === 'number' ? isoOf(value) : value;
  };
  return key.map((column) => cellOf(column) ?? '').join('\0');
}

function only(
  all: readonly PriceColumns[],
  isWanted: (fixing: string | null, date: number) => boolean,
): PriceColumns[] {
  return all.flatMap((series) => {
    const rows = [...series.date.keys()].filter((row) => isWanted(series.fixing, series.date[row]));
    if (rows.length === 0) return [];
    return priceColumns(
      series.fixing,
      (column) => Int32Array.from(rows, (row) => series[column][row]),
      (column) => series[column] && Float64Array.from(rows, (row) => series[column]?.[row] ?? NaN),
    );
  });
}

/** One bond's prices as they were before those changes. */
function pricesBefore(rows: readonly ChangedRow[]): PriceColumns[] {
  const versions = rows.flatMap(({ before, day }) => (before ? { ...before, date: day ?? NaN } : []));
  return [...Map.groupBy(versions.sort(lowest(({ date }) => date)), ({ cells }) => cells.fixing as string | null)].map(
    ([fixing, own]) =>
      priceColumns(
        fixing,
        (column) => Int32Array.from(own, (version) => version[column]),
        (column) => Float64Array.from(own, ({ cells }) => Number(cells[column] ?? NaN)),
      ),
  );
}

/** The data of `now`, but with those rows as they were before they changed. */
export function withoutChanges(now: MarketData, rows: readonly ChangedRow[]): MarketData {
  const keys = new Set(rows.map(({ table, latest }) => `${table} ${keyText(latest.cells, specOf(table).key)}`));
  const tables = Map.groupBy(rows, ({ table }) => table);
  const priced = Map.groupBy(tables.get('prices') ?? [], ({ latest }) => latest.cells.id);
  const isChanged = (table: TableName, row: object): boolean => keys.has(`${table} ${keyOf(table, row)}`);
  const reverted = memoize((table: PlainName): readonly object[] => [
    ...now.rows(table).filter((row) => !isChanged(table, row)),
    ...(tables.get(table) ?? []).flatMap(({ before }) => (before ? [typedRow(table, before)] : [])),
  ]);
  return {
    rows: ((table, pair) => (tables.has(table) ? reverted(table) : now.rows(table, pair))) as MarketData['rows'],
    prices: (id, span = ALWAYS) =>
      priced.has(id)
        ? overlaid(
            only(now.prices(id, span), (fixing, date) => !isChanged('prices', { id, fixing, date })),
            pricesWithin(pricesBefore(priced.get(id) ?? []), span),
          )
        : now.prices(id, span),
    ...(priced.size === 0 && now.priceSpan && { priceSpan: now.priceSpan }),
  };
}
