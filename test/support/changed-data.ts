import { type Day, lastOnOrBefore } from '../../core/dates/day.ts';
import type { MarketData, PriceColumns } from '../../core/market/market-data.ts';
import type { Stored, TableName } from '../../core/market/rows.ts';
import { TABLE_NAMES } from '../../data/tables.ts';

type Row = Record<string, unknown>;

/** A copy in memory, which outlives its workspace. */
export function changed(
  data: MarketData,
  rowsOf: (rows: Row[], table: TableName) => Row[] = (rows) => rows,
  pricesOf = (id: string) => data.prices(id),
) {
  const names = TABLE_NAMES.filter((table) => table !== 'prices');
  const tables = new Map(names.map((table) => [table, rowsOf(data.rows(table) as unknown as Row[], table)]));
  const prices = new Map(tables.get('bonds')?.map(({ id }) => [id, pricesOf(id as string)]));
  return {
    rows: (table: never) => tables.get(table),
    prices: (id: string) => prices.get(id) ?? [],
  } as unknown as MarketData;
}

/** Without any row dated after the day. */
export function knownOn(data: MarketData, day: Day) {
  const cut = (series: PriceColumns) => ({
    ...series,
    date: series.date.slice(0, lastOnOrBefore(series.date, day) + 1),
  });
  return changed(
    data,
    (rows) => rows.filter((row) => Number(row.date ?? row.valid_from ?? day) <= day),
    (id) => data.prices(id).map(cut),
  );
}

function newEvent(cells: Row) {
  return { price: null, share: null, ratio: null, amount: null, currency: null, new_id: null, ...cells };
}

/** Each share of the stock becomes `ratio` on that day, and every later figure per share follows. */
export function withStockSplit(data: MarketData, id: string, day: Day, ratio: number) {
  const scaled = (row: Row, factors: Record<string, number>) => {
    const cells = Object.entries(factors).map(([name, factor]) => [name, row[name] && Number(row[name]) * factor]);
    return { ...row, ...Object.fromEntries(cells) };
  };
  const restated = (row: Row, table: TableName) => {
    if (Number(row.date ?? -Infinity) < day) return row;
    if (row.new_id === id) return scaled(row, { ratio });
    if (row.id !== id) return row;
    if (table === 'closes') return scaled(row, { close: 1 / ratio, volume: ratio });
    if (table === 'floats') return scaled(row, { free_float_shares: ratio });
    if (row.new_id) return scaled(row, { ratio: 1 / ratio });
    // A dividend or rights of the same day come before the split.
    return row.date === day ? row : scaled(row, { amount: 1 / ratio, price: 1 / ratio });
  };
  return changed(data, (rows, table) => {
    const float =
      table === 'floats' &&
      rows.filter((row) => row.id === id && Number(row.date) <= day).sort((a, b) => Number(b.date) - Number(a.date))[0];
    const all = [...rows, ...(float ? [{ ...float, date: day }] : [])].map((row) => restated(row, table));
    return table === 'events' ? [...all, newEvent({ id, date: day, type: 'split', ratio })] : all;
  });
}

/** The bond is exchanged on that day for HALF, which has half its coupon and half its prices. */
export function withBondSplit(data: MarketData, bond: Stored<'bonds'>, day: Day) {
  const added: Partial<Record<TableName, Row>> = {
    bonds: { ...bond, id: 'HALF', coupon: bond.coupon / 2, amount: null },
    events: newEvent({ id: bond.id, date: day, type: 'exchange', new_id: 'HALF' }),
  };
  const half = (column: Float64Array | null) => column && column.map((price) => price / 2);
  const halved = (each: PriceColumns) => ({
    ...each,
    bid: half(each.bid),
    ask: half(each.ask),
    price: half(each.price),
  });
  return changed(
    data,
    (rows, table) => rows.concat(added[table] ?? []),
    (id) => (id === 'HALF' ? data.prices(bond.id).map(halved) : data.prices(id)),
  );
}
