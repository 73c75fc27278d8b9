import { priceAtYield } from '../../core/bonds/yield.ts';
import { type Day, iso } from '../../core/dates/day.ts';
import { lastQuote, priceOf } from '../../core/market/bond-prices.ts';
import type { Bond } from '../../core/market/bond.ts';
import type { Equity } from '../../core/market/equity.ts';
import type { Market } from '../../core/market/market.ts';
import { Pricer } from '../../core/market/pricer.ts';
import type { CloseRow, FxRow } from '../../core/market/rows.ts';
import { round } from '../../core/numbers/rounding.ts';
import { sum } from '../../core/numbers/sums.ts';
import { firstBy, highest } from '../../core/order.ts';
import { type Currency, ECONOMIES } from './currencies.ts';
import { OWN_NOISE_BESIDE_EURO } from './fx.ts';
import { STILL_TO_COME } from './prices.ts';
import { Random } from './random.ts';

/** The days to simulate: those after `last`, up to and including `day`. */
export interface Sequel {
  market: Market;
  last: Day;
  day: Day;
}

export interface BondQuote {
  date: Day;
  id: string;
  bid: number;
  ask: number;
  fixing: string | null;
}

/** The same on every call: the day is the seed. */
const shock = (day: Day, name: string): number => new Random(day, `${name} on ${iso(day)}`).shock();

/** The move of a curve on one day, in percentage points. It is smooth in the term, and mostly shared between markets. */
function yieldMove(currency: Currency, day: Day, years: number): number {
  const level = 0.5 * shock(day, 'yields') + 0.3 * shock(day, `${currency} yields`);
  const slope = 0.25 * shock(day, `${currency} slope`) * Math.exp(-years / 5);
  return ECONOMIES[currency].volatility * (level + slope);
}

/** The longest duration, in years, that a bond without a yield is given. */
const LONGEST_DURATION = 10;

/** A linker or a convertible has no yield, so it moves by its term. A floater, or a bond that is flat or about to end, stays. */
function roughDuration(bond: Bond, day: Day): number {
  const { coupon_type: type, maturity_date: maturity } = bond.terms(day);
  if (bond.ending || bond.isFlat(day) || type === 'floating') return 0;
  return Math.min(LONGEST_DURATION, ((maturity ?? Infinity) - day) / 365);
}

/** Each day's move is added to the yield at the last close. */
export function nextQuotes(bond: Bond, { market, last, day }: Sequel): BondQuote[] {
  const { currency: code, maturity_date: maturity } = bond.terms(last);
  const currency = code as Currency;
  if (!Object.hasOwn(ECONOMIES, currency)) return [];
  const calendar = market.calendars.get(ECONOMIES[currency].calendar);
  const close = lastQuote(bond.prices(), last, null);
  if (close?.date !== calendar.onOrBefore(last)) return [];
  const mid = priceOf(close, 'mid');
  const half = (close.ask - close.bid) / 2;
  const figures = bond.ending ? null : bond.yieldFigures(close.date, mid);
  const fixings = bond.prices().filter(({ date }) => date.includes(close.date));
  const days = calendar.businessDays(
    last + 1,
    Math.min(day, (maturity ?? Infinity) - 1, bond.ending?.date ?? Infinity),
  );
  const move = (on: Day): number => yieldMove(currency, on, ((maturity ?? Infinity) - on) / 365);
  return days.flatMap((date, at) =>
    fixings.map(({ fixing }) => {
      const moved =
        sum(days.slice(0, at + 1), move) - (fixing === null ? 0 : (STILL_TO_COME[fixing] ?? 0)) * move(date);
      const price =
        (figures && priceAtYield(bond.flows(date), date, figures.yield + moved)) ??
        mid * Math.exp((-roughDuration(bond, date) * moved) / 100);
      return { date, id: bond.id, bid: round(price - half, 3), ask: round(price + half, 3), fixing };
    }),
  );
}

/** A close falls by exactly what a dividend or split is worth, beside the day's own move. */
export function nextCloses(stock: Equity, { market, last, day }: Sequel): CloseRow[] {
  const calendar = market.calendars.get('XTSE');
  const row = stock.closes().on(last);
  if (row?.date !== calendar.onOrBefore(last)) return [];
  const pricer = new Pricer(
    market,
    stock.terms(last).currency,
    { price: 'mid', amounts: 'gross', return: 'total' },
    calendar,
  );
  const days = calendar.businessDays(last + 1, Math.min(day, (stock.ending?.date ?? Infinity) - 1));
  return days.map((date, at) => {
    const move = sum(days.slice(0, at + 1), (on) => 0.005 * shock(on, 'banks') + 0.003 * shock(on, stock.id));
    const activity = Math.exp(0.15 * shock(date, `${stock.id} volume`));
    const scaled = (usual: number | null): number | null => (usual === null ? null : Math.round(usual * activity));
    const close = round(pricer.close(stock, date).price * Math.exp(move), 2);
    return {
      date,
      id: stock.id,
      close,
      volume: scaled(row.volume),
      traded_value: scaled(row.traded_value),
      adjusted_to: null,
    };
  });
}

/** The day's rise in the logarithm of the units for one US dollar. All pairs use it, so their crosses agree. */
function currencyMove(currency: string, day: Day): number {
  if (currency === 'USD') return 0;
  const besideEuro = OWN_NOISE_BESIDE_EURO[currency as Currency];
  if (besideEuro !== undefined) return currencyMove('EUR', day) + 0.5 * besideEuro * shock(day, currency);
  return 0.0015 * (shock(day, 'dollar') + shock(day, currency));
}

/** `rows` are those of one pair at one fixing. The forward keeps its ratio to the spot. */
export function nextRates(rows: readonly FxRow[], { market, last, day }: Sequel): FxRow[] {
  const known = rows.filter(({ date }) => date <= last);
  const row = firstBy(
    known,
    highest(({ date }) => date),
  );
  if (!row) return [];
  const { base, quote, fixing, spot, forward_3m: forward } = row;
  const days = market.calendars.get(fixing === null ? 'XTSE' : 'EUBANK').businessDays(last + 1, day);
  return days.map((date, at) => {
    const growth = Math.exp(sum(days.slice(0, at + 1), (on) => currencyMove(quote, on) - currencyMove(base, on)));
    const moved = (rate: number): number => round(rate * growth, quote === 'JPY' ? 3 : 5);
    return { date, base, quote, fixing, spot: moved(spot), forward_3m: forward === null ? null : moved(forward) };
  });
}
