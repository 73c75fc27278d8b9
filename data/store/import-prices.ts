import { cellsOfBatch } from './cells.ts';
import type { Claim, Draft, Input } from './draft.ts';
import {
  ASK,
  BID,
  type Block,
  BLOCK_DAYS,
  blockOf,
  LogWriter,
  PRICE,
  standingEntries,
  VALUE_COLUMNS,
  valueAt,
} from './price-log.ts';
import { bySeries, type IncomingSeries } from './price-series.ts';
import { type PriceTable, valuesOf, versionAt } from './price-table.ts';
import { settle } from './settle.ts';

/** `settle` decides every row. The two cases that come by the million, a new row and an identical one, go around it. */
class PriceImport {
  readonly #draft: Draft;
  readonly #table: PriceTable;
  readonly #inputs: readonly Input[];
  readonly #columns: readonly (Float64Array | undefined)[][];
  readonly #writer: LogWriter;
  readonly #values = new Float64Array(VALUE_COLUMNS.length);
  readonly #entries = new Int32Array(BLOCK_DAYS);

  constructor(draft: Draft, table: PriceTable, inputs: readonly Input[]) {
    this.#draft = draft;
    this.#table = table;
    this.#inputs = inputs;
    this.#columns = inputs.map(({ batch }) =>
      VALUE_COLUMNS.map((name) => batch.columns[name] as Float64Array | undefined),
    );
    this.#writer = new LogWriter(draft.revision);
  }

  series(incoming: IncomingSeries): void {
    const { series, day } = incoming;
    const blocks = this.#table.blocks(series, day[0], day[day.length - 1]);
    for (let at = 0; at < day.length;) {
      const number = blockOf(day[at]);
      const block = blocks.find((stored) => stored.number === number);
      at = this.#block(incoming, at, number * BLOCK_DAYS, block);
      this.#table.save(series, number, block?.log, this.#writer);
    }
  }

  /** Takes the rows from `start` that fall in the block, and gives the position after them. */
  #block(incoming: IncomingSeries, start: number, firstDay: number, block: Block | undefined): number {
    const { day } = incoming;
    const entries = block ? standingEntries(block.log, Infinity, this.#entries) : this.#entries.fill(-1);
    let at = start;
    while (at < day.length && day[at] < firstDay + BLOCK_DAYS) {
      let end = at + 1;
      while (end < day.length && day[end] === day[at]) end += 1;
      const offset = day[at] - firstDay;
      const entry = entries[offset];
      const stored = entry < 0 ? undefined : block;
      const isDone =
        end === at + 1 &&
        (stored ? this.#passIdentical(incoming, at, stored, entry) : this.#addNew(incoming, at, offset));
      if (!isDone) {
        const before = stored && versionAt(incoming.series, stored, entry);
        const version = settle(this.#draft, this.#claims(incoming, at, end), before);
        if (version && this.#draft.writes)
          this.#writer.add(offset, version.source, version.line, valuesOf(version.cells));
      }
      at = end;
    }
    return at;
  }

  #read({ input, row }: IncomingSeries, at: number): Float64Array {
    const columns = this.#columns[input[at]];
    for (let column = 0; column < columns.length; column += 1) {
      const values = columns[column];
      this.#values[column] = values ? values[row[at]] : NaN;
    }
    return this.#values;
  }

  #addNew(incoming: IncomingSeries, at: number, offset: number): boolean {
    const input = this.#inputs[incoming.input[at]];
    const values = this.#read(incoming, at);
    const isPriced = values[BID] > 0 || values[ASK] > 0 || values[PRICE] > 0;
    if (!isPriced || this.#draft.wantsSample(input, 'added')) return false;
    input.change.added += 1;
    if (this.#draft.writes) this.#writer.add(offset, input.source, input.batch.lines[incoming.row[at]], values);
    return true;
  }

  #passIdentical(incoming: IncomingSeries, at: number, { log }: Block, entry: number): boolean {
    const values = this.#read(incoming, at);
    for (let column = 0; column < values.length; column += 1)
      if (!Object.is(values[column], valueAt(log, column, entry))) return false;
    this.#inputs[incoming.input[at]].change.unchanged += 1;
    return true;
  }

  #claims(incoming: IncomingSeries, start: number, end: number): Claim[] {
    return Array.from(incoming.row.subarray(start, end), (row, at) => {
      const input = this.#inputs[incoming.input[start + at]];
      return { input, line: input.batch.lines[row], cells: cellsOfBatch(input.batch, row) };
    });
  }
}

export function importPrices(draft: Draft, table: PriceTable, inputs: readonly Input[]): void {
  const importer = new PriceImport(draft, table, inputs);
  const all = bySeries(inputs);
  all.forEach((incoming, done) => {
    draft.progress('Storing prices', done, all.length);
    importer.series(incoming);
  });
}
