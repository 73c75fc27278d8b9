import { workoutDate } from '../bonds/workouts.ts';
import { annualYield } from '../bonds/yield.ts';
import { ownCurrency } from '../countries.ts';
import { addYears, type Day, lastOnOrBefore } from '../dates/day.ts';
import { priceOf } from '../market/bond-prices.ts';
import type { Bond } from '../market/bond.ts';
import type { Pricer } from '../market/pricer.ts';
import { memoize, memoizeWeakly } from '../memoize.ts';
import { sum } from '../numbers/sums.ts';
import { lowest } from '../order.ts';

/** A curve outlasts a holiday of its market, but not a gap in its prices. */
const OLDEST_PRICE_DAYS = 5;

/** Annual yields by maturity, shortest first. */
interface Curve {
  dates: Day[];
  yields: number[];
}

/** A plain bond of the government that issues the currency. The euro's curve is Germany's. */
function isBenchmark(bond: Bond, day: Day, wanted: string): boolean {
  const {
    currency,
    country,
    issuer_type: type,
    coupon_type: coupon,
    calls,
    flags,
    issue_date: issued,
  } = bond.terms(day);
  return (
    currency === wanted &&
    type === 'sovereign' &&
    (currency === 'EUR' ? country === 'DE' : country === null || ownCurrency(country) === currency) &&
    (coupon === 'fixed' || coupon === 'zero') &&
    calls.length === 0 &&
    !flags.includes('strip') &&
    (issued ?? day) <= day &&
    (bond.ending?.date ?? Infinity) > day
  );
}

/** A bond's yield at its last price, compounded once a year, with the date that it runs to. */
function pointOf(bond: Bond, day: Day, pricer: Pricer): { priced: Day; date: Day; annual: number } | null {
  const quote = pricer.lastQuote(bond, day);
  if (!quote) return null;
  const [terms, settlement] = [bond.terms(day), pricer.settlement(bond, day)];
  const figures = bond.yieldFigures(day, priceOf(quote, pricer.analyticsSide), settlement);
  const date = workoutDate(terms, settlement);
  if (!figures || date === null) return null;
  return { priced: quote.date, date, annual: annualYield(figures.yield, terms.frequency) };
}

/** Only the bonds with the latest price count, and those that mature together count as their mean. */
function curveOf(currency: string, day: Day, pricer: Pricer): Curve {
  const points = [...pricer.market.bonds().values()].flatMap((bond) =>
    isBenchmark(bond, day, currency) ? (pointOf(bond, day, pricer) ?? []) : [],
  );
  const latest = points.reduce((last, { priced }) => Math.max(last, priced), day - OLDEST_PRICE_DAYS);
  const fresh = points.filter(({ priced }) => priced === latest).sort(lowest(({ date }) => date));
  const byDate = Map.groupBy(fresh, ({ date }) => date);
  return {
    dates: [...byDate.keys()],
    yields: [...byDate.values()].map((alike) => sum(alike, ({ annual }) => annual) / alike.length),
  };
}

/** Linear between the two nearest bonds. Up to a year beyond either end the curve is flat, and further out it is unknown. */
function yieldAt({ dates, yields }: Curve, date: Day): number | null {
  const last = dates.length - 1;
  if (last < 0 || date < addYears(dates[0], -1) || date > addYears(dates[last], 1)) return null;
  const at = lastOnOrBefore(dates, date);
  if (at < 0 || at === last) return yields[Math.max(at, 0)];
  return yields[at] + ((yields[at + 1] - yields[at]) * (date - dates[at])) / (dates[at + 1] - dates[at]);
}

const curvesOf = memoizeWeakly((pricer: Pricer) =>
  memoize((currency: string) => memoize((day: Day) => curveOf(currency, day, pricer))),
);

/** The bond's yield over its currency's government curve, in basis points, with both compounded as the bond's is. */
export function governmentSpread(bond: Bond, day: Day, pricer: Pricer): number | null {
  const own = pointOf(bond, day, pricer);
  // An old price against today's curve would show the market's move as a spread.
  if (!own || own.priced < day - OLDEST_PRICE_DAYS) return null;
  const { currency, frequency } = bond.terms(day);
  if (isBenchmark(bond, day, currency)) return 0;
  const government = yieldAt(curvesOf(pricer)(currency)(day), own.date);
  if (government === null) return null;
  const compounded = (annual: number): number => 100 * frequency * ((1 + annual / 100) ** (1 / frequency) - 1);
  return 100 * (compounded(own.annual) - compounded(government));
}
