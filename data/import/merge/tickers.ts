import type { TableName } from '../../../core/market/rows.ts';
import { someOf } from '../../../core/words.ts';
import type { SheetLoad } from '../sheet-load.ts';
import { parseTicker } from '../values/tickers.ts';
import { incoming, type Stored } from './known-facts.ts';

const EQUITY_TABLES: readonly TableName[] = ['equities', 'closes', 'floats', 'events', 'attributes'];

interface Named {
  id: string;
  exchange?: string | null;
}

/** The stock ids in use, each with its exchange if that is known. */
class Stocks {
  readonly #exchanges = new Map<string, string | null>();
  readonly #byRoot = new Map<string, string[]>();

  add({ id, exchange }: Named): void {
    const { root, listing } = parseTicker(id);
    if (!this.#exchanges.has(id)) this.#byRoot.set(root, [...(this.#byRoot.get(root) ?? []), id]);
    this.#exchanges.set(id, this.#exchanges.get(id) ?? exchange ?? listing?.exchange ?? null);
  }

  has(id: string): boolean {
    return this.#exchanges.has(id);
  }

  exchangeOf(id: string): string | null {
    return this.#exchanges.get(id) ?? null;
  }

  /** Returns the id if it is in use, or else the only stock with the same ticker that is not on another exchange. */
  find({ id, exchange }: Named): string | undefined {
    if (this.has(id)) return id;
    const { root, listing } = parseTicker(id);
    const wanted = exchange ?? listing?.exchange ?? null;
    const same = (this.#byRoot.get(root) ?? []).filter(
      (other) => wanted === null || (this.exchangeOf(other) ?? wanted) === wanted,
    );
    return same.length === 1 ? same[0] : undefined;
  }
}

/** Prefers the workspace's ids, and then those in the user's own tables. Any other Yahoo ticker loses its suffix. */
function resolveIds(loads: readonly SheetLoad[], { market }: Stored): { stocks: Stocks; renamed: Map<string, string> } {
  const stocks = new Stocks();
  const renamed = new Map<string, string>();
  const admit = (rows: readonly Named[], name = (id: string): string => id): void => {
    // All are looked up before any is added: two ids in one table are two stocks, however alike.
    const own = new Set(rows.map(({ id }) => id));
    const found = rows.map((row) => stocks.find(row));
    for (const [at, row] of rows.entries()) {
      const match = found[at];
      const id = match !== undefined && (match === row.id || !own.has(match)) ? match : name(row.id);
      renamed.set(row.id, id);
      stocks.add({ ...row, id });
    }
  };
  for (const row of market.rows('equities')) stocks.add(row);
  for (const row of market.rows('floats')) if (!stocks.has(row.id)) stocks.add(row);
  const equities = incoming(loads, 'equities');
  admit(equities.filter(({ mode }) => mode !== 'fill'));
  admit(incoming(loads, 'floats'));
  const yahoos = loads
    .filter(({ proposal }) => proposal.source !== null)
    .flatMap(({ batches }) => batches.filter(({ table }) => EQUITY_TABLES.includes(table)));
  const tickers = new Set(yahoos.map(({ columns }) => columns.id?.[0] as string));
  admit(
    [...tickers].map((id) => ({ id })),
    (id) => {
      const { root, listing } = parseTicker(id);
      return listing && !stocks.has(root) && !tickers.has(root) ? root : id;
    },
  );
  return { stocks, renamed };
}

/** Gives one stock one id, whether a file writes RY, RY.TO or RY_TO. */
export function alignTickers(loads: readonly SheetLoad[], stored: Stored): void {
  if (!loads.some(({ batches }) => batches.some(({ table }) => EQUITY_TABLES.includes(table)))) return;
  const { stocks, renamed } = resolveIds(loads, stored);
  for (const load of loads) {
    const changes = new Map<string, string>();
    for (const { table, columns } of load.batches) {
      if (!EQUITY_TABLES.includes(table)) continue;
      for (const ids of [columns.id, columns.new_id ?? []] as (string | null)[][]) {
        for (const id of new Set(ids)) if (id !== null) changes.set(id, renamed.get(id) ?? stocks.find({ id }) ?? id);
        ids.forEach((id, row) => (ids[row] = changes.get(id ?? '') ?? id));
      }
    }
    const said = [...changes].filter(([from, to]) => from !== to).map(([from, to]) => `${from} is ${to}`);
    if (said.length > 0) load.notes.add(`Ids: ${someOf(said, 8)}.`);
    for (const [from, to] of load.proposal.source === null ? [] : changes)
      if (!parseTicker(from).listing && stocks.exchangeOf(to) === 'XTSE' && !load.choices.constants?.id)
        load.warnings.add(
          `At Yahoo, ${from} without .TO is the US listing, in US dollars, while ${to} trades in Toronto. Check which one this file holds.`,
        );
  }
}
