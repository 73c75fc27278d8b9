import { currentCoupon } from '../../market/bond-figures.ts';
import type { Bond } from '../../market/bond.ts';
import { BONDS } from '../../market/kinds.ts';
import { sum, weightedMean } from '../../numbers/sums.ts';
import { couponsAndMaturity } from '../constituents.ts';
import { YIELD_PARTS } from '../contribution.ts';
import { type Formula, NO_FIGURES, valuedAt } from '../formula.ts';
import {
  itemsOf,
  type InapplicableKey,
  inapplicableWeightings,
  NEEDS_AMOUNTS,
  unwantedKeys,
  valueAt,
} from '../inapplicable-keys.ts';
import { PERCENT_YIELD } from '../units.ts';
import { bondYield, calculateYields, type YieldBreakdown } from './calculate.ts';
import { yieldContributions } from './contributions.ts';
import { foreignCalendarWarnings } from './home-market.ts';
import { yieldConstituents, yieldLine } from './lines.ts';
import type { YieldIndex } from './schema.ts';

export interface YieldEquation {
  kind: 'yield';
}

function inapplicableKeys(data: unknown): InapplicableKey[] {
  const sleeves = itemsOf(data, 'sleeves');
  const currency = String(valueAt(data, 'currency')).toUpperCase();
  const barsCurrency = (screen: unknown): boolean =>
    valueAt(screen, 'field') === 'currency' &&
    valueAt(screen, 'exclude') !== true &&
    !itemsOf(screen, 'in').some((each) => String(each).toUpperCase() === currency);
  const keys: [string, string, string?][] = [
    ['hedge', 'a yield has no currency to hedge'],
    ['base', 'a yield has no base level'],
    ['level.trading_cost_bp', 'a yield holds no portfolio, so it has no trading costs'],
    ['pricing.return', 'a yield is not a return, so it has no price return', 'price'],
    ['pricing.settlement', "a yield always settles as its bonds' market does", 't0'],
  ];
  if (sleeves.length > 1 || sleeves.some((sleeve) => valueAt(sleeve, 'weighting', 'rule') !== 'interpolation'))
    keys.unshift(NEEDS_AMOUNTS);
  if (sleeves.some((sleeve) => itemsOf(sleeve, 'universe').some(barsCurrency)))
    keys.push(['currency', 'a yield is never converted, so its currency is that of the bonds in its universe']);
  if (['last-business-day', 'nth-weekday'].includes(String(valueAt(data, 'schedule', 'rule'))))
    keys.push(['schedule', 'a yield chooses its bonds every day, so its schedule is { rule: daily }']);
  const notConstant = (selection: unknown, weighting: unknown): string | false =>
    selection === 'bracket' &&
    typeof weighting === 'string' &&
    weighting !== 'interpolation' &&
    'only "interpolation" keeps the maturity of a yield constant';
  return [...unwantedKeys(data, keys), ...inapplicableWeightings(data, notConstant)];
}

export const YIELD_FORMULA: Formula<YieldIndex, YieldBreakdown, Bond> = {
  holds: BONDS,
  unit: PERCENT_YIELD,
  chains: false,
  // A pair's rebalance day is the day whose level it produces.
  firstLevelAfter: 0,
  converts: false,
  isBroad: false,
  readsAnnouncements: true,
  inapplicableKeys,
  warnings: foreignCalendarWarnings,
  start: ({ published_start_level: level, live_date: date }) => (level === undefined ? undefined : { level, date }),
  calculate: calculateYields,
  lines: ({ bonds, selection }) => bonds.map((bond) => yieldLine(bond, selection.rebalanceDay)),
  constituents: yieldConstituents,
  scheduledPayments: couponsAndMaturity,
  equation: () => ({ kind: 'yield' }),
  figures: ({ bonds }, day) => ({
    ...NO_FIGURES,
    yield: sum(bonds, (each) => each.weight * each.yield),
    modifiedDuration: sum(bonds, ({ weight, modifiedDuration }) => weight * modifiedDuration),
    convexity: sum(bonds, ({ weight, convexity }) => weight * convexity),
    coupon: weightedMean(
      bonds,
      ({ weight }) => weight,
      ({ bond }) => currentCoupon(bond, day),
    ),
    count: bonds.length,
  }),
  // Uses the same conventions as the level: market settlement and the index's compounding.
  averages(holdings, day, { definition, pricer }) {
    const mean = (name: 'yield' | 'modifiedDuration'): number | null =>
      weightedMean(
        holdings,
        ({ weight }) => weight,
        ({ security }) => bondYield(security, day, definition as YieldIndex, pricer)?.[name],
      );
    return { yield: mean('yield'), modifiedDuration: mean('modifiedDuration') };
  },
  yieldOf: (bond, day, { definition, pricer }) => bondYield(bond, day, definition as YieldIndex, pricer),
  attribution: { parts: YIELD_PARTS, isGrouped: false, contributions: yieldContributions },
  words: {
    pricing: valuedAt,
    level: ({ level }) =>
      `The level is the weighted mean of the bonds' yields to maturity, in percent, compounded ${level.compounding === 'annual' ? 'once a year' : "at each bond's coupon frequency"}, for settlement as in their market.`,
    removed: ({ who, day }) => `${who} is no longer chosen from the close of ${day}, so no later level uses it.`,
    kept: ({ who, day }) =>
      `On ${day}, ${who} may be chosen even if a rule would leave it out. It must still be among the nearest to the target date.`,
    reweighted: () => 'The target date has moved',
    weightings: { interpolation: 'by linear interpolation' },
    comparedBy: [
      {
        consequence: 'The yields are not fixed at the same time',
        of: ({ pricing }) => `at ${pricing.price_fixing ?? 'no named fixing'}`,
      },
      {
        consequence: 'The yields are compounded differently',
        of: ({ level }) => (level.compounding === 'annual' ? 'annually' : 'at the coupon frequency'),
      },
    ],
  },
};
