import { iso } from '../../dates/day.ts';
import { asTraded } from '../../market/as-traded.ts';
import { STOCKS } from '../../market/kinds.ts';
import { sleevesIn, waitsForRebalance } from '../../selection/sleeve.ts';
import { allOf, counted, figure } from '../../words.ts';
import { RETURN_PARTS } from '../contribution.ts';
import { type Book, type Formula, keptInPortfolio, NO_FIGURES } from '../formula.ts';
import { hedgeEquation, type HedgeEquation } from '../hedge-lines.ts';
import { hedged, hedgeWarnings } from '../hedge.ts';
import { inapplicableCaps, NEEDS_AMOUNTS, unwantedKeys } from '../inapplicable-keys.ts';
import { POINTS } from '../units.ts';
import { type EquityBreakdown, valueStocks } from './breakdown.ts';
import { calculateEquities } from './calculate.ts';
import { stockContributions } from './contributions.ts';
import { stockConstituents, stockLines } from './lines.ts';
import { divisorWarnings, priceWeightKeys } from './price-weights.ts';
import { type EquityIndex, isPriceWeighted } from './schema.ts';
import { isNet, taxWarnings } from './withholding.ts';

export interface EquityEquation {
  kind: 'divisor';
  value: number;
  divisor: number;
  /** The factor that makes the level on the base date equal the base level. */
  scale: number;
  hedge: HedgeEquation | null;
}

const bookOf = (held: Book['held']): Book => ({ held, cash: 0, couponsDue: 0 });

function pricingInWords(definition: EquityIndex): string {
  const { level, pricing } = definition;
  const percent = (rate = 0): string => `${figure(100 * rate)}%`;
  const byExchange = Object.entries(level.withholding_by_exchange ?? {}).map(
    ([code, rate]) => `${percent(rate)} on ${code}`,
  );
  const rates = allOf([...byExchange, percent(level.withholding_tax) + (byExchange.length > 0 ? ' elsewhere' : '')]);
  const isTotal = pricing.return === 'total';
  return (
    'Stocks are valued at their close.' +
    (isTotal && isNet(definition)
      ? ` It is a net return: dividends are reinvested after a withholding tax of ${rates}.`
      : '') +
    (!isTotal && level.special_dividends
      ? ' A special dividend changes the divisor, so it does not lower the level.'
      : '')
  );
}

function levelInWords(definition: EquityIndex): string {
  const { fix_shares_on: fixOn, divisor_decimals: decimals, daily_changes_from: dailyFrom } = definition.level;
  const divisor = `a divisor, which is rounded to ${counted(decimals, 'decimal')}`;
  if (!isPriceWeighted(definition))
    return `The level is the value of the index shares over ${divisor}. The shares are fixed on the ${fixOn} day's closes. Dividends, rights and rebalances change the divisor, so that they do not move the level.`;
  return (
    `The level is the sum of the closes over ${divisor}. Splits, stock distributions, rights, spin-offs and changes of members change only the divisor, so that they do not move the level.` +
    (dailyFrom === undefined
      ? ''
      : sleevesIn(definition).some(waitsForRebalance)
        ? ` From ${iso(dailyFrom)}, the screens are applied every morning, and a stock that fails one leaves at its previous close.`
        : ` From ${iso(dailyFrom)}, the rules are applied every morning, and a stock joins or leaves at its previous close.`)
  );
}

export const EQUITY_FORMULA: Formula<EquityIndex, EquityBreakdown> = {
  holds: STOCKS,
  unit: POINTS,
  chains: true,
  firstLevelAfter: 1,
  converts: true,
  isBroad: false,
  readsAnnouncements: false,
  portfolio: {
    keepsCash: false,
    removesForCash: false,
    fixesAtSelection: ({ level }) => level.fix_shares_on === 'selection',
    books: ({ stocks, closing }) => ({
      before: bookOf(new Map(stocks.map(({ stock, shares }) => [stock, shares]))),
      after: bookOf(closing.shares),
    }),
  },
  inapplicableKeys: (data) => [
    ...unwantedKeys(data, [
      NEEDS_AMOUNTS,
      ['pricing.settlement', 'stocks accrue no interest, so the settlement day plays no part', 'market'],
    ]),
    ...inapplicableCaps(data, STOCKS),
    ...priceWeightKeys(data),
  ],
  warnings: (definition, market) => [
    ...hedgeWarnings(definition),
    ...divisorWarnings(definition),
    ...taxWarnings(definition, market),
  ],
  start: ({ base }) => base,
  startsOnAnyDay: (definition) =>
    definition.level.daily_changes_from !== undefined && !sleevesIn(definition).some(waitsForRebalance),
  marketFor: ([definition], market) => (isPriceWeighted(definition) ? asTraded(market) : market),
  calculate(definition, job) {
    const unhedged = calculateEquities(definition, job);
    if (!definition.hedge) return unhedged;
    return hedged(definition, job, unhedged, (at) =>
      valueStocks(unhedged.baskets[at].closing.shares, job.days[at], job.pricer),
    );
  },
  lines: stockLines,
  constituents: stockConstituents,
  equation: ({ value, divisor, scale, hedge }) => ({
    kind: 'divisor',
    value,
    divisor,
    scale,
    hedge: hedge && hedgeEquation(hedge),
  }),
  figures: ({ value, stocks, divisor }) => ({
    ...NO_FIGURES,
    marketValue: value,
    cash: 0,
    count: stocks.length,
    divisor,
  }),
  attribution: { parts: RETURN_PARTS, isGrouped: true, contributions: stockContributions },
  words: {
    pricing: pricingInWords,
    level: levelInWords,
    removed: ({ who, day }) => `${who} leaves the index on ${day}, at its close of the day before.`,
    kept: keptInPortfolio,
    reweighted: ({ rises }) => `${rises ? 'Raised' : 'Cut'} towards its target weight`,
    weightings: { 'market-value': 'by free-float value', equal: 'equal', price: 'by price: one share of each' },
  },
};
