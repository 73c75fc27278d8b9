import type { MarketData, PriceColumns } from '../../core/market/market-data.ts';
import { overlaid, priceColumns } from '../../core/market/price-columns.ts';
import type { TableName } from '../../core/market/rows.ts';
import { memoize } from '../../core/memoize.ts';
import { isoOf, keyText, specOf } from '../sqlite/cells.ts';
import type { ChangedRow } from './changed-rows.ts';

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

/** The data of `now`, but with those rows as they were in `then`. */
export function withoutChanges(now: MarketData, then: MarketData, rows: readonly ChangedRow[]): MarketData {
  const keys = new Set(rows.map(({ table, latest }) => `${table} ${keyText(latest.cells, specOf(table).key)}`));
  const tables = new Set(rows.map(({ table }) => table));
  const priced = new Set(rows.flatMap(({ table, latest }) => (table === 'prices' ? latest.cells.id : [])));
  const isChanged = (table: TableName, row: object): boolean => keys.has(`${table} ${keyOf(table, row)}`);
  const reverted = memoize((table: PlainName) => [
    ...now.rows(table).filter((row) => !isChanged(table, row)),
    ...then.rows(table).filter((row) => isChanged(table, row)),
  ]);
  return {
    rows: ((table, pair) => (tables.has(table) ? reverted(table) : now.rows(table, pair))) as MarketData['rows'],
    prices: (id, span) =>
      priced.has(id)
        ? overlaid(
            only(now.prices(id, span), (fixing, date) => !isChanged('prices', { id, fixing, date })),
            only(then.prices(id, span), (fixing, date) => isChanged('prices', { id, fixing, date })),
          )
        : now.prices(id, span),
    ...(priced.size === 0 && now.priceSpan && { priceSpan: now.priceSpan }),
  };
}
