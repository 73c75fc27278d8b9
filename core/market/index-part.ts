import type { Day } from '../dates/day.ts';
import type { PartSource } from '../formulas/composite/schema.ts';
import type { Notice } from '../run/notices.ts';
import type { Run } from '../run/run.ts';
import type { Pricer } from './pricer.ts';
import type { Origin } from './rows.ts';
import { type Quotation, Security } from './security.ts';
import { byDate, byValidFrom, type Timeline } from './timeline.ts';

/** The source id of a level that was calculated, and not imported. */
export const CALCULATED = -1;

/** Published figures below this are taken for yields, which can easily double. */
export const LOWEST_LEVEL = 25;

/** Normalises an index name, ignoring case, a RIC's leading dot and a ticker's trailing "Index". */
export const indexKey = (name: string): string => name.replace(/^\.|\s+index$/gi, '').toUpperCase();

export interface PartLevel extends Origin {
  date: Day;
  level: number;
}

/** The whole history of an index that another is built on. */
export interface PartHistory {
  /** Unrounded. There is at least one. */
  levels: Timeline<PartLevel>;
  /** Null for a published series. */
  run: Run | null;
  notices: readonly Notice[];
  caveats: readonly string[];
}

/** An index as the holding of another. Its level is its price. */
export class IndexPart extends Security {
  readonly kind = 'part';
  readonly ending = undefined;
  readonly source: PartSource;
  /** Calculated on first use. */
  readonly history: () => PartHistory;

  constructor(source: PartSource, history: () => PartHistory) {
    super(source.id, byValidFrom([{ valid_from: null, name: source.name, currency: source.currency }]), byDate());
    this.source = source;
    this.history = history;
  }

  homeCalendars(): readonly string[] {
    return this.source.rules?.definition.calendar ?? [];
  }

  quotation(_pricer: Pricer, day: Day): Quotation | undefined {
    const last = this.history().levels.on(day);
    return last && { date: last.date, bid: last.level, ask: last.level, settlement: null, accrued: 0 };
  }

  isFlat(): boolean {
    return false;
  }

  priceDays(): readonly ArrayLike<Day>[] {
    return [this.history().levels.rows.map(({ date }) => date)];
  }

  /** The days from its first level to its last. Its own holidays after the last count too. */
  span(): { first: Day; last: Day; through: Day } {
    const { levels, run } = this.history();
    const [first, last] = [levels.rows[0].date, levels.rows[levels.rows.length - 1].date];
    return { first, last, through: run ? run.calendar.step(last, 1) - 1 : last };
  }
}
