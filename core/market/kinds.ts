import { type Day, iso } from '../dates/day.ts';
import { Failure } from '../failure.ts';
import type { Target } from '../selection/select.ts';
import { averageFigures, type AverageFigures } from './bond-figures.ts';
import type { Bond } from './bond.ts';
import { shareFactor } from './equity-events.ts';
import type { Equity } from './equity.ts';
import type { IndexPart } from './index-part.ts';
import type { Span } from './market-data.ts';
import type { Market } from './market.ts';
import type { Pricer } from './pricer.ts';
import { BOND_EVENT_TYPES, EQUITY_EVENT_TYPES, type EventType, type TableName } from './rows.ts';
import type { Security } from './security.ts';

export type KindName = 'bond' | 'stock' | 'part';

/** What an index needs to know about the kind of security that it holds. */
export interface SecurityKind<Item extends Security = Security> {
  name: KindName;
  termsTable: 'bonds' | 'equities' | 'published';
  priceTable: 'prices' | 'closes' | 'published';
  /** Every table with rows of this kind alone. */
  tables: readonly TableName[];
  eventTypes: readonly EventType[];
  /** What a holding is counted in, and how much of that a price is for. */
  quantity: 'face' | 'shares' | 'units';
  pricedPer: number;
  /** What it pays while it is held. */
  income: string;
  /** The limit that a new cap on each security starts at. */
  usualCap: number;
  all(market: Market): ReadonlyMap<string, Item>;
  /** Whether its prices can be labelled with a fixing. */
  hasFixings: boolean;
  /** The first and last day with any price, where that is known without reading them all. */
  priceSpan: (market: Market) => Span | undefined;
  /** In the index's currency. */
  marketValue(security: Item, day: Day, pricer: Pricer): number;
  /** Its amount, or its free float in shares as they are on `basis`, which is no earlier than `day`. 0 if unknown. */
  size(security: Item, day: Day, pricer: Pricer, basis: Day): number;
  sizeName: string;
  /** Whether it lacks an amount, and the index takes it to pass every size limit. */
  hasAssumedSize(security: Item, day: Day, pricer: Pricer): boolean;
  /** The mean yield and duration of some holdings. Null for a kind that has none. */
  averages(holdings: readonly Target<Item>[], day: Day, pricer: Pricer): AverageFigures | null;
}

export const BONDS: SecurityKind<Bond> = {
  name: 'bond',
  termsTable: 'bonds',
  priceTable: 'prices',
  tables: ['bonds', 'amounts', 'ratings', 'prices'],
  eventTypes: BOND_EVENT_TYPES,
  quantity: 'face',
  pricedPer: 100,
  income: 'interest',
  usualCap: 0.05,
  all: (market) => market.bonds(),
  hasFixings: true,
  priceSpan: ({ data }) => data.priceSpan?.() ?? undefined,
  marketValue: (bond, day, pricer) => pricer.marketValue(bond, day),
  size: (bond, day, pricer) => pricer.amount(bond, day),
  sizeName: 'amount',
  hasAssumedSize: (bond, day, pricer) => pricer.assumesSize(bond, day),
  averages: averageFigures,
};

export const STOCKS: SecurityKind<Equity> = {
  name: 'stock',
  termsTable: 'equities',
  priceTable: 'closes',
  tables: ['equities', 'floats', 'closes'],
  eventTypes: EQUITY_EVENT_TYPES,
  quantity: 'shares',
  pricedPer: 1,
  income: 'dividends',
  usualCap: 0.25,
  all: (market) => market.equities(),
  hasFixings: false,
  priceSpan: () => undefined,
  marketValue(stock, day, pricer) {
    const value = pricer.freeFloatValue(stock, day);
    if (value !== null) return value;
    throw new Failure(
      'missing-data',
      `${stock.id} has no close or no free float on or before ${iso(day)}.`,
      'Import the closes and floats tables.',
    );
  },
  size: (stock, day, _pricer, basis) =>
    stock.events
      .between(day, basis)
      .reduce((shares, event) => shares * shareFactor(event), stock.floatOn(day)?.free_float_shares ?? 0),
  sizeName: 'free float',
  hasAssumedSize: () => false,
  averages: () => null,
};

/** The parts of an index of indices. No table lists them, so only that index's view of the market has any. */
export const INDEX_PARTS: SecurityKind<IndexPart> = {
  name: 'part',
  termsTable: 'published',
  priceTable: 'published',
  tables: [...BONDS.tables, ...STOCKS.tables, 'published'],
  eventTypes: [],
  quantity: 'units',
  pricedPer: 1,
  income: 'income',
  usualCap: 1,
  all: ({ indices }) => indices.parts ?? new Map(),
  hasFixings: false,
  priceSpan: () => undefined,
  marketValue: () => 0,
  size: () => 0,
  sizeName: 'size',
  hasAssumedSize: () => false,
  averages: () => null,
};

export const SECURITY_KINDS: readonly SecurityKind[] = [BONDS, STOCKS];
