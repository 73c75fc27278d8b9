import { lastOnOrBefore } from '../dates/day.ts';
import type { PriceColumns, Span } from './market-data.ts';

/** Makes a series column by column. A figure that `figures` gives as null is blank throughout. */
export function priceColumns(
  fixing: string | null,
  integers: (column: 'date' | 'source' | 'line') => Int32Array,
  figures: (column: 'bid' | 'ask' | 'price' | 'accrued' | 'yield') => Float64Array | null,
): PriceColumns {
  return {
    fixing,
    date: integers('date'),
    bid: figures('bid'),
    ask: figures('ask'),
    price: figures('price'),
    accrued: figures('accrued'),
    yield: figures('yield'),
    source: integers('source'),
    line: integers('line'),
  };
}

/** Each series' rows in the span. One that has none there is left out. */
export function pricesWithin(all: readonly PriceColumns[], { first, last }: Span): PriceColumns[] {
  return all.flatMap((series) => {
    const [from, to] = [lastOnOrBefore(series.date, first - 1) + 1, lastOnOrBefore(series.date, last) + 1];
    if (from >= to) return [];
    if (to - from === series.date.length) return series;
    return priceColumns(
      series.fixing,
      (column) => series[column].subarray(from, to),
      (column) => series[column]?.subarray(from, to) ?? null,
    );
  });
}

function fillFrom<Column extends Int32Array | Float64Array>(
  column: Column,
  rows: readonly number[],
  under: ArrayLike<number> | null,
  over: ArrayLike<number> | null,
): Column {
  for (let at = 0; at < rows.length; at += 1)
    column[at] = (rows[at] < 0 ? over?.[~rows[at]] : under?.[rows[at]]) ?? NaN;
  return column;
}

/** The usual case, in which `over` only adds later days. */
function followedBy(under: PriceColumns, over: PriceColumns): PriceColumns {
  const [kept, size] = [under.date.length, under.date.length + over.date.length];
  const joined = <Column extends Int32Array | Float64Array>(
    all: Column,
    a: Column | null,
    b: Column | null,
  ): Column => {
    if (!a || !b) all.fill(NaN);
    if (a) all.set(a);
    if (b) all.set(b, kept);
    return all;
  };
  return priceColumns(
    under.fixing,
    (column) => joined(new Int32Array(size), under[column], over[column]),
    (column) => (under[column] ?? over[column]) && joined(new Float64Array(size), under[column], over[column]),
  );
}

function overlaidSeries(under: PriceColumns, over: PriceColumns): PriceColumns {
  if (under.date[under.date.length - 1] < over.date[0]) return followedBy(under, over);
  // `rows` holds i for row i of `under`, and ~i (a negative number) for row i of `over`.
  const rows: number[] = [];
  for (let low = 0, high = 0; low < under.date.length || high < over.date.length;) {
    if (high === over.date.length || under.date[low] < over.date[high]) rows.push(low++);
    else {
      if (under.date[low] === over.date[high]) low += 1;
      rows.push(~high++);
    }
  }
  return priceColumns(
    under.fixing,
    (column) => fillFrom(new Int32Array(rows.length), rows, under[column], over[column]),
    (column) =>
      (under[column] ?? over[column]) && fillFrom(new Float64Array(rows.length), rows, under[column], over[column]),
  );
}

/** Merges two sets of one bond's prices. Where both have a price for a day and fixing, `over` wins. */
export function overlaid(under: readonly PriceColumns[], over: readonly PriceColumns[]): PriceColumns[] {
  if (under.length === 0 || over.length === 0) return [...under, ...over];
  return [...Map.groupBy([...under, ...over], ({ fixing }) => fixing).values()].map((both) =>
    both.reduce(overlaidSeries),
  );
}
