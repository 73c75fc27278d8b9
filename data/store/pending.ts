import type { PendingChange } from '../../core/checks/pending.ts';
import type { MarketData, PriceColumns, Span } from '../../core/market/market-data.ts';
import { overlaid, priceColumns } from '../../core/market/price-columns.ts';
import type { TableName } from '../../core/market/rows.ts';
import { memoize, memoizeWeakly } from '../../core/memoize.ts';
import { sum } from '../../core/numbers/sums.ts';
import { dayOfIso, specOf, type Version } from '../sqlite/cells.ts';
import { VALUE_COLUMNS } from '../sqlite/price-log.ts';
import { type PlainTableName, typedRow } from './plain-table.ts';
import { constantColumns, type IncomingPrices, type IncomingSeries, seriesIn } from './price-series.ts';

/** Prices that are about to be stored. */
export interface PendingPrices {
  /** The number of incoming rows for each bond. */
  counts: ReadonlyMap<string, number>;
  first: number;
  last: number;
  of(id: string): PriceColumns[];
}

function hasDayTwice(days: Int32Array): boolean {
  for (let at = 1; at < days.length; at += 1) if (days[at] === days[at - 1]) return true;
  return false;
}

function incomingColumns({ inputs }: IncomingPrices): (incoming: IncomingSeries) => PriceColumns {
  const repeated = constantColumns();
  return ({ series, day, line, values, input, only }) => {
    const source =
      only === undefined ? input.map((at) => inputs[at].source) : repeated(inputs[only].source, day.length);
    const integers = { date: day, source, line };
    const columns = priceColumns(
      series.fixing,
      (name) => integers[name],
      (name) => values[VALUE_COLUMNS.indexOf(name)],
    );
    return hasDayTwice(day) ? oneRowADay(columns) : columns;
  };
}

/** Two files may each give a part of one day's row, such as its bid and its ask. */
function oneRowADay(all: PriceColumns): PriceColumns {
  const firsts = [...all.date.keys()].filter((at) => at === 0 || all.date[at] !== all.date[at - 1]);
  const stated = (values: Float64Array, first: number): number => {
    let at = first;
    while (Number.isNaN(values[at]) && all.date[at + 1] === all.date[first]) at += 1;
    return values[at];
  };
  return priceColumns(
    all.fixing,
    (name) => Int32Array.from(firsts, (at) => all[name][at]),
    (name) => {
      const values = all[name];
      return values && Float64Array.from(firsts, (at) => stated(values, at));
    },
  );
}

export function importedPrices(prices: IncomingPrices): PendingPrices {
  const all = seriesIn(prices);
  const byId = Map.groupBy(all, ({ series }) => series.id);
  const columnsOf = incomingColumns(prices);
  return {
    counts: new Map([...byId].map(([id, own]) => [id, sum(own, ({ day }) => day.length)])),
    first: all.reduce((first, { day }) => Math.min(first, day[0]), Infinity),
    last: all.reduce((last, { day }) => Math.max(last, day[day.length - 1]), -Infinity),
    of: (id) => (byId.get(id) ?? []).map(columnsOf),
  };
}

export function editedPrice({ cells, source, line }: Version): PendingPrices {
  const [id, day] = [String(cells.id), dayOfIso(String(cells.date))];
  const series = priceColumns(
    cells.fixing as string | null,
    (name) => Int32Array.of({ date: day, source, line }[name]),
    (name) => Float64Array.of(Number(cells[name] ?? NaN)),
  );
  return { counts: new Map([[id, 1]]), first: day, last: day, of: (wanted) => (wanted === id ? [series] : []) };
}

/** A bid that comes alone is combined with the stored ask of its day, and the reverse. */
function withStoredSides(fresh: PriceColumns, stored: readonly PriceColumns[]): PriceColumns {
  const old = stored.find(({ fixing }) => fixing === fresh.fixing);
  const lacking = fresh.bid && !fresh.ask ? 'ask' : fresh.ask && !fresh.bid ? 'bid' : null;
  const side = lacking && old?.[lacking];
  if (!old || !lacking || !side) return fresh;
  const byDay = new Map(Array.from(old.date, (day, at) => [day, side[at]]));
  return { ...fresh, [lacking]: Float64Array.from(fresh.date, (day) => byDay.get(day) ?? NaN) };
}

/** The prices of longer spans could fill the memory. */
const LONGEST_SPAN_KEPT = 120;

/** A day's import is checked with and without its rows, and both need the same few weeks of stored prices. */
function withShortSpansKept(data: MarketData): MarketData {
  const kept = memoize((span: Span) => memoize((id: string) => data.prices(id, span)));
  return {
    ...data,
    prices: (id, span) =>
      span && span.last - span.first <= LONGEST_SPAN_KEPT ? kept(span)(id) : data.prices(id, span),
  };
}

type Versions = ReadonlyMap<TableName, readonly Version[]>;

const typedVersions = memoizeWeakly((versions: Versions) =>
  memoize((table: PlainTableName) => (versions.get(table) ?? []).map((version) => typedRow(table, version))),
);

/** The data as it would be with these versions and prices in it. Nothing is written. */
export function pendingChange(data: MarketData, versions: Versions, prices: PendingPrices | null): PendingChange {
  const before = withShortSpansKept(data);
  const fresh = typedVersions(versions);
  const rows = memoize((table: PlainTableName): readonly object[] => {
    const stored = before.rows(table);
    if (fresh(table).length === 0) return stored;
    const { key } = specOf(table);
    const keyOf = (row: object): string => key.map((column) => (row as Record<string, unknown>)[column]).join('\0');
    const replaced = new Set(stored.length === 0 ? [] : fresh(table).map(keyOf));
    return [
      ...stored.filter((row) => !replaced.has(keyOf(row))),
      ...fresh(table).filter((_, at) => !versions.get(table)?.[at].removed),
    ];
  });
  const pricesOf: MarketData['prices'] = (id, span) => {
    const stored = before.prices(id, span);
    const incoming = (prices?.of(id) ?? []).map((series) => withStoredSides(series, stored));
    return overlaid(stored, incoming);
  };
  return {
    before,
    after: { rows: rows as MarketData['rows'], prices: pricesOf },
    changed: (table) => fresh(table),
    prices: prices && prices.counts.size > 0 ? prices : null,
  };
}

/** What the first import into a workspace brings besides prices, in a form that can be sent to another thread. */
export interface FirstRows {
  versions: Versions;
  /** The name of each source, by its number. */
  files: ReadonlyMap<number, string>;
}

const NO_DATA: MarketData = { rows: () => [], prices: () => [] };

/** Prepares the rows at once, since the prices come a little later. */
export function firstChange({ versions }: FirstRows): (prices: IncomingPrices) => PendingChange {
  for (const table of versions.keys()) if (table !== 'prices') typedVersions(versions)(table);
  return (prices) => pendingChange(NO_DATA, versions, importedPrices(prices));
}
