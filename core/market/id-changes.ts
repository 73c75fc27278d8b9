import type { Day } from '../dates/day.ts';
import { lazy, memoize } from '../memoize.ts';
import { inTurn, lowest } from '../order.ts';
import type { MarketData, PriceColumns } from './market-data.ts';
import { overlaid, pricesWithin } from './price-columns.ts';
import type { Stored, TableName } from './rows.ts';

export interface IdChange {
  date: Day;
  id: string;
  new_id: string;
}

interface Change extends IdChange {
  /** The last day on which the old id refers to this security. Another security may reuse the id afterwards. */
  until: Day;
}

type Row = { id: string; date?: Day | null; valid_from?: Day | null } & Record<string, unknown>;

/** For each table, the columns besides id and date that identify a row. */
const SAME_ROW: Partial<Record<TableName, readonly string[]>> = {
  ...{ amounts: [], closes: [], floats: [], ratings: ['agency'], events: ['type', 'dividend_type'] },
  ...{ members: ['parent'], constituents: ['index'], attributes: ['attribute'] },
};

/** Oldest first. */
export function idChangesIn(events: readonly Stored<'events'>[]): IdChange[] {
  return events
    .flatMap(({ type, date, id, new_id }) => (type === 'id-change' && new_id !== null ? { date, id, new_id } : []))
    .sort(
      inTurn(
        lowest(({ date }) => date),
        lowest(({ id }) => id),
      ),
    );
}

/** Joins the two ids' terms. The new id's apply from the change, and inherit the old values where they are blank. */
function joinedTerms(rows: readonly Row[], { id, new_id, date }: Change): readonly Row[] {
  const isOld = (row: Row): boolean => row.id === id && (row.valid_from ?? -Infinity) < date;
  const old = rows.filter(isOld).sort(lowest((row) => row.valid_from ?? -Infinity));
  if (old.length === 0) return rows;
  const continued = (row: Row): Row => ({
    ...old[old.length - 1],
    ...Object.fromEntries(Object.entries(row).filter(([, value]) => value !== null)),
    valid_from: Math.max(row.valid_from ?? date, date),
  });
  return rows.map((row) => (isOld(row) ? { ...row, id: new_id } : row.id === new_id ? continued(row) : row));
}

/** Moves the old id's rows to the new id. If both have a row for a day, the id in use on that day wins. */
function joinedRows(rows: readonly Row[], { id, new_id, date, until }: Change, key: readonly string[]): readonly Row[] {
  const dayOf = (row: Row): Day => row.date ?? -Infinity;
  const isMoved = (row: Row): boolean => row.id === id && dayOf(row) <= until && row.type !== 'id-change';
  const isInUse = (row: Row): boolean => (dayOf(row) < date ? isMoved(row) : row.id === new_id);
  const keyOf = (row: Row): string => JSON.stringify([row.date, ...key.map((column) => row[column])]);
  const taken = new Set(rows.filter(isInUse).map(keyOf));
  return rows.flatMap((row) => {
    const renamed = row.new_id === id && row.type !== 'id-change' && dayOf(row) <= until ? { ...row, new_id } : row;
    if (!isMoved(row) && row.id !== new_id) return renamed;
    return isInUse(row) || !taken.has(keyOf(row)) ? { ...renamed, id: new_id } : [];
  });
}

function joinedPrices(before: MarketData['prices'], { id, new_id, date, until }: Change): MarketData['prices'] {
  const part = (of: string, first: Day, last: Day): PriceColumns[] => pricesWithin(before(of), { first, last });
  return (wanted) => {
    if (wanted === id) return part(id, until + 1, Infinity);
    if (wanted !== new_id) return before(wanted);
    return overlaid(overlaid(part(id, date, until), before(new_id)), part(id, -Infinity, date - 1));
  };
}

/** The data with each security's whole history under its latest id. Applying it twice changes nothing more. */
export function withIdChanges(data: MarketData): MarketData {
  const changes = lazy(() =>
    idChangesIn(data.rows('events')).map((change): Change => {
      const isReused = [...data.rows('bonds'), ...data.rows('equities')].some(
        ({ id, valid_from }) => id === change.id && (valid_from ?? -Infinity) >= change.date,
      );
      return { ...change, until: isReused ? change.date - 1 : Infinity };
    }),
  );
  const joined = memoize((table: Exclude<TableName, 'prices'>) =>
    changes().reduce(
      (rows, change) => {
        const key = SAME_ROW[table];
        return key ? joinedRows(rows, change, key) : joinedTerms(rows, change);
      },
      data.rows(table) as unknown as readonly Row[],
    ),
  );
  const prices = lazy(() => changes().reduce(joinedPrices, (id) => data.prices(id)));
  const hasIds = (table: TableName): boolean => table in SAME_ROW || table === 'bonds' || table === 'equities';
  return {
    ...data,
    rows: ((table, pair) => (hasIds(table) ? joined(table) : data.rows(table, pair))) as MarketData['rows'],
    prices: (id) => prices()(id),
  };
}
