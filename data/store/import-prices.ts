import { lastOnOrBefore } from '../../core/dates/day.ts';
import { sum } from '../../core/numbers/sums.ts';
import { LIMITS, moreThan, tooLarge } from '../import/formats/limits.ts';
import type { Version } from '../sqlite/cells.ts';
import {
  ASK,
  BID,
  type Block,
  BLOCK_DAYS,
  blockOf,
  LogWriter,
  PRICE,
  entriesAsOf,
  valueAt,
} from '../sqlite/price-log.ts';
import type { Claim, Draft, Input } from './draft.ts';
import { merge } from './merge.ts';
import type { IncomingSeries } from './price-series.ts';
import { cellsAt, type PriceTable, valuesOf, versionAt } from './price-table.ts';

const isAboveZero = (values: Float64Array | null, at: number): boolean => values !== null && values[at] > 0;

/** `merge` can handle any row. The two cases that come by the million, new rows and identical rows, bypass it for speed. */
class PriceImport {
  readonly firstPriced = new Set<string>();
  readonly #draft: Draft;
  readonly #table: PriceTable;
  readonly #inputs: readonly Input[];
  readonly #writer: LogWriter;
  readonly #entries = new Int32Array(BLOCK_DAYS);
  #blockCount = 0;

  constructor(draft: Draft, table: PriceTable, inputs: readonly Input[]) {
    this.#draft = draft;
    this.#table = table;
    this.#inputs = inputs;
    this.#writer = new LogWriter(draft.revision);
  }

  /** Imports the series' rows from `start` up to `end`. No block may have rows on both sides of either. */
  series(incoming: IncomingSeries, start: number, end: number): void {
    const { series, day } = incoming;
    const isFirstImport = this.#draft.revision === 1;
    const blocks = isFirstImport ? [] : this.#table.blocks(series, day[start], day[end - 1]);
    if (isFirstImport || (blocks.length === 0 && !this.#table.has(series.id))) this.firstPriced.add(series.id);
    for (let at = start; at < end;) {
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
  #endOfNew({ day, input, values }: IncomingSeries, start: number, firstDay: number, entries: Int32Array): number {
    const from = input[start];
    if (entries[day[start] - firstDay] >= 0 || this.#draft.wantsSample(this.#inputs[from], 'added')) return start;
    const [bid, price, ask] = [values[BID], values[PRICE], values[ASK]];
    const last = day.length - 1;
    let at = start;
    for (; at <= last; at += 1) {
      const offset = day[at] - firstDay;
      if (offset >= BLOCK_DAYS || entries[offset] >= 0 || input[at] !== from) break;
      if (at < last && day[at + 1] === offset + firstDay) break;
      if (!isAboveZero(bid, at) && !isAboveZero(price, at) && !isAboveZero(ask, at)) break;
    }
    return at;
  }

  #addNew(incoming: IncomingSeries, start: number, end: number): void {
    const { change, source } = this.#inputs[incoming.input[start]];
    change.added += end - start;
    if (this.#draft.writes) this.#writer.addRows(source, incoming, start, end);
  }

  #passIdentical({ input, values }: IncomingSeries, at: number, { log }: Block, entry: number): boolean {
    for (let column = 0; column < values.length; column += 1)
      if (!Object.is(values[column]?.[at] ?? NaN, valueAt(log, column, entry))) return false;
    this.#inputs[input[at]].change.unchanged += 1;
    return true;
  }

  #merge(incoming: IncomingSeries, start: number, end: number, before: Version | undefined): void {
    const version = merge(this.#draft, this.#claims(incoming, start, end), before);
    if (!version || !this.#draft.writes) return;
    const day = incoming.day[start];
    this.#writer.add(day - blockOf(day) * BLOCK_DAYS, version.source, version.line, valuesOf(version.cells));
  }

  #claims({ series, day, input, line, values }: IncomingSeries, start: number, end: number): Claim[] {
    return Array.from({ length: end - start }, (_, after) => {
      const at = start + after;
      return { input: this.#inputs[input[at]], line: line[at], cells: cellsAt(series, day[at], values, at) };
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
  // The newest blocks are written last, side by side. The next day's import rewrites them all, and so touches few pages.
  const newest = all.reduce((block, { day }) => Math.max(block, blockOf(day[day.length - 1])), -Infinity);
  const cuts = all.map(({ day }) => lastOnOrBefore(day, newest * BLOCK_DAYS - 1) + 1);
  const parts = [
    ...all.map((incoming, at) => ({ incoming, start: 0, end: cuts[at] })),
    ...all.map((incoming, at) => ({ incoming, start: cuts[at], end: incoming.day.length })),
  ].filter(({ start, end }) => start < end);
  const total = sum(all, ({ day }) => day.length);
  let done = 0;
  for (const { incoming, start, end } of parts) {
    draft.progress('Storing prices', done, total);
    importer.series(incoming, start, end);
    done += end - start;
  }
  return importer.firstPriced;
}
