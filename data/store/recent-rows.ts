// What the daily close asks of the tables, so that its work does not grow with their history.
import { type Day, fromIso, iso } from '../../core/dates/day.ts';
import { ALWAYS, type MarketData, type PriceColumns } from '../../core/market/market-data.ts';
import { idChangesIn } from '../../core/market/id-changes.ts';
import type { Stored } from '../../core/market/rows.ts';
import { lazy, memoize } from '../../core/memoize.ts';
import { type Cells, keyText } from '../sqlite/cells.ts';
import { BLOCK_DAYS, blockOf, decodeLog } from '../sqlite/price-log.ts';
import type { Interval } from './changed-rows.ts';
import type { PlainTableName } from './plain-table.ts';
import type { Series } from './price-table.ts';
import type { Tables } from './tables.ts';
import { unpack } from './unpack.ts';

/** A stale price is compared with the one before it. */
const ROWS_BEFORE = 2;
/** These days usually hold those rows. */
const MARGIN_DAYS = 14;

interface Blocks extends Series {
  oldest: number;
  newest: number;
}

/** Each query takes the file's lock, and bonds with neighbouring ids are usually wanted together. */
const BONDS_PER_QUERY = 32;

/** Gives a bond's prices from a margin before `from`, and from further back if that has too few rows before `from`. */
function recentPrices({ connection, prices }: Tables, revision: number, from: Day): (id: string) => PriceColumns[] {
  const sql = `SELECT id, fixing, min(block) AS oldest, max(block) AS newest FROM price_blocks
    GROUP BY id, fixing ORDER BY id, fixing`;
  const stored = Map.groupBy(connection.all<Blocks>(sql), ({ id }) => id);
  const ids = [...stored.keys()];
  const places = new Map(ids.map((id, place) => [id, place]));
  const recent = { first: from - MARGIN_DAYS, last: Infinity };
  const batch = memoize((number: number) => {
    const some = ids.slice(number * BONDS_PER_QUERY, (number + 1) * BONDS_PER_QUERY);
    return prices.blocksOfBonds(some[0], some[some.length - 1], recent);
  });
  const ofSeries = (series: Blocks): PriceColumns[] => {
    const isIt = ({ id, fixing }: Series): boolean => id === series.id && fixing === series.fixing;
    let block = Math.min(blockOf(recent.first), series.newest + 1);
    const blocks = batch(Math.floor((places.get(series.id) ?? 0) / BONDS_PER_QUERY)).find(isIt)?.blocks ?? [];
    let found = unpack(blocks, series.fixing, revision, ALWAYS);
    while (block > series.oldest && !(found.date[ROWS_BEFORE - 1] < from))
      found = prices.columns(series, revision, (block -= 1) * BLOCK_DAYS);
    return found.date.length > 0 ? [found] : [];
  };
  return (id) => (stored.get(id) ?? []).flatMap(ofSeries);
}

/** The rows from a margin before `from`. A series whose rows before `from` are not enough is read whole. */
function recentRows<Table extends 'closes' | 'fx'>(
  tables: Tables,
  { table, key, revision, from }: { table: Table; key: readonly string[]; revision: number; from: Day },
  areEnough: (before: Stored<Table>[], series: Cells) => boolean,
): Stored<Table>[] {
  const rowsOf = (series: Cells, date?: string): Stored<Table>[] =>
    tables.plain(table).typedRows(revision, series, date) as unknown as Stored<Table>[];
  const recent = Map.groupBy(rowsOf({}, iso(from - MARGIN_DAYS)), (row) => keyText(row as unknown as Cells, key));
  return tables.connection.all<Cells>(`SELECT DISTINCT ${key.join()} FROM ${table}_history`).flatMap((series) => {
    const rows = recent.get(keyText(series, key)) ?? [];
    const before = rows.filter(({ date }) => date < from);
    return before.length >= ROWS_BEFORE && areEnough(before, series) ? rows : rowsOf(series);
  });
}

/**
 * The same data for work that asks for no price, close or rate before `from`. Each series has its rows from that day, and
 * at least its last two before it.
 */
export function recentData(tables: Tables, whole: MarketData, revision: number, from: Day): MarketData {
  const { connection } = tables;
  // Two ids are joined by their dates, however long ago.
  const renamed = lazy(() => new Set(idChangesIn(whole.rows('events')).flatMap(({ id, new_id }) => [id, new_id])));
  const prices = lazy(() => recentPrices(tables, revision, from));
  const hasForwards = (pair: Cells): boolean =>
    connection.number(
      `SELECT EXISTS (SELECT 1 FROM fx_history
        WHERE base = @base AND quote = @quote AND fixing IS @fixing AND forward_3m IS NOT NULL)`,
      pair,
    ) === 1;
  const recent: Partial<Record<PlainTableName, () => unknown>> = {
    fx: lazy(() =>
      recentRows(
        tables,
        { table: 'fx', key: ['base', 'quote', 'fixing'], revision, from },
        (before, pair) => before.some((row) => row.forward_3m !== null) || !hasForwards(pair),
      ),
    ),
    // Whether closes are adjusted for a split is judged from all of them.
    closes: lazy(() =>
      connection.number('SELECT EXISTS (SELECT 1 FROM closes_history WHERE adjusted_to IS NOT NULL)') === 1
        ? whole.rows('closes')
        : recentRows(
            tables,
            { table: 'closes', key: ['id'], revision, from },
            (_before, { id }) => !renamed().has(String(id)),
          ),
    ),
  };
  return {
    ...whole,
    rows: ((table, pair) => recent[table]?.() ?? whole.rows(table, pair)) as MarketData['rows'],
    prices: (id) => (renamed().has(id) ? whole.prices(id) : prices()(id)),
  };
}

/** The day of the last close of any stock. -Infinity if there is none. */
export function lastCloseDay(tables: Tables, revision: number): Day {
  const [[newest]] = tables.connection.tuples<[string | null]>('SELECT max(date) FROM closes_history');
  const lastFrom = (date?: string): Day =>
    (tables.plain('closes').typedRows(revision, {}, date) as Stored<'closes'>[]).reduce(
      (last, row) => Math.max(last, row.date),
      -Infinity,
    );
  // The newest row ever written is nearly always still in force.
  return newest !== null && lastFrom(newest) > -Infinity ? fromIso(newest) : lastFrom();
}

/** The day of a bond's first price at the latest revision. Infinity if it has none. */
export function firstPriceDay({ connection }: Tables, id: string): Day {
  const [[date]] = connection.tuples<[string | null]>('SELECT min(first_date) FROM price_blocks WHERE id = ?', id);
  return date === null ? Infinity : fromIso(date);
}

/** After the revision `since`, up to the revision `until`. */
export type Revisions = Pick<Interval, 'since' | 'until'>;

/** The earliest day of a row that those revisions added, changed or removed. Infinity if there is none. */
export function firstDayWritten({ connection }: Tables, table: PlainTableName, { since, until }: Revisions): Day {
  const sql = `SELECT min(date) FROM ${table}_history WHERE revision > ? AND revision <= ?`;
  const [[date]] = connection.tuples<[string | null]>(sql, since, until);
  return date === null ? Infinity : fromIso(date);
}

/** The same for the prices. It reads no block after the one that holds that day. */
export function firstPriceWritten({ connection }: Tables, { since, until }: Revisions): Day {
  const blocks = connection.tuples<[number]>(
    'SELECT DISTINCT block FROM price_blocks WHERE revision > ? ORDER BY block',
    since,
  );
  const sql = 'SELECT log FROM price_blocks INDEXED BY price_blocks_by_key WHERE block = ? AND revision > ?';
  for (const [block] of blocks) {
    let first = Infinity;
    for (const [bytes] of connection.tuples<[Uint8Array]>(sql, block, since)) {
      const log = decodeLog(bytes);
      if (!log) return -Infinity;
      for (let entry = log.size - 1; entry >= 0 && log.revision[entry] > since; entry -= 1)
        if (log.revision[entry] <= until) first = Math.min(first, log.offset[entry]);
    }
    if (first < Infinity) return block * BLOCK_DAYS + first;
  }
  return Infinity;
}
