import type { Day } from '../dates/day.ts';
import { calculateEquities } from '../formulas/equity/calculate.ts';
import { type Night, nightOf, openingBasket } from '../formulas/equity/corporate-actions.ts';
import type { EquityIndex } from '../formulas/equity/schema.ts';
import type { Equity } from '../market/equity.ts';
import type { FxRate } from '../market/fx.ts';
import type { Span } from '../market/market-data.ts';
import type { Market } from '../market/market.ts';
import type { Close } from '../market/pricer.ts';
import type { SecurityEvent } from '../market/security.ts';
import { round, roundIf } from '../numbers/rounding.ts';
import { sum } from '../numbers/sums.ts';
import { silent } from '../progress.ts';
import type { Decision } from './decisions/decision.ts';
import { jobFor, scaleOf } from './run.ts';

/** An intraday move above this is more likely a wrong listing, a wrong unit or a missing event than a real move. */
const SUSPECT_MOVE = 0.2;

export interface OpeningStock {
  stock: Equity;
  shares: number;
  currency: string;
  fx: FxRate;
  /** The last close before the day. Undefined for a spin-off that has none yet. */
  close: Close | undefined;
  /** What has gone ex since that close. */
  events: readonly SecurityEvent[];
  /** That close, adjusted for those events. */
  price: number;
}

/** An index at the open: after last night's rebalance and the events that go ex this morning. */
export interface Opening {
  definition: EquityIndex;
  day: Day;
  previous: Day;
  /** Unrounded. */
  previousLevel: number;
  stocks: readonly OpeningStock[];
  divisor: number;
  /** The factor that scales levels to the anchor or the base date. */
  scale: number;
}

export interface PricedStock {
  opening: OpeningStock;
  price: number;
  points: number;
  /** From the adjusted close, as a fraction. Null where there is no close. */
  move: number | null;
  suspect: boolean;
}

export interface IndicativeLevel {
  unrounded: number;
  published: number;
  stocks: PricedStock[];
}

function atTheOpen(stock: Equity, shares: number, { pricer, previous, day }: Night): OpeningStock {
  const { currency } = stock.terms(day);
  const close = pricer.lastClose(stock, previous);
  const adjust = (before: number, event: SecurityEvent): number => pricer.priceAfter(stock, event, before, previous);
  const price = close ? stock.events.between(previous, day).reduce(adjust, close.price) : 0;
  const events = close ? stock.events.between(close.date, day) : [];
  return { stock, shares, currency, fx: pricer.fx(currency, day), close, events, price };
}

/** `run` must include the business day before `day`. All of it is calculated, as the base date sets the scale. */
export function openingOn(
  definition: EquityIndex,
  market: Market,
  run: Span,
  day: Day,
  decisions: readonly Decision[] = [],
): Opening {
  const job = jobFor(definition, market, run.first, run.last, silent, decisions);
  const calculation = calculateEquities(definition, job);
  const previous = job.calendar.step(day, -1);
  const position = calculation.days.indexOf(previous);
  const night = nightOf(definition, job, previous, day);
  const { shares, divisor } = openingBasket(calculation.baskets[position].closing, night);
  const scale = scaleOf(definition, market, run.last, calculation, decisions).factor;
  const stocks = [...shares].map(([stock, count]) => atTheOpen(stock, count, night));
  return { definition, day, previous, previousLevel: calculation.levels[position] * scale, stocks, divisor, scale };
}

/** Σ shares × price × FX / divisor. A stock without a latest price counts at its adjusted close (banks guideline, 1.4). */
export function indicativeLevel(
  { definition, stocks, divisor, scale }: Opening,
  latestPrice: (id: string) => number | undefined,
): IndicativeLevel {
  const priced = stocks.map((opening): PricedStock => {
    const latest = latestPrice(opening.stock.id);
    const price = latest === undefined ? opening.price : roundIf(latest, definition.pricing.price_decimals);
    const move = opening.price > 0 ? price / opening.price - 1 : null;
    const points = ((opening.shares * price * opening.fx.rate) / divisor) * scale;
    return { opening, price, points, move, suspect: Math.abs(move ?? 0) > SUSPECT_MOVE };
  });
  const unrounded = sum(priced, ({ points }) => points);
  return { unrounded, published: round(unrounded, definition.decimals), stocks: priced };
}
