import type { Day } from '../dates/day.ts';
import { lazy } from '../memoize.ts';
import { inTurn, lowest } from '../order.ts';
import type { Pricer } from './pricer.ts';
import { EQUITY_EVENT_TYPES, type EventType, type Stored } from './rows.ts';
import { type DeliveredPrice, type Quotation, Security, type SecurityEvent } from './security.ts';
import { changesShareCount, factorOf } from './split-basis.ts';
import { byDate, byValidFrom, type Timeline } from './timeline.ts';

export interface EquityFacts {
  rows: readonly Stored<'equities'>[];
  events: readonly SecurityEvent[];
  closes: () => readonly Stored<'closes'>[];
  floats: () => readonly Stored<'floats'>[];
}

const TYPES: readonly EventType[] = [...EQUITY_EVENT_TYPES, 'removal'];

/** On one ex-date: dividend, rights, stock distribution, split, and then what adds or removes a stock. */
export const EVENT_ORDER = inTurn<SecurityEvent>(
  lowest(({ date }) => date),
  lowest(({ type }) => TYPES.indexOf(type)),
  lowest(({ id }) => id),
  lowest(({ amount }) => amount ?? 0),
  lowest((event) => `${event.currency ?? ''} ${event.new_id ?? ''}`),
);

export function endsTheStock(type: EventType): boolean {
  return type === 'delisting' || type === 'merger' || type === 'removal';
}

/** The row's stated traded value, or else close × volume, in the stock's currency. */
export function tradedValueOf({ close, volume, traded_value: stated }: Stored<'closes'>): number | null {
  return stated ?? (volume === null ? null : close * volume);
}

/** A float that was imported without a date is stored under 1970-01-01. */
export const isUndated = ({ date }: Stored<'floats'>): boolean => date === 0;

/** All that is known about one stock, as of any day. */
export class Equity extends Security<Stored<'equities'>> {
  readonly kind = 'stock';
  /** The delisting, merger or removal by which the stock leaves, if there is one. */
  readonly ending: SecurityEvent | undefined;
  /** The rows that it is built from. */
  readonly facts: EquityFacts;
  readonly closes: () => Timeline<Stored<'closes'>>;
  readonly floats: () => Timeline<Stored<'floats'>>;

  constructor(id: string, facts: EquityFacts) {
    super(
      id,
      byValidFrom(facts.rows),
      byDate(facts.events.filter(({ type }) => TYPES.includes(type)).sort(EVENT_ORDER)),
    );
    this.ending = this.events.rows.find(({ type, until }) => endsTheStock(type) && until === undefined);
    this.facts = facts;
    this.closes = lazy(() => byDate(facts.closes()));
    this.floats = lazy(() => byDate(facts.floats()));
  }

  /** The shares that one has become by the splits and stock distributions after `after`, through `through`. */
  splitFactor(after: Day, through: Day): number {
    return factorOf(this.events.between(after, through).filter(changesShareCount), after);
  }

  /** The last float, carried through the splits since its date. One without a date stands as it is. */
  floatOn(day: Day): Stored<'floats'> | undefined {
    const row = this.floats().on(day);
    const factor = !row || isUndated(row) ? 1 : this.splitFactor(row.date, day);
    return row && factor !== 1 ? { ...row, free_float_shares: row.free_float_shares * factor } : row;
  }

  homeCalendars(day: Day): readonly string[] {
    return [this.terms(day).exchange];
  }

  quotation(pricer: Pricer, day: Day): Quotation | undefined {
    const close = pricer.lastClose(this, day);
    return close && { date: close.date, bid: close.price, ask: close.price, settlement: null, accrued: 0 };
  }

  override delivered(_pricer: Pricer, day: Day): DeliveredPrice | undefined {
    const row = this.closes().on(day);
    return row && { date: row.date, value: row.close, source: row.source };
  }

  isFlat(): boolean {
    return false;
  }

  override priceDays(): readonly ArrayLike<Day>[] {
    return [this.closes().rows.map(({ date }) => date)];
  }
}
