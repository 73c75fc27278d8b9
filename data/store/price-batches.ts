import { ALWAYS } from '../../core/market/market-data.ts';
import { sum } from '../../core/numbers/sums.ts';
import type { Connection } from '../sqlite/connection.ts';
import { Log } from './log.ts';
import { PriceTable, type SeriesBlocks } from './price-table.ts';
import { bytesFor, type Placed, unpackInto } from './unpack.ts';

/** Each batch is one query, and so keeps a writer waiting for only a moment. */
const BONDS_PER_BATCH = 64;

/** All the prices of some bonds in one buffer, which passes to another thread without being copied. */
export interface PriceBatch {
  revision: number;
  /** When that revision was made, which tells this file from another that has as many. */
  time: string | undefined;
  buffer: ArrayBuffer;
  series: { id: string; fixing: string | null; place: Placed }[];
}

function batchOf(all: readonly SeriesBlocks[], revision: number, time: string | undefined): PriceBatch {
  const buffer = new ArrayBuffer(sum(all, ({ blocks }) => bytesFor(blocks)));
  let start = 0;
  const series = all.map(({ id, fixing, blocks }) => {
    const place = unpackInto(buffer, start, blocks, revision, ALWAYS);
    start += bytesFor(blocks);
    return { id, fixing, place };
  });
  return { revision, time, buffer, series };
}

/** Every price at the latest revision. It starts from the last id, since whoever cannot wait starts from the first. */
export function* priceBatches(connection: Connection): Generator<PriceBatch> {
  const log = new Log(connection);
  const revision = log.latest;
  const time = log.timeOf(revision);
  const table = new PriceTable(connection);
  const ids = connection.tuples<[string]>('SELECT DISTINCT id FROM price_blocks ORDER BY id').flat();
  for (let end = ids.length; end > 0; end -= BONDS_PER_BATCH)
    yield batchOf(table.blocksOfBonds(ids[Math.max(0, end - BONDS_PER_BATCH)], ids[end - 1]), revision, time);
}
