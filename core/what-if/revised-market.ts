import type { Bond } from '../market/bond.ts';
import type { Equity } from '../market/equity.ts';
import type { MarketData } from '../market/market-data.ts';
import type { Market } from '../market/market.ts';
import type { Stored } from '../market/rows.ts';
import { lazy } from '../memoize.ts';

export interface Revised {
  bonds?: readonly Bond[];
  stocks?: readonly Equity[];
  /** Changes the rows that are kept apart from a security, and found by its id. */
  listed?: <Row extends Stored<'members' | 'attributes'>>(rows: readonly Row[]) => Row[];
}

function withReplaced<Item extends { id: string }>(
  all: () => ReadonlyMap<string, Item>,
  changed: readonly Item[],
): () => ReadonlyMap<string, Item> {
  if (changed.length === 0) return all;
  return lazy(() => changed.reduce((map, item) => map.set(item.id, item), new Map(all())));
}

/**
 * The market with some securities replaced or added. All else is shared with it, with whatever has been worked out
 * already, so that a search can make hundreds of these.
 */
export function revisedMarket(market: Market, { bonds = [], stocks = [], listed }: Revised): Market {
  const table = <Item extends { id: string }>(
    name: 'bonds' | 'amounts' | 'ratings' | 'closes' | 'floats',
    changed: readonly Item[],
    rowsOf: (item: Item) => readonly unknown[],
  ): (() => unknown[]) =>
    lazy(() => {
      const ids = new Set(changed.map(({ id }) => id));
      return [...market.data.rows(name).filter(({ id }) => !ids.has(id)), ...changed.flatMap(rowsOf)];
    });
  // The committee's decisions build their market from these rows, and not from the securities.
  const tables: Partial<Record<string, () => unknown>> = {
    bonds: table('bonds', bonds, ({ facts }) => facts.rows),
    amounts: table('amounts', bonds, ({ facts }) => facts.amounts()),
    ratings: table('ratings', bonds, ({ facts }) => facts.ratings()),
    closes: table('closes', stocks, ({ facts }) => facts.closes()),
    floats: table('floats', stocks, ({ facts }) => facts.floats()),
    members: listed && lazy(() => listed(market.data.rows('members'))),
    attributes: listed && lazy(() => listed(market.data.rows('attributes'))),
  };
  const data: MarketData = {
    ...market.data,
    rows: ((name, pair) => tables[name]?.() ?? market.data.rows(name, pair)) as MarketData['rows'],
    prices: (id, span) => bonds.find((bond) => bond.id === id)?.prices() ?? market.data.prices(id, span),
  };
  const revised = market.over(data);
  return Object.assign(revised, market, {
    data,
    bonds: withReplaced(market.bonds, bonds),
    equities: withReplaced(market.equities, stocks),
    ...(listed && { memberLists: revised.memberLists, attributes: revised.attributes }),
  });
}
