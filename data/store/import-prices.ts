import { LIMITS, moreThan, tooLarge } from '../import/formats/limits.ts';
import { cellsOfBatch, type Version } from '../sqlite/cells.ts';
import {
  ASK,
  BID,
  type Block,
  BLOCK_DAYS,
  blockOf,
  LogWriter,
  PRICE,
  type RowSource,
  entriesAsOf,
  valueAt,
} from '../sqlite/price-log.ts';
import type { Claim, Draft, Input } from './draft.ts';
import { merge } from './merge.ts';
import { type IncomingSeries, rowSourceOf } from './price-series.ts';
import { type PriceTable, valuesOf, versionAt } from './price-table.ts';

/** One pass in the file's order is much quicker than looking each row up by series. */
function isAllPositive(values: Float64Array): boolean {
  for (let row = 0; row < values.length; row += 1) if (!(values[row] > 0)) return false;
  return true;
}

/** `merge` can handle any row. The two cases that come by the million, new rows and identical rows, bypass it for speed. */
class PriceImport {
  readonly firstPriced = new Set<string>();
  readonly #draft: Draft;
  readonly #table: PriceTable;
  readonly #inputs: readonly Input[];
  readonly #sources: readonly RowSource[];
  /** For each input, the columns that can give a row its price. */
  readonly #quotes: readonly Float64Array[][];
  readonly #isAllQuoted: readonly boolean[];
  readonly #writer: LogWriter;
  readonly #entries = new Int32Array(BLOCK_DAYS);
  #blockCount = 0;

  constructor(draft: Draft, table: PriceTable, inputs: readonly Input[]) {
    this.#draft = draft;
    this.#table = table;
    this.#inputs = inputs;
    this.#sources = inputs.map(rowSourceOf);
    this.#quotes = this.#sources.map(({ columns }) =>
      [BID, PRICE, ASK].map((at) => columns[at]).filter((values) => values !== undefined),
    );
    this.#isAllQuoted = this.#quotes.map((quotes) => quotes.some(isAllPositive));
    this.#writer = new LogWriter(draft.revision);
  }

  series(incoming: IncomingSeries): void {
    const { series, day } = incoming;
    const blocks = this.#draft.revision === 1 ? [] : this.#table.blocks(series, day[0], day[day.length - 1]);
    if (blocks.length === 0 && !this.#table.has(series.id)) this.firstPriced.add(series.id);
    for (let at = 0; at < day.length;) {
      if (++this.#blockCount > LIMITS.priceBlocks)
        throw tooLarge(
          `its prices fall in ${moreThan(LIMITS.priceBlocks, `stretches of ${BLOCK_DAYS} days`)}, counted by bond`,
        );
      const number = blockOf(day[at]);
      const block = blocks.find((stored) => stored.number === number);
      at = this.#block(incoming, at, number * BLOCK_DAYS, block);
      this.#table.save(series, number, block?.log, this.#writer);
    }
  }

  /** Imports the rows from `start` that fall in the block, and returns the position after them. */
  #block(incoming: IncomingSeries, start: number, firstDay: number, block: Block | undefined): number {
    const { day } = incoming;
    const entries = block ? entriesAsOf(block.log, Infinity, this.#entries) : this.#entries.fill(-1);
    let at = start;
    while (at < day.length && day[at] < firstDay + BLOCK_DAYS) {
      let end = this.#endOfNew(incoming, at, firstDay, entries);
      if (end > at) this.#addNew(incoming, at, end);
      else {
        while (end < day.length && day[end] === day[at]) end += 1;
        const entry = entries[day[at] - firstDay];
        const stored = entry < 0 ? undefined : block;
        if (!stored || end > at + 1 || !this.#passIdentical(incoming, at, stored, entry))
          this.#merge(incoming, at, end, stored && versionAt(incoming.series, stored, entry));
      }
      at = end;
    }
    return at;
  }

  /** Finds the end of a run of simple new rows: from one input, with a price, on a day that no stored or other row has. */
  #endOfNew({ day, input, row }: IncomingSeries, start: number, firstDay: number, entries: Int32Array): number {
    if (entries[day[start] - firstDay] >= 0 || this.#draft.wantsSample(this.#inputs[input[start]], 'added'))
      return start;
    const quotes = this.#quotes[input[start]];
    const isAllQuoted = this.#isAllQuoted[input[start]];
    let at = start;
    for (; at < day.length && day[at] < firstDay + BLOCK_DAYS; at += 1) {
      if (input[at] !== input[start] || entries[day[at] - firstDay] >= 0) break;
      if (at + 1 < day.length && day[at + 1] === day[at]) break;
      if (isAllQuoted) continue;
      let quote = 0;
      while (quote < quotes.length && !(quotes[quote][row[at]] > 0)) quote += 1;
      if (quote === quotes.length) break;
    }
    return at;
  }

  #addNew({ day, input, row }: IncomingSeries, start: number, end: number): void {
    this.#inputs[input[start]].change.added += end - start;
    if (this.#draft.writes)
      this.#writer.addRows(this.#sources[input[start]], row.subarray(start, end), day.subarray(start, end));
  }

  #passIdentical({ input, row }: IncomingSeries, at: number, { log }: Block, entry: number): boolean {
    const { columns } = this.#sources[input[at]];
    for (let column = 0; column < columns.length; column += 1)
      if (!Object.is(columns[column]?.[row[at]] ?? NaN, valueAt(log, column, entry))) return false;
    this.#inputs[input[at]].change.unchanged += 1;
    return true;
  }

  #merge(incoming: IncomingSeries, start: number, end: number, before: Version | undefined): void {
    const version = merge(this.#draft, this.#claims(incoming, start, end), before);
    if (!version || !this.#draft.writes) return;
    const day = incoming.day[start];
    this.#writer.add(day - blockOf(day) * BLOCK_DAYS, version.source, version.line, valuesOf(version.cells));
  }

  #claims(incoming: IncomingSeries, start: number, end: number): Claim[] {
    return Array.from(incoming.row.subarray(start, end), (row, at) => {
      const input = this.#inputs[incoming.input[start + at]];
      return { input, line: input.batch.lines[row], cells: cellsOfBatch(input.batch, row) };
    });
  }
}

/** Returns the ids that had no price before. */
export function importPrices(
  draft: Draft,
  table: PriceTable,
  inputs: readonly Input[],
  all: readonly IncomingSeries[],
): ReadonlySet<string> {
  const importer = new PriceImport(draft, table, inputs);
  all.forEach((incoming, done) => {
    draft.progress('Storing prices', done, all.length);
    importer.series(incoming);
  });
  return importer.firstPriced;
}
