import { worstAtPrice, type YieldFigures } from '../bonds/yield.ts';
import type { Day } from '../dates/day.ts';
import { tradedPrice } from '../market/as-traded.ts';
import { priceOf } from '../market/bond-prices.ts';
import type { Bond } from '../market/bond.ts';
import { type FieldContext, INDEX_CURRENCY, type SecurityField } from './field.ts';
import { governmentSpread } from './government-curve.ts';

/** A bond at the index's analytics price and settlement day. */
interface Priced {
  price: number;
  settlement: Day;
  figures: YieldFigures;
}

function priced(bond: Bond, day: Day, { pricer }: FieldContext): Priced | null {
  const quote = pricer.lastQuote(bond, day);
  if (!quote) return null;
  const [price, settlement] = [priceOf(quote, pricer.analyticsSide), pricer.settlement(bond, day)];
  const figures = bond.yieldFigures(day, price, settlement);
  return figures && { price, settlement, figures };
}

/** The figures that the index itself takes the mean of. Null where the bond has no price or no yield. */
export function yieldFiguresIn(index: FieldContext | undefined, bond: Bond, day: Day): YieldFigures | null {
  if (!index?.pricer.lastQuote(bond, day)) return null;
  return index.formula?.yieldOf ? index.formula.yieldOf(bond, day, index) : (priced(bond, day, index)?.figures ?? null);
}

function toWorst(name: 'yield' | 'modifiedDuration'): SecurityField['bond'] {
  return (bond, day, index) => {
    if (bond.terms(day).calls.length === 0) return yieldFiguresIn(index, bond, day)?.[name] ?? null;
    const found = index && priced(bond, day, index);
    return found ? worstAtPrice(bond.flows(day), found.settlement, found.price, found.figures)[name] : null;
  };
}

const AT_INDEX_PRICE = "at the index's analytics price and settlement day";

/** The fields that depend on a price. They are blank where there is none, or no index to read it. */
export const PRICED_FIELDS = {
  price: {
    label: 'price',
    type: 'number',
    help: 'For a bond, clean and per 100 face. For a stock, the close as it was traded, adjusted for any event since. For an index, its unrounded level.',
    decimals: 4,
    total: 'none',
    bond(bond, day, index) {
      const quote = index?.pricer.lastQuote(bond, day);
      return index && quote ? priceOf(quote, index.pricer.pricing.price) : null;
    },
    stock: (stock, day, index) => (index ? tradedPrice(stock, day, index.pricer) : null),
    ownCurrencyFor: 'stock',
    part: (part, day, index) => (index && part.quotation(index.pricer, day)?.bid) ?? null,
  },
  yield: {
    label: 'yield',
    type: 'number',
    unit: '%',
    help: `To maturity, ${AT_INDEX_PRICE}. A floating, inflation-linked or flat bond has none.`,
    decimals: 4,
    bond: (bond, day, index) => yieldFiguresIn(index, bond, day)?.yield ?? null,
  },
  yield_to_worst: {
    label: 'yield to worst',
    type: 'number',
    unit: '%',
    help: 'The lowest of the yields to maturity and to each later call.',
    decimals: 4,
    bond: toWorst('yield'),
  },
  duration: {
    label: 'duration',
    type: 'number',
    unit: 'years',
    help: `Modified duration, ${AT_INDEX_PRICE}.`,
    decimals: 3,
    bond: (bond, day, index) => yieldFiguresIn(index, bond, day)?.modifiedDuration ?? null,
  },
  duration_to_worst: {
    label: 'duration to worst',
    type: 'number',
    unit: 'years',
    help: 'Modified duration to the date that gives the yield to worst.',
    decimals: 3,
    bond: toWorst('modifiedDuration'),
  },
  convexity: {
    label: 'convexity',
    type: 'number',
    decimals: 1,
    bond: (bond, day, index) => yieldFiguresIn(index, bond, day)?.convexity ?? null,
  },
  dv01: {
    label: 'DV01 per 100',
    type: 'number',
    help: 'What 100 of face loses if the yield rises by 1 bp: dirty price × modified duration ÷ 10,000.',
    decimals: 5,
    total: 'none',
    bond(bond, day, index) {
      const found = index && priced(bond, day, index);
      if (!found) return null;
      return ((found.price + bond.accrued(day, found.settlement)) * found.figures.modifiedDuration) / 10_000;
    },
  },
  spread: {
    label: 'spread',
    type: 'number',
    unit: 'bp',
    help: "The yield less that of its currency's government curve (for the euro, Germany's) at the same date. A bond of that curve has 0.",
    decimals: 1,
    bond: (bond, day, index) => (index ? governmentSpread(bond, day, index.pricer) : null),
  },
  market_value: {
    label: 'market value',
    type: 'number',
    unit: INDEX_CURRENCY,
    help: 'Of the whole issue, with accrued interest.',
    decimals: 0,
    total: 'sum',
    bond: (bond, day, index) =>
      index?.pricer.lastQuote(bond, day) && bond.grossAmount(day) !== null ? index.pricer.marketValue(bond, day) : null,
  },
  free_float_value: {
    label: 'free-float value',
    type: 'number',
    unit: INDEX_CURRENCY,
    help: 'Close × free-float shares.',
    decimals: 0,
    total: 'sum',
    stock: (stock, day, index) => index?.pricer.freeFloatValue(stock, day) ?? null,
  },
} satisfies Record<string, SecurityField>;

const PRICE_IN_THE_LEVEL: SecurityField = {
  ...PRICED_FIELDS.price,
  help: 'For a bond, clean and per 100 face. For a stock, the close that the level uses, adjusted for any event since. For an index, its unrounded level.',
  stock: (stock, day, index) => index?.pricer.lastClose(stock, day)?.price ?? null,
};

/** A rule reads a stock's price as it was traded. Holdings and charts show it in the shares that the level counts. */
export const asInTheLevel = (field: SecurityField): SecurityField =>
  field === PRICED_FIELDS.price ? PRICE_IN_THE_LEVEL : field;
