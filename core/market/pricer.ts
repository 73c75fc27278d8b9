import { marketSettlement, type SettlementRule } from '../bonds/settlement.ts';
import type { Calendar } from '../dates/calendar.ts';
import { WEEKDAYS } from '../dates/calendars.ts';
import { type Day, iso } from '../dates/day.ts';
import { Failure } from '../failure.ts';
import { memoize } from '../memoize.ts';
import { roundIf } from '../numbers/rounding.ts';
import { lastQuote, priceOf, type PriceSide, type Quote } from './bond-prices.ts';
import type { Bond } from './bond.ts';
import { moneyIn, shareFactor } from './equity-events.ts';
import type { Equity } from './equity.ts';
import { type FxRate, PAR, type Tenor } from './fx.ts';
import { type KeptQuotes, keptQuotesOf, type SettledQuote } from './kept-quotes.ts';
import type { Market } from './market.ts';
import type { Origin } from './rows.ts';
import type { SecurityEvent } from './security.ts';
import { marketValueOf, type Valuation } from './valuation.ts';

/** How a definition reads the market. */
export interface Pricing {
  price: PriceSide;
  analytics_price?: PriceSide | undefined;
  price_fixing?: string | undefined;
  fx_fixing?: string | undefined;
  amounts: 'gross' | 'net';
  /** A price return leaves out accrued interest, coupons and dividends. */
  return: 'total' | 'price';
  /** The settlement convention for accrued interest and yields. Defaults to `t0`. */
  settlement?: SettlementRule | undefined;
  unknown_amounts?: 'left-out' | 'large-enough' | undefined;
  price_decimals?: number | undefined;
  fx_decimals?: number | undefined;
  amount_decimals?: number | undefined;
}

export interface Close extends Origin {
  date: Day;
  /** As imported, and rounded. */
  reported: number;
  /** Adjusted for the events that went ex after `date`. */
  price: number;
}

/** Prices, amounts and FX rates as one index sees them: at its fixings, rounded its way, in its currency. */
export class Pricer {
  readonly market: Market;
  readonly currency: string;
  readonly pricing: Pricing;
  /** The securities and currency pairs for which unlabelled rows were used instead of the named fixing. */
  readonly unlabelled = { prices: new Set<string>(), fx: new Set<string>() };
  /** Two pricers of one market that have the same text give the same quotes and amounts. */
  readonly settings: string;
  readonly keptQuotes: KeptQuotes;

  readonly #calendar: Calendar;

  constructor(market: Market, currency: string, pricing: Pricing, calendar: Calendar = WEEKDAYS) {
    this.#calendar = calendar;
    this.market = market;
    this.currency = currency;
    this.pricing = pricing;
    this.settings = JSON.stringify(pricing);
    this.keptQuotes = keptQuotesOf(market)(this.settings);
  }

  lastQuote(bond: Bond, day: Day): Quote | undefined {
    const { price_fixing: fixing, price_decimals: decimals } = this.pricing;
    const quote = lastQuote(bond.prices(), day, fixing ?? null);
    if (!quote || decimals === undefined) return quote;
    return { ...quote, bid: roundIf(quote.bid, decimals), ask: roundIf(quote.ask, decimals) };
  }

  /** Like `lastQuote`, but throws if there is no price, and records any use of an unlabelled one. */
  quote(bond: Bond, day: Day): Quote {
    const quote = this.lastQuote(bond, day);
    if (!quote) throw noPrice(bond.id, day, 'prices');
    this.#noteUse(bond, quote);
    return quote;
  }

  /** `lastQuote`, with the settlement day and accrued interest of a trade on `day`. */
  settledQuote(bond: Bond, day: Day): SettledQuote | undefined {
    const kept = this.keptQuotes.get(bond, day);
    if (kept) return kept;
    const quote = this.lastQuote(bond, day);
    if (!quote) return undefined;
    const settlement = this.settlement(bond, day);
    const found = { quote, settlement, accrued: bond.accrued(day, settlement) };
    this.keptQuotes.offer(bond, day, found);
    return found;
  }

  #noteUse(bond: Bond, { fixing }: Quote): void {
    if (fixing === null && this.pricing.price_fixing !== undefined) this.unlabelled.prices.add(bond.id);
  }

  price(bond: Bond, day: Day, side: PriceSide = this.pricing.price): number {
    return priceOf(this.quote(bond, day), side);
  }

  /** The settlement day of a trade on `day`, by the index's convention. */
  settlement(bond: Bond, day: Day): Day {
    return this.pricing.settlement === 'market' ? marketSettlement(bond.terms(day), day, this.market.calendars) : day;
  }

  /** The accrued interest per 100 face for a trade on `day`. */
  accrued(bond: Bond, day: Day): number {
    return bond.accrued(day, this.settlement(bond, day));
  }

  get countsIncome(): boolean {
    return this.pricing.return === 'total';
  }

  get analyticsSide(): PriceSide {
    return this.pricing.analytics_price ?? this.pricing.price;
  }

  /** The amount that the index counts: 0 where none is known. */
  amount(bond: Bond, day: Day): number {
    const stripped = this.pricing.amounts === 'net' ? bond.stripped(day) : 0;
    return roundIf((bond.grossAmount(day) ?? 0) - stripped, this.pricing.amount_decimals);
  }

  /** Whether the bond has no known amount, and the index assumes that it passes every size limit. */
  assumesSize(bond: Bond, day: Day): boolean {
    return this.pricing.unknown_amounts === 'large-enough' && bond.grossAmount(day) === null;
  }

  valuation(bond: Bond, day: Day, side: PriceSide = this.pricing.price): Valuation {
    const { currency } = bond.terms(day);
    const found = this.settledQuote(bond, day);
    if (!found) throw noPrice(bond.id, day, 'prices');
    const { quote, settlement, accrued } = found;
    this.#noteUse(bond, quote);
    return { currency, quote, price: priceOf(quote, side), settlement, accrued, fx: this.fx(currency, day) };
  }

  /** What one unit of face is worth in the index's currency, with accrued interest. */
  unitValue(bond: Bond, day: Day): number {
    const { price, accrued, fx } = this.valuation(bond, day);
    return marketValueOf(1, price + accrued, fx.rate);
  }

  /** The value of the bond's whole `amount` in the index's currency, with accrued interest. */
  marketValue(bond: Bond, day: Day): number {
    return this.amount(bond, day) * this.unitValue(bond, day);
  }

  /** Close × free-float shares, in the index's currency. Null where either is unknown. */
  freeFloatValue(stock: Equity, day: Day): number | null {
    const shares = stock.floatOn(day)?.free_float_shares;
    const close = this.lastClose(stock, day);
    return shares === undefined || !close ? null : close.price * shares * this.fx(stock.terms(day).currency, day).rate;
  }

  /** The last close on or before `day`, adjusted for any corporate actions since. */
  lastClose(stock: Equity, day: Day): Close | undefined {
    const row = stock.closes().on(day);
    if (!row) return undefined;
    const reported = roundIf(row.close, this.pricing.price_decimals);
    const price = stock.events
      .between(row.date, day)
      .reduce((before, event) => this.priceAfter(stock, event, before), reported);
    return { date: row.date, reported, price, source: row.source, line: row.line };
  }

  /** Like `lastClose`, but throws if there is no close. */
  close(stock: Equity, day: Day): Close {
    const close = this.lastClose(stock, day);
    if (!close) throw noPrice(stock.id, day, 'closes');
    return close;
  }

  /** The price of a share once an event has gone ex. A foreign dividend is converted at the previous close's rate. */
  priceAfter(stock: Equity, event: SecurityEvent, price: number, previousClose?: Day): number {
    const own = stock.terms(event.date).currency;
    const money = moneyIn(event, (paidIn) => {
      if (paidIn === own) return 1;
      const day = previousClose ?? this.#calendar.step(event.date, -1);
      return this.fx(paidIn, day).rate / this.fx(own, day).rate;
    });
    return (price + money) / shareFactor(event);
  }

  /** Units of the index's currency for one unit of `currency`. */
  fx(currency: string, day: Day): FxRate {
    return currency === this.currency ? PAR : this.#spots(currency)(day);
  }

  forward(currency: string, day: Day): FxRate {
    return this.#rate(currency, day, 'forward_3m');
  }

  readonly #spots = memoize((currency: string) => memoize((day: Day) => this.#rate(currency, day, 'spot')));

  #rate(currency: string, day: Day, tenor: Tenor): FxRate {
    const { fx_fixing: fixing, fx_decimals: decimals } = this.pricing;
    const { rate, legs } = this.market.fx().rate(currency, this.currency, day, fixing ?? null, tenor);
    for (const leg of legs)
      if (leg.fixing === null && fixing !== undefined) this.unlabelled.fx.add(`${leg.base}/${leg.quote}`);
    return { rate: roundIf(rate, decimals), legs };
  }
}

function noPrice(id: string, day: Day, table: string): Failure {
  return new Failure(
    'missing-data',
    `${id} has no price on or before ${iso(day)}.`,
    `Import one in the ${table} table.`,
  );
}
