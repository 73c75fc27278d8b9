import type { Day } from '../dates/day.ts';
import type { Stored } from './rows.ts';
import type { Timeline } from './timeline.ts';

export type SecurityEvent = Stored<'events'>;

export interface BasicTerms {
  valid_from: Day | null;
  name: string | null;
  currency: string;
}

/** What bonds and equities have in common: terms that may change in their life, events, and dated prices. */
export abstract class Security<Terms extends BasicTerms = BasicTerms> {
  readonly id: string;
  readonly versions: Timeline<Terms>;
  readonly events: Timeline<SecurityEvent>;

  constructor(id: string, versions: Timeline<Terms>, events: Timeline<SecurityEvent>) {
    this.id = id;
    this.versions = versions;
    this.events = events;
  }

  /** The terms on that day; before the first version, that version. */
  terms(day: Day): Terms {
    const { rows } = this.versions;
    return rows.length === 1 ? rows[0] : (this.versions.on(day) ?? rows[0]);
  }

  name(day: Day): string {
    return this.terms(day).name ?? this.id;
  }

  /** The day from which its terms hold. */
  get knownFrom(): Day {
    return this.versions.rows[0].valid_from ?? -Infinity;
  }

  /** The days with a price that an index using this fixing would see: one ascending list for each series. */
  abstract priceDays(fixing: string | null): readonly ArrayLike<Day>[];
}
