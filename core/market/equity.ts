import type { Day } from '../dates/day.ts';
import { lazy } from '../memoize.ts';
import { inTurn, lowest } from '../order.ts';
import type { Pricer } from './pricer.ts';
import { EQUITY_EVENT_TYPES, type EventType, type Stored } from './rows.ts';
import { type Quotation, Security, type SecurityEvent } from './security.ts';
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

  homeCalendars(day: Day): readonly string[] {
    return [this.terms(day).exchange];
  }

  quotation(pricer: Pricer, day: Day): Quotation | undefined {
    const close = pricer.lastClose(this, day);
    return close && { date: close.date, bid: close.price, ask: close.price, settlement: null, accrued: 0 };
  }

  isFlat(): boolean {
    return false;
  }

  override priceDays(): readonly ArrayLike<Day>[] {
    return [this.closes().rows.map(({ date }) => date)];
  }
}
