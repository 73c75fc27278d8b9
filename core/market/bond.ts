import { CashFlows } from '../bonds/cash-flows.ts';
import { type BondTerms, withConventions } from '../bonds/conventions.ts';
import { HOME_CALENDARS } from '../bonds/home-calendars.ts';
import { yieldAtPrice, type YieldFigures } from '../bonds/yield.ts';
import type { Calendars } from '../dates/calendars.ts';
import type { Day } from '../dates/day.ts';
import { lastQuote } from './bond-prices.ts';
import type { PriceColumns } from './market-data.ts';
import type { Pricer } from './pricer.ts';
import { type Notch, RATING_SCALES } from './ratings.ts';
import { AGENCIES, type Agency, BOND_EVENT_TYPES, type EventType, type Origin, type Stored } from './rows.ts';
import { type DeliveredPrice, type Quotation, Security, type SecurityEvent } from './security.ts';
import { byDate, byValidFrom, Timeline } from './timeline.ts';

/** An offer affects the index only if at least this fraction of the issue accepts it (Canadian guideline, 2.3). */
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

export function endsTheBond({ type, share, until }: SecurityEvent): boolean {
  if (until !== undefined) return false;
  return ENDINGS.includes(type) || (OFFERS.includes(type) && (share ?? 1) >= TAKE_UP_THRESHOLD);
}

/** The day from which an event is reflected in the cash flows: its announcement, or else its date. */
function knownFrom({ date, announced }: SecurityEvent): Day {
  return Math.min(date, announced ?? date);
}

/** Whether an event changes future cash flows. A partial redemption does so only if it is announced in advance. */
function shapesFlows(event: SecurityEvent): boolean {
  return event.type === 'coupon-change' || (event.type === 'partial-redemption' && knownFrom(event) < event.date);
}

function withNotch(row: Stored<'ratings'>): Rating | Withdrawal {
  const notch = RATING_SCALES[row.agency].get(row.rating);
  return notch === undefined ? row : { ...row, notch };
}

function byAgency(rows: readonly Stored<'ratings'>[]): Timeline<Rating | Withdrawal>[] {
  return AGENCIES.map((agency) => byDate(rows.filter((row) => row.agency === agency).map(withNotch)));
}

/** All that is known about one bond, as of any day. */
export class Bond extends Security<BondTerms & Origin> {
  readonly kind = 'bond';
  /** The event that redeems the bond or exchanges it away, if there is one. */
  readonly ending: SecurityEvent | undefined;
  /** The rows that it is built from. */
  readonly facts: BondFacts;
  readonly #creditEvents: Timeline<SecurityEvent>;
  /** The events that shape its cash flows, by the day from which they are known. */
  readonly #schedule: Timeline<SecurityEvent>;
  readonly #calendars: Calendars;
  readonly #flows: { terms: BondTerms; lastChange: SecurityEvent | undefined; flows: CashFlows }[] = [];
  // These are read on first use. They are plain fields, because a selection goes through them for every bond and rule.
  #prices: readonly PriceColumns[] | undefined;
  #amounts: Timeline<Stored<'amounts'>> | undefined;
  #ratings: readonly Timeline<Rating | Withdrawal>[] | undefined;
  /** Its cash flows, if they never change. */
  #onlyFlows: CashFlows | undefined;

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
    this.#creditEvents = byDate(events.filter(({ type }) => CREDIT_EVENTS.includes(type)));
    const schedule = events.filter(shapesFlows);
    this.#schedule = schedule.length === 0 ? byDate() : new Timeline(schedule, knownFrom);
    this.#calendars = calendars;
    this.facts = facts;
  }

  prices(): readonly PriceColumns[] {
    return (this.#prices ??= this.facts.prices());
  }

  amounts(): Timeline<Stored<'amounts'>> {
    return (this.#amounts ??= byDate(this.facts.amounts()));
  }

  ratings(agency: Agency): Timeline<Rating | Withdrawal> {
    this.#ratings ??= byAgency(this.facts.ratings());
    return this.#ratings[AGENCIES.indexOf(agency)];
  }

  /** The same bond with only some of its events. */
  withEvents(keep: (event: SecurityEvent) => boolean): Bond {
    const { rows } = this.events;
    return rows.every(keep) ? this : new Bond(this.id, { ...this.facts, events: rows.filter(keep) }, this.#calendars);
  }

  /** The cash flows by the terms, coupon rates and partial redemptions known on that day. */
  flows(day: Day): CashFlows {
    return this.#onlyFlows ?? this.#flowsOn(day);
  }

  #flowsOn(day: Day): CashFlows {
    const terms = this.terms(day);
    const lastChange = this.#schedule.on(day);
    for (const built of this.#flows) if (built.terms === terms && built.lastChange === lastChange) return built.flows;
    const known = this.#schedule.between(-Infinity, day).toSorted((a, b) => a.date - b.date);
    const changes = known.flatMap(({ type, date, amount }) =>
      type === 'coupon-change' ? { date, rate: amount ?? terms.coupon } : [],
    );
    const repayments = known.flatMap(({ type, date, share, price }) =>
      type === 'partial-redemption' ? { date, share: share ?? 1, price: price ?? 100 } : [],
    );
    const flows = new CashFlows(terms, this.#calendars, changes, repayments);
    this.#flows.push({ terms, lastChange, flows });
    if (this.versions.rows.length === 1 && this.#schedule.rows.length === 0) this.#onlyFlows = flows;
    return flows;
  }

  /** The first day after `day` with an event, new terms or an announcement that changes the cash flows. */
  nextChange(day: Day): Day {
    return Math.min(this.events.nextDay(day), this.versions.nextDay(day), this.#schedule.nextDay(day));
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

  homeCalendars(day: Day): readonly string[] {
    return HOME_CALENDARS[this.terms(day).currency] ?? [];
  }

  quotation(pricer: Pricer, day: Day): Quotation | undefined {
    const found = pricer.settledQuote(this, day);
    if (!found) return undefined;
    const { date, bid, ask } = found.quote;
    return { date, bid, ask, settlement: found.settlement, accrued: found.accrued };
  }

  override delivered({ pricing }: Pricer, day: Day): DeliveredPrice | undefined {
    const quote = lastQuote(this.prices(), day, pricing.price_fixing ?? null);
    return quote && { date: quote.date, value: quote.bid, fixing: quote.fixing, source: quote.source };
  }

  override priceDays(fixing: string | null): readonly ArrayLike<Day>[] {
    return this.prices().flatMap((series) => (series.fixing === fixing || series.fixing === null ? [series.date] : []));
  }
}
