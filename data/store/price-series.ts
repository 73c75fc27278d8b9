import { inTurn, lowest } from '../../core/order.ts';
import { rowsBySeries, sortByDay } from '../series.ts';
import type { Input } from './draft.ts';
import type { Series } from './price-table.ts';

/** The incoming rows of one series by ascending day: for each, its day, its input and its row there. */
export interface IncomingSeries {
  series: Series;
  day: Int32Array;
  input: Int32Array;
  row: Int32Array;
}

/** The rows that one input has of one series. */
export interface Part extends Series {
  input: number;
  rows: Int32Array;
}

/** The parts of each series, by id and fixing. */
export function bySeries(inputs: readonly Input[]): Part[][] {
  const parts = inputs.flatMap(({ batch }, input) =>
    rowsBySeries(batch).map((rows): Part => {
      const { id, fixing } = batch.columns as Partial<Record<string, (string | null)[]>>;
      return { id: id?.[rows[0]] ?? '', fixing: fixing?.[rows[0]] ?? null, input, rows };
    }),
  );
  const order = inTurn<Part>(
    lowest(({ id }) => id),
    lowest(({ fixing }) => fixing ?? ''),
  );
  return [...Map.groupBy(parts.sort(order), ({ id, fixing }) => JSON.stringify([id, fixing])).values()];
}

export function joined(parts: readonly Part[], inputs: readonly Input[]): IncomingSeries {
  const size = parts.reduce((sum, { rows }) => sum + rows.length, 0);
  const [day, input, row] = [new Int32Array(size), new Int32Array(size), new Int32Array(size)];
  let next = 0;
  for (const { input: from, rows } of parts) {
    const dates = inputs[from].batch.columns.date as Float64Array;
    input.fill(from, next, next + rows.length);
    row.set(rows, next);
    for (let at = 0; at < rows.length; at += 1) day[next++] = dates[rows[at]];
  }
  sortByDay(day, input, row);
  return { series: { id: parts[0].id, fixing: parts[0].fixing }, day, input, row };
}
