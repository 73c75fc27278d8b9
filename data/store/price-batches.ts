import { ALWAYS } from '../../core/market/market-data.ts';
import { sum } from '../../core/numbers/sums.ts';
import type { Connection } from '../sqlite/connection.ts';
import { damaged } from '../sqlite/faults.ts';
import { type Block, decodeLog } from '../sqlite/price-log.ts';
import { bytesFor, type Placed, unpackInto } from './unpack.ts';

/** Each batch is one query, and so keeps a writer waiting for only a moment. */
const BONDS_PER_BATCH = 64;

/** All the prices of some bonds in one buffer, which passes to another thread without being copied. */
export interface PriceBatch {
  revision: number;
  buffer: ArrayBuffer;
  series: { id: string; fixing: string | null; place: Placed }[];
}

type Row = [id: string, fixing: string | null, number: number, log: Uint8Array];

function batchOf(connection: Connection, firstId: string, lastId: string, revision: number): PriceBatch {
  const sql = 'SELECT id, fixing, block, log FROM price_blocks WHERE id BETWEEN ? AND ? ORDER BY id, fixing, block';
  const all: { id: string; fixing: string | null; blocks: Block[] }[] = [];
  for (const [id, fixing, number, bytes] of connection.tuples<Row>(sql, firstId, lastId)) {
    const log = decodeLog(bytes);
    if (!log) throw damaged(connection.path);
    const last = all.at(-1);
    if (last?.id === id && last.fixing === fixing) last.blocks.push({ number, log });
    else all.push({ id, fixing, blocks: [{ number, log }] });
  }
  const buffer = new ArrayBuffer(sum(all, ({ blocks }) => bytesFor(blocks)));
  let start = 0;
  const series = all.map(({ id, fixing, blocks }) => {
    const place = unpackInto(buffer, start, blocks, revision, ALWAYS);
    start += bytesFor(blocks);
    return { id, fixing, place };
  });
  return { revision, buffer, series };
}

/** Every price at the latest revision. It starts from the last id, since whoever cannot wait starts from the first. */
export function* priceBatches(connection: Connection): Generator<PriceBatch> {
  const revision = connection.number('SELECT coalesce(max(number), 0) FROM revisions');
  const ids = connection.tuples<[string]>('SELECT DISTINCT id FROM price_blocks ORDER BY id').flat();
  for (let end = ids.length; end > 0; end -= BONDS_PER_BATCH)
    yield batchOf(connection, ids[Math.max(0, end - BONDS_PER_BATCH)], ids[end - 1], revision);
}
