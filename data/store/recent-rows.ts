// What the daily close asks of the tables, so that its work does not grow with their history.
import { type Day, fromIso } from '../../core/dates/day.ts';
import type { PriceColumns } from '../../core/market/market-data.ts';
import { BLOCK_DAYS, blockOf, decodeLog } from '../sqlite/price-log.ts';
import type { PlainTableName } from './plain-table.ts';
import type { Tables } from './tables.ts';

/** A stale price is compared with the one before it. */
const ROWS_BEFORE = 2;
/** These days usually hold those rows. */
const MARGIN_DAYS = 7;

/** A bond's prices from a day on, and at each fixing at least its last two before that day. */
export function recentPrices({ connection, prices }: Tables, id: string, revision: number, from: Day): PriceColumns[] {
  const sql = 'SELECT fixing, min(block), max(block) FROM price_blocks WHERE id = ? GROUP BY fixing ORDER BY fixing';
  return connection.tuples<[string | null, number, number]>(sql, id).flatMap(([fixing, oldest, newest]) => {
    for (let block = Math.min(blockOf(from - MARGIN_DAYS), newest); ; block -= 1) {
      const series = prices.columns({ id, fixing }, revision, block * BLOCK_DAYS);
      if (block <= oldest || series.date[ROWS_BEFORE - 1] < from) return series.date.length > 0 ? [series] : [];
    }
  });
}

/** The day of a bond's first price at the latest revision. Infinity if it has none. */
export function firstPriceDay({ connection }: Tables, id: string): Day {
  const [[date]] = connection.tuples<[string | null]>('SELECT min(first_date) FROM price_blocks WHERE id = ?', id);
  return date === null ? Infinity : fromIso(date);
}

/** The earliest day of a row that was added, changed or removed after a revision. Infinity if there is none. */
export function firstDayWritten({ connection }: Tables, table: PlainTableName, since: number): Day {
  const [[date]] = connection.tuples<[string | null]>(
    `SELECT min(date) FROM ${table}_history WHERE revision > ?`,
    since,
  );
  return date === null ? Infinity : fromIso(date);
}

/** The same for the prices. Only the earliest block that was written to can hold that day. */
export function firstPriceWritten({ connection }: Tables, since: number): Day {
  const [[block]] = connection.tuples<[number | null]>('SELECT min(block) FROM price_blocks WHERE revision > ?', since);
  if (block === null) return Infinity;
  const sql = 'SELECT log FROM price_blocks INDEXED BY price_blocks_by_key WHERE block = ? AND revision > ?';
  let first = BLOCK_DAYS;
  for (const [bytes] of connection.tuples<[Uint8Array]>(sql, block, since)) {
    const log = decodeLog(bytes);
    if (!log) return -Infinity;
    for (let entry = log.size - 1; entry >= 0 && log.revision[entry] > since; entry -= 1)
      first = Math.min(first, log.offset[entry]);
  }
  return block * BLOCK_DAYS + first;
}
