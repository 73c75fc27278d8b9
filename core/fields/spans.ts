import { addMonths, type Day, iso } from '../dates/day.ts';
import { priceOf } from '../market/bond-prices.ts';
import type { Bond } from '../market/bond.ts';
import { type Equity, tradedValueOf } from '../market/equity.ts';
import type { Pricer } from '../market/pricer.ts';
import type { Security, SecurityEvent } from '../market/security.ts';
import { memoize } from '../memoize.ts';
import { roundIf } from '../numbers/rounding.ts';
import { sum, weightedMean } from '../numbers/sums.ts';
import { monthsInWords } from '../words.ts';
import { INDEX_CURRENCY, type SecurityField } from './field.ts';

// Fields that look back over some months, which their names state: `momentum_6m`.

const TRADING_DAYS = 252;
const FEWEST_RETURNS = 10;
const MOST_MONTHS = 120;

type Measure<Item> = (security: Item, start: Day, day: Day, pricer: Pricer) => number | null;

/** In percent. Rounding removes the noise of floating point, so that equal returns tie. */
const percentReturn = (ratio: number): number => Math.round(1e12 * (ratio - 1)) / 1e10;

const spinOffIn = ({ events }: Security, after: Day, through: Day): SecurityEvent | undefined =>
  events.between(after, through).find(({ type }) => type === 'spin-off');

function momentumDoubt(security: Security, start: Day, day: Day): string | undefined {
  const event = spinOffIn(security, start, day);
  return (
    event &&
    `The momentum of ${security.id} counts its spin-off of ${iso(event.date)} as a loss, since it follows the stock's own price. To allow for it, import your own figure as an attribute, and use that instead.`
  );
}

const stockMomentum: Measure<Equity> = (stock, start, day, pricer) => {
  const [then, now] = [pricer.lastClose(stock, start), pricer.lastClose(stock, day)];
  return then && now ? percentReturn((now.price * stock.splitFactor(then.date, day)) / then.reported) : null;
};

const bondMomentum: Measure<Bond> = (bond, start, day, pricer) => {
  const [then, now] = [pricer.lastQuote(bond, start), pricer.lastQuote(bond, day)];
  const side = pricer.pricing.price;
  return then && now ? percentReturn(priceOf(now, side) / priceOf(then, side)) : null;
};

/** The sample standard deviation of the logarithms of daily price ratios, in percent a year. */
function volatilityOf(ratios: readonly number[]): number | null {
  if (ratios.length < FEWEST_RETURNS) return null;
  const returns = ratios.map(Math.log);
  const mean = sum(returns, (each) => each) / returns.length;
  return 100 * Math.sqrt((TRADING_DAYS * sum(returns, (each) => (each - mean) ** 2)) / (returns.length - 1));
}

const stockVolatility: Measure<Equity> = (stock, start, day, { pricing }) => {
  const first = stock.closes().on(start);
  if (!first) return null;
  const rows = [first, ...stock.closes().between(start, day)];
  const closes = rows.map(({ close }) => roundIf(close, pricing.price_decimals));
  return volatilityOf(
    rows.slice(1).flatMap(({ date }, at) =>
      // The fall on a spin-off is no return, and the new shares may have no price yet to make it up with.
      spinOffIn(stock, rows[at].date, date)
        ? []
        : (closes[at + 1] * stock.splitFactor(rows[at].date, date)) / closes[at],
    ),
  );
};

const bondVolatility: Measure<Bond> = (bond, start, day, pricer) => {
  const side = pricer.pricing.price;
  const ratios: number[] = [];
  for (let later = pricer.lastQuote(bond, day); later && later.date > start;) {
    const earlier = pricer.lastQuote(bond, later.date - 1);
    if (!earlier) return null;
    ratios.push(priceOf(later, side) / priceOf(earlier, side));
    later = earlier;
  }
  return volatilityOf(ratios);
};

/** In the index's currency. Null if no row of those days has a volume or a traded value. */
export const dailyTradedValue: Measure<Equity> = (stock, start, day, pricer) =>
  weightedMean(
    stock.closes().between(start, day),
    () => 1,
    (row) => {
      const traded = tradedValueOf(row);
      return traded === null ? null : traded * pricer.fx(stock.terms(row.date).currency, row.date).rate;
    },
  );

const dividendYield: Measure<Equity> = (stock, start, day, pricer) => {
  const close = pricer.lastClose(stock, day);
  if (!close || !stock.closes().on(start)) return null;
  const regular = stock.events.between(start, day).filter((event) => event.type === 'dividend' && !event.dividend_type);
  // On its ex-date a dividend comes before a split, so a split of that day applies to it too.
  const paid = sum(regular, (event) => -pricer.priceAfter(stock, event, 0) / stock.splitFactor(event.date - 1, day));
  return (100 * paid) / close.price;
};

interface Family extends Pick<SecurityField, 'label' | 'unit' | 'help' | 'decimals' | 'total'> {
  bond?: Measure<Bond>;
  stock: Measure<Equity>;
  doubt?: typeof momentumDoubt;
  /** The spans that grids and forms offer. A rule may name any other. */
  usual: readonly number[];
}

const FAMILIES: Record<string, Family> = {
  momentum: {
    ...{ label: 'momentum', unit: '%', bond: bondMomentum, stock: stockMomentum, usual: [1, 6, 12] },
    help: "The price return in the security's own currency, from the last price on or before the span's start. Splits and stock distributions are allowed for, and spin-offs are not.",
    doubt: momentumDoubt,
  },
  volatility: {
    ...{ label: 'volatility', unit: '%', bond: bondVolatility, stock: stockVolatility, usual: [3, 12] },
    help: 'The standard deviation of daily price returns, for a year of 252 days. The day of a spin-off is left out.',
    total: 'none',
  },
  traded_value: {
    ...{ label: 'daily traded value', unit: INDEX_CURRENCY, decimals: 0, stock: dailyTradedValue, usual: [1, 6] },
    help: 'The mean over the days with a volume or a traded value.',
    total: 'sum',
  },
  dividend_yield: {
    ...{ label: 'dividend yield', unit: '%', stock: dividendYield, usual: [12] },
    help: 'The regular dividends that went ex in the span, over the close. It is not annualised.',
  },
};

export const USUAL_SPANS = Object.entries(FAMILIES).flatMap(([name, { usual }]) =>
  usual.map((months) => `${name}_${months}m`),
);

/** The field that a name such as `volatility_24m` stands for. */
export const spannedField = memoize((name: string): SecurityField | undefined => {
  const [, family = '', digits] = /^(\w+)_([1-9]\d*)m$/.exec(name) ?? [];
  const months = Number(digits);
  if (!Object.hasOwn(FAMILIES, family) || months > MOST_MONTHS) return undefined;
  const { label, unit, help, decimals, total, bond, stock, doubt } = FAMILIES[family];
  return {
    ...{ label: `${label} over ${monthsInWords(months)}`, type: 'number', unit, help, decimals, total },
    daysOfPrices: 31 * months + 7,
    stock: (security, day, index) => (index ? stock(security, addMonths(day, -months), day, index.pricer) : null),
    ...(doubt && { doubt: (security, day) => doubt(security, addMonths(day, -months), day) }),
    ...(bond && {
      bond: (security, day, index) => (index ? bond(security, addMonths(day, -months), day, index.pricer) : null),
    }),
  };
});
