import { CashFlows } from '../bonds/cash-flows.ts';
import { type BondTerms, withConventions } from '../bonds/conventions.ts';
import { yieldAtPrice, type YieldFigures } from '../bonds/yield.ts';
import type { Calendars } from '../dates/calendars.ts';
import type { Day } from '../dates/day.ts';
import { lazy, memoize } from '../memoize.ts';
import type { PriceColumns } from './market-data.ts';
import { type Notch, RATING_SCALES } from './ratings.ts';
import { type Agency, BOND_EVENT_TYPES, type EventType, type Origin, type Stored } from './rows.ts';
import { Security, type SecurityEvent } from './security.ts';
import { byDate, byValidFrom, type Timeline } from './timeline.ts';

/** An offer moves the index only if this part of the issue took it up (Canadian guideline, 2.3). */
export const TAKE_UP_THRESHOLD = 0.9;

const EVENT_ORDER: readonly EventType[] = [...BOND_EVENT_TYPES, 'removal'];
const OFFERS: readonly EventType[] = ['tender', 'exchange', 'distressed-exchange'];
const ENDINGS: readonly EventType[] = ['redemption', 'conversion', 'funge', 'removal'];
const CREDIT_EVENTS: readonly EventType[] = ['flat', 'default', 'missed-coupon', 'resume'];

export interface Rating extends Stored<'ratings'> {
  notch: Notch;
}

type Withdrawal = Stored<'ratings'> & { notch?: undefined };

export interface BondFacts {
  rows: readonly Stored<'bonds'>[];
  events: readonly SecurityEvent[];
  amounts: () => readonly Stored<'amounts'>[];
  ratings: () => readonly Stored<'ratings'>[];
  prices: () => readonly PriceColumns[];
}

export function endsTheBond({ type, share }: SecurityEvent): boolean {
  return ENDINGS.includes(type) || (OFFERS.includes(type) && (share ?? 1) >= TAKE_UP_THRESHOLD);
}

function withNotch(row: Stored<'ratings'>): Rating | Withdrawal {
  const notch = RATING_SCALES[row.agency].get(row.rating);
  return notch === undefined ? row : { ...row, notch };
}

/** All that is known about one bond, as of any day. */
export class Bond extends Security<BondTerms & Origin> {
  /** The event that redeems the bond or exchanges it away, if there is one. */
  readonly ending: SecurityEvent | undefined;
  readonly prices: () => readonly PriceColumns[];
  readonly amounts: () => Timeline<Stored<'amounts'>>;
  readonly ratings: (agency: Agency) => Timeline<Rating | Withdrawal>;
  readonly #creditEvents: Timeline<SecurityEvent>;
  readonly #couponChanges: Timeline<SecurityEvent>;
  readonly #calendars: Calendars;
  readonly #flows: { terms: BondTerms; lastChange: SecurityEvent | undefined; flows: CashFlows }[] = [];

  constructor(id: string, facts: BondFacts, calendars: Calendars) {
    const events = facts.events
      .filter(({ type }) => EVENT_ORDER.includes(type))
      .sort((a, b) => EVENT_ORDER.indexOf(a.type) - EVENT_ORDER.indexOf(b.type));
    super(
      id,
      byValidFrom(facts.rows.map((row) => Object.assign(withConventions(row), { source: row.source, line: row.line }))),
      byDate(events),
    );
    this.ending = this.events.rows.find(endsTheBond);
    this.prices = lazy(facts.prices);
    this.amounts = lazy(() => byDate(facts.amounts()));
    this.ratings = memoize((agency) =>
      byDate(
        facts
          .ratings()
          .filter((row) => row.agency === agency)
          .map(withNotch),
      ),
    );
    this.#creditEvents = byDate(events.filter(({ type }) => CREDIT_EVENTS.includes(type)));
    this.#couponChanges = byDate(events.filter(({ type }) => type === 'coupon-change'));
    this.#calendars = calendars;
  }

  /** The cash flows by the terms and coupon rates known on that day. */
  flows(day: Day): CashFlows {
    const terms = this.terms(day);
    const lastChange = this.#couponChanges.on(day);
    for (const built of this.#flows) if (built.terms === terms && built.lastChange === lastChange) return built.flows;
    const changes = this.#couponChanges
      .between(-Infinity, day)
      .map(({ date, amount }) => ({ date, rate: amount ?? terms.coupon }));
    const flows = new CashFlows(terms, this.#calendars, changes);
    this.#flows.push({ terms, lastChange, flows });
    return flows;
  }

  /** Null where no amount is known yet. */
  grossAmount(day: Day): number | null {
    return this.amounts().on(day)?.amount ?? this.terms(day).amount;
  }

  stripped(day: Day): number {
    return this.amounts().on(day)?.stripped ?? 0;
  }

  rating(agency: Agency, day: Day): Rating | undefined {
    const row = this.ratings(agency).on(day);
    return row?.notch === undefined ? undefined : row;
  }

  /** The event by which the bond trades flat or is in default on that day. */
  creditEvent(day: Day): SecurityEvent | undefined {
    const event = this.#creditEvents.on(day);
    return event?.type === 'resume' ? undefined : event;
  }

  isFlat(day: Day): boolean {
    return this.creditEvent(day) !== undefined;
  }

  accrued(day: Day, settlement: Day = day): number {
    return this.isFlat(day) ? 0 : this.flows(day).accrued(settlement);
  }

  yieldFigures(day: Day, cleanPrice: number, settlement: Day = day): YieldFigures | null {
    return this.isFlat(day) ? null : yieldAtPrice(this.flows(day), settlement, cleanPrice);
  }

  override priceDays(fixing: string | null): readonly ArrayLike<Day>[] {
    return this.prices().flatMap((series) => (series.fixing === fixing || series.fixing === null ? [series.date] : []));
  }
}
