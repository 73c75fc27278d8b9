import type { Day } from '../dates/day.ts';
import { ALWAYS, type MarketData, type Span } from '../market/market-data.ts';
import { Market } from '../market/market.ts';
import { pricesWithin } from '../market/price-columns.ts';
import type { TableName } from '../market/rows.ts';
import { memoize } from '../memoize.ts';
import { type Progress, silent } from '../progress.ts';
import { type DaysOfInterest, errorsFirst } from './check.ts';
import { gap } from './gap.ts';
import { type CheckedFinding, findingsIn, type Scope } from './registry.ts';

type PlainTable = Exclude<TableName, 'prices'>;

interface ChangedRow {
  id?: unknown;
  new_id?: unknown;
  date?: unknown;
}

/** An import or an edit, before it is stored. */
export interface PendingChange {
  before: MarketData;
  after: MarketData;
  changed: (table: PlainTable) => readonly ChangedRow[];
  /** The days of the new prices, and how many each bond has. */
  prices: (Span & { counts: ReadonlyMap<string, number> }) | null;
}

/** How many days around the new rows are checked too. Stocks need a year of dividends. */
const MARGINS = { prices: 45, fx: 45, closes: 400 };
/** Bonds are checked in groups, so that a very large import does not hold all of its prices in memory twice. */
const PRICES_AT_A_TIME = 3e6;

function widened({ first, last }: Span, margin: number): Span {
  return { first: first - margin, last: last + margin };
}

function spanOf(rows: readonly ChangedRow[], margin: number): Span {
  const days = rows.map(({ date }) => date as Day);
  const first = days.reduce((a, b) => Math.min(a, b), Infinity);
  return widened({ first, last: days.reduce((a, b) => Math.max(a, b), -Infinity) }, margin);
}

/**
 * Limits the data to what the change can affect: the days around new prices and rates, and the whole history of any
 * security with new terms or events.
 */
function narrowing(change: PendingChange): (data: MarketData, bonds: ReadonlySet<string> | null) => Market {
  const { changed, prices } = change;
  const whole = new Set(
    (['bonds', 'equities', 'events'] as const).flatMap((table) =>
      changed(table).flatMap(({ id, new_id }) => [id, new_id]),
    ),
  );
  const spans = { closes: spanOf(changed('closes'), MARGINS.closes), fx: spanOf(changed('fx'), MARGINS.fx) };
  const priceSpan = prices && widened(prices, MARGINS.prices);
  const isTouched = (...tables: PlainTable[]): boolean => tables.some((table) => changed(table).length > 0);
  const isNeeded = (table: PlainTable): boolean => {
    if (table === 'closes') return isTouched('closes', 'equities', 'events');
    if (table === 'amounts') return isTouched('amounts', 'bonds');
    return ['bonds', 'equities', 'events', 'holidays'].includes(table) || isTouched(table);
  };
  return (data, bonds) => {
    const rows = memoize((table: PlainTable): readonly object[] => {
      if (!isNeeded(table)) return [];
      if (table !== 'closes' && table !== 'fx') return data.rows(table);
      const { first, last } = spans[table];
      return data
        .rows(table)
        .filter((row) => (row.date >= first && row.date <= last) || ('id' in row && whole.has(row.id)));
    });
    return new Market({
      rows: rows as MarketData['rows'],
      prices: (id) => {
        const span = whole.has(id) ? ALWAYS : priceSpan;
        return span && (bonds?.has(id) ?? true) ? pricesWithin(data.prices(id, span), span) : [];
      },
    });
  };
}

/** Splits the bonds into groups to check. Null stands for all bonds at once. */
function bondsInTurn({ prices }: PendingChange): (ReadonlySet<string> | null)[] {
  const groups: Set<string>[] = [];
  let room = 0;
  for (const [id, count] of prices?.counts ?? []) {
    if (room <= 0) {
      groups.push(new Set());
      room = PRICES_AT_A_TIME;
    }
    groups[groups.length - 1].add(id);
    room -= count;
  }
  return groups.length > 1 ? groups : [null];
}

/**
 * The days up to the last new row. A bond's price is judged by no later one, so a day before the first new price has the
 * same exceptions with the change as without it, unless the bonds' cash flows change too.
 */
function daysOfInterest({ changed, prices }: PendingChange): DaysOfInterest {
  const through = (last: Day): Span => ({ first: -Infinity, last });
  const changesFlows = (['bonds', 'events', 'holidays'] as const).some((table) => changed(table).length > 0);
  return {
    prices: prices && !changesFlows ? prices : through(prices?.last ?? -Infinity),
    closes: through(spanOf(changed('closes'), 0).last),
    fx: through(spanOf(changed('fx'), 0).last),
  };
}

/** Identifies a finding. A gap that only gets longer is still the same finding, but any other kind that grows is new. */
function identity({ check, table, id, from, to, message }: CheckedFinding): string {
  return [check.name, table, id, from, ...(check === gap ? [] : [to, message])].join('\n');
}

/** Returns the findings that appear with the change and not without it, errors first. */
export function newFindings(change: PendingChange, progress: Progress = silent): CheckedFinding[] {
  const narrowed = narrowing(change);
  const days = daysOfInterest(change);
  const isUntouched = (table: PlainTable): boolean => change.changed(table).length === 0;
  const found = new Map<string, CheckedFinding>();
  for (const [turn, bonds] of bondsInTurn(change).entries()) {
    // A check that reads no prices would find the same in every turn.
    const scope: Scope = { days, skips: ({ reads }) => reads !== undefined && (turn > 0 || reads.every(isUntouched)) };
    const priced = [...(bonds ?? change.prices?.counts.keys() ?? [])];
    const findIn = (data: MarketData): CheckedFinding[] => findingsIn(narrowed(data, bonds), priced, progress, scope);
    const after = findIn(change.after);
    const known = new Set(after.length === 0 ? [] : findIn(change.before).map(identity));
    for (const finding of after) if (!known.has(identity(finding))) found.set(identity(finding), finding);
  }
  return [...found.values()].sort(errorsFirst);
}
