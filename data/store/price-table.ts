import { type Day, fromIso } from '../../core/dates/day.ts';
import { ALWAYS, type Span } from '../../core/market/market-data.ts';
import { lowest } from '../../core/order.ts';
import { blockName, PriceSeal } from '../audit/price-seal.ts';
import { blockSummary } from '../sqlite/block-summary.ts';
import { type Cells, isoOf, type Version, wholeRow } from '../sqlite/cells.ts';
import { Repository } from '../sqlite/connection.ts';
import { damaged } from '../sqlite/faults.ts';
import {
  type Block,
  BLOCK_DAYS,
  blockOf,
  decodeLog,
  isRemoval,
  LogWriter,
  type PriceLog,
  VALUE_COLUMNS,
} from '../sqlite/price-log.ts';
import { type StoredPrices, unpack } from './unpack.ts';

export interface Series {
  id: string;
  fixing: string | null;
}

export interface PriceSpan extends Series {
  first: Day;
  last: Day;
  count: number;
}

function seriesOf({ id, fixing }: Cells): Series {
  return { id: String(id), fixing: fixing === null ? null : String(fixing) };
}

export function valuesOf(cells: Cells): number[] {
  return VALUE_COLUMNS.map((column) => Number(cells[column] ?? NaN));
}

/** The row at a position of some columns, which are in the order of VALUE_COLUMNS. */
export function cellsAt(series: Series, day: Day, values: PriceLog['values'], at: number): Cells {
  const cells = wholeRow('prices', { ...series, date: isoOf(day) });
  VALUE_COLUMNS.forEach((name, column) => {
    const value = values[column]?.[at] ?? NaN;
    if (!Number.isNaN(value)) cells[name] = value;
  });
  return cells;
}

export function versionAt(series: Series, { number, log }: Block, entry: number): Version {
  const cells = cellsAt(series, number * BLOCK_DAYS + log.offset[entry], log.values, entry);
  const origin = { source: log.source[entry], line: log.line[entry] };
  return { cells, revision: log.revision[entry], ...origin, removed: isRemoval(log, entry) };
}

export interface SeriesBlocks extends Series {
  blocks: Block[];
}

type BlockRow = [id: string, fixing: string | null, number: number, log: Uint8Array];

const OF_SERIES = 'id = ? AND fixing IS ?';

/** Every version of every price, packed in blocks. */
export class PriceTable extends Repository {
  /** The hashes of what the current revision has written. */
  readonly seal = new PriceSeal();
  /** Prices that another thread has read already. */
  readAhead: ((id: string, revision: number) => StoredPrices[] | undefined) | undefined;

  /** By id and fixing: every series that was written to in or after a revision, whether or not it has rows now. */
  series(since = 0): Series[] {
    const sql = 'SELECT DISTINCT id, fixing FROM price_blocks WHERE revision >= ? ORDER BY id, fixing';
    return this.connection.all<Series>(sql, since);
  }

  /** Whether the bond has ever had a price. */
  has(id: string): boolean {
    return this.connection.number('SELECT EXISTS (SELECT 1 FROM price_blocks WHERE id = ?)', id) === 1;
  }

  /** The span of each series' current rows, by id and fixing. It reads only the SQL index. */
  spans(): PriceSpan[] {
    return this.connection.all<PriceSpan>(
      `SELECT id, fixing, unixepoch(min(first_date)) / 86400 AS first, unixepoch(max(last_date)) / 86400 AS last,
       sum(row_count) AS count FROM price_blocks GROUP BY id, fixing HAVING count > 0 ORDER BY id, fixing`,
    );
  }

  /** The first and last day of all prices at a revision, from the SQL index. Undefined if any price was written since. */
  span(revision: number): Span | undefined {
    const sql = 'SELECT min(first_date), max(last_date), max(revision) FROM price_blocks';
    const [[first, last, latest]] = this.connection.tuples<[string | null, string, number]>(sql);
    return first !== null && latest <= revision ? { first: fromIso(first), last: fromIso(last) } : undefined;
  }

  /** A series' number of rows at a revision, from the SQL index. Undefined if the series was written to since. */
  count({ id, fixing }: Series, revision: number): number | undefined {
    const sql = `SELECT sum(row_count), max(revision) FROM price_blocks WHERE ${OF_SERIES}`;
    const [[count, latest]] = this.connection.tuples<[number, number]>(sql, id, fixing);
    return latest <= revision ? count : undefined;
  }

  /** The blocks that cover the range of days, in order. */
  blocks({ id, fixing }: Series, from: Day = -Infinity, to: Day = Infinity): Block[] {
    // With ORDER BY, SQLite would plan this query again for each call.
    const sql = `SELECT block, log FROM price_blocks WHERE ${OF_SERIES} AND block BETWEEN ? AND ?`;
    return this.connection
      .tuples<[number, Uint8Array]>(sql, id, fixing, blockOf(from), blockOf(to))
      .map(([number, bytes]) => this.#decoded(number, bytes))
      .sort(lowest(({ number }) => number));
  }

  /** The same for every series of a range of ids, by id and fixing. */
  blocksOfBonds(firstId: string, lastId: string, { first, last }: Span = ALWAYS): SeriesBlocks[] {
    const sql = `SELECT id, fixing, block, log FROM price_blocks
      WHERE id BETWEEN ? AND ? AND block BETWEEN ? AND ? ORDER BY id, fixing, block`;
    const range = [firstId, lastId, blockOf(first), blockOf(last)];
    const all: SeriesBlocks[] = [];
    for (const [id, fixing, number, bytes] of this.connection.tuples<BlockRow>(sql, ...range)) {
      const [open, block] = [all.at(-1), this.#decoded(number, bytes)];
      if (open?.id === id && open.fixing === fixing) open.blocks.push(block);
      else all.push({ id, fixing, blocks: [block] });
    }
    return all;
  }

  #decoded(number: number, bytes: Uint8Array): Block {
    const log = decodeLog(bytes);
    if (!log) throw damaged(this.connection.path);
    return { number, log };
  }

  /** One entry for each fixing at which the bond had prices at that revision. */
  prices(id: string, revision: number, span: Span = ALWAYS): StoredPrices[] {
    const ready = this.readAhead?.(id, revision);
    if (ready) return ready;
    return this.blocksOfBonds(id, id, span)
      .map(({ fixing, blocks }) => unpack(blocks, fixing, revision, ALWAYS))
      .filter(({ date }) => date.length > 0);
  }

  columns(series: Series, revision: number, from: Day = -Infinity, to: Day = Infinity): StoredPrices {
    return unpack(this.blocks(series, from, to), series.fixing, revision, { first: from, last: to });
  }

  /** The versions of one row, oldest first. */
  versions(cells: Cells): Version[] {
    const series = seriesOf(cells);
    const day = fromIso(String(cells.date));
    return this.blocks(series, day, day).flatMap((block) =>
      [...block.log.offset].flatMap((offset, entry) =>
        block.number * BLOCK_DAYS + offset === day ? [versionAt(series, block, entry)] : [],
      ),
    );
  }

  append({ cells, revision, source, line, removed }: Version): void {
    const series = seriesOf(cells);
    const day = fromIso(String(cells.date));
    const number = blockOf(day);
    const writer = new LogWriter(revision);
    writer.add(day - number * BLOCK_DAYS, source, line, valuesOf(removed ? {} : cells));
    this.save(series, number, this.blocks(series, day, day).at(0)?.log, writer);
  }

  /** Adds the writer's entries to a block. The block moves to the end of the file, which keeps active blocks together. */
  save({ id, fixing }: Series, number: number, stored: PriceLog | undefined, writer: LogWriter): void {
    if (writer.isEmpty) return;
    const { log, bytes } = writer.finish(stored);
    if (stored) this.connection.run(`DELETE FROM price_blocks WHERE ${OF_SERIES} AND block = ?`, id, fixing, number);
    const sql = 'INSERT INTO price_blocks VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)';
    this.connection.run(sql, id, fixing, number, ...blockSummary(number, log, bytes), bytes);
    this.seal.add(blockName(id, fixing, number), log);
  }
}
