import { fromIso } from '../../core/dates/day.ts';
import type { MarketData, PriceColumns } from '../../core/market/market-data.ts';
import { Market } from '../../core/market/market.ts';
import type { EventType, TableName } from '../../core/market/rows.ts';
import { partHistories } from '../../core/run/part-history.ts';
import { TABLES, type TableSpec } from '../../data/tables.ts';

type Cells = Record<string, unknown>;

/** Unless a test says otherwise: 100m of a German government bond that pays nothing until 2030. */
const BOND = {
  country: 'DE',
  currency: 'EUR',
  issuer_type: 'sovereign',
  coupon: 0,
  issue_date: '2024-01-15',
  maturity_date: '2030-01-15',
  amount: 100e6,
};
const STOCK = { exchange: 'XTSE', share_type: 'common', industry: 'Major Banks', currency: 'CAD' };

/** A small market in memory. Dates are ISO text, and a column that is not given is blank. */
export class MarketBuilder {
  readonly #rows = new Map<TableName, Cells[]>();

  row(table: TableName, cells: Cells) {
    const rows = this.#rows.get(table) ?? [];
    const typed = Object.entries((TABLES[table] as TableSpec).columns).map(([name, { kind }]) => {
      const value = cells[name] ?? null;
      if (value !== null && kind === 'day') return [name, fromIso(value as string)];
      return [name, value !== null && kind === 'days' ? (value as string[]).map(fromIso) : value];
    });
    this.#rows.set(table, [...rows, { ...Object.fromEntries(typed), source: 1, line: rows.length + 2 }]);
    return this;
  }

  bond(id: string, terms: Cells = {}) {
    return this.row('bonds', { id, ...BOND, ...terms });
  }

  /** A bond with its first price. */
  pricedBond(id: string, date: string, bid: number, terms: Cells = {}) {
    return this.bond(id, terms).price(id, date, bid);
  }

  price(id: string, date: string, bid: number | null, more: Cells = {}) {
    return this.row('prices', { id, date, bid, ...more });
  }

  amount(id: string, date: string, amount: number, stripped?: number) {
    return this.row('amounts', { id, date, amount, stripped });
  }

  rating(id: string, date: string, agency: string, rating: string) {
    return this.row('ratings', { id, date, agency, rating });
  }

  event(id: string, date: string, type: EventType, terms: Cells = {}) {
    return this.row('events', { id, date, type, ...terms });
  }

  /** `pair` is "EUR/CAD": CAD for one EUR. */
  fx(pair: string, date: string, spot: number, more: Cells = {}) {
    return this.row('fx', { base: pair.slice(0, 3), quote: pair.slice(4), date, spot, ...more });
  }

  members(parent: string, date: string, ids: string[]) {
    for (const id of ids) this.row('members', { parent, date, id });
    return this;
  }

  stock(id: string, terms: Cells = {}) {
    return this.row('equities', { id, ...STOCK, ...terms });
  }

  close(id: string, date: string, close: number, more: Cells = {}) {
    return this.row('closes', { id, date, close, ...more });
  }

  build() {
    const rows = (table: TableName) => this.#rows.get(table) ?? [];
    const prices = (id: string) =>
      [
        ...Map.groupBy(
          rows('prices').filter((row) => row.id === id),
          (row) => row.fixing as string | null,
        ),
      ].map(([fixing, series]) => priceColumns(fixing, series));
    return new Market(
      { rows, prices } as unknown as MarketData,
      partHistories(() => []),
    );
  }
}

function priceColumns(fixing: string | null, rows: Cells[]): PriceColumns {
  const sorted = rows.toSorted((a, b) => Number(a.date) - Number(b.date));
  const whole = (name: string) => Int32Array.from(sorted, (row) => Number(row[name]));
  const real = (name: string) => Float64Array.from(sorted, (row) => Number(row[name] ?? NaN));
  const [bid, ask, price] = ['bid', 'ask', 'price'].map(real);
  const [date, source, line] = ['date', 'source', 'line'].map(whole);
  return { fixing, date, bid, ask, price, accrued: null, yield: null, source, line };
}

export const aMarket = () => new MarketBuilder();

/** One bond with these terms. */
export function aBond(terms: Cells, market = aMarket()) {
  return [...market.bond('X', terms).build().bonds().values()][0];
}
