import type { Day } from '../dates/day.ts';
import type { KindName } from './kinds.ts';
import type { DatedFigure } from './old-figures.ts';
import type { Pricer } from './pricer.ts';
import type { Stored } from './rows.ts';
import type { Timeline } from './timeline.ts';

export type SecurityEvent = Stored<'events'> & {
  /** The last day of a removal that is not for good. */
  until?: Day | undefined;
};

export interface BasicTerms {
  valid_from: Day | null;
  name: string | null;
  currency: string;
}

/** A security's last price on or before a day, as one index sees it. */
export interface Quotation {
  date: Day;
  bid: number;
  ask: number;
  /** The day to which interest is counted. Null where none accrues. */
  settlement: Day | null;
  accrued: number;
}

/** A price as it was imported: neither rounded nor adjusted for later events. */
export interface DeliveredPrice extends DatedFigure {
  fixing?: string | null;
  source?: number;
}

/** What bonds and equities have in common: terms that may change in their life, events, and dated prices. */
export abstract class Security<Terms extends BasicTerms = BasicTerms> {
  abstract readonly kind: KindName;
  /** The event by which it ceases to exist, if there is one. */
  abstract readonly ending: SecurityEvent | undefined;
  readonly id: string;
  readonly versions: Timeline<Terms>;
  readonly events: Timeline<SecurityEvent>;
  /** Its terms, if they never change. */
  readonly #only: Terms | undefined;

  constructor(id: string, versions: Timeline<Terms>, events: Timeline<SecurityEvent>) {
    this.id = id;
    this.versions = versions;
    this.events = events;
    this.#only = versions.rows.length === 1 ? versions.rows[0] : undefined;
  }

  /** The terms on that day; before the first version, that version. */
  terms(day: Day): Terms {
    return this.#only ?? this.versions.on(day) ?? this.versions.rows[0];
  }

  name(day: Day): string {
    return this.terms(day).name ?? this.id;
  }

  /** "Name (id)", for a sentence that mentions it. */
  nameAndId(day: Day): string {
    const name = this.name(day);
    return name === this.id ? name : `${name} (${this.id})`;
  }

  /** Whether an index gives it up by that event: its ending, or a removal for a time. */
  leavesBy(event: SecurityEvent): boolean {
    return event === this.ending || event.until !== undefined;
  }

  /** The last day of the removal for a time, if any, that keeps it out of a rebalance. */
  removedUntil({ selectionDay, rebalanceDay }: { selectionDay: Day; rebalanceDay: Day }): Day | undefined {
    return this.events.rows.find(({ date, until = -Infinity }) => date <= selectionDay && rebalanceDay <= until)?.until;
  }

  /** The day from which its earliest terms are valid. */
  get knownFrom(): Day {
    return (this.#only ?? this.versions.rows[0]).valid_from ?? -Infinity;
  }

  /** The codes of the calendars on whose holidays it is not expected to have a price. */
  abstract homeCalendars(day: Day): readonly string[];

  abstract quotation(pricer: Pricer, day: Day): Quotation | undefined;

  /** The bid or close behind that quotation. */
  delivered(pricer: Pricer, day: Day): DeliveredPrice | undefined {
    const last = this.quotation(pricer, day);
    return last && { date: last.date, value: last.bid };
  }

  /** Whether it trades flat or is in default on that day. */
  abstract isFlat(day: Day): boolean;

  /** The days with a price that an index using this fixing would see: one ascending list for each series. */
  abstract priceDays(fixing: string | null): readonly ArrayLike<Day>[];
}
