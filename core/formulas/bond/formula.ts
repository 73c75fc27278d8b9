import { type Day, iso } from '../../dates/day.ts';
import { sectorOf } from '../../fields/bands.ts';
import type { Bond } from '../../market/bond.ts';
import { BONDS } from '../../market/kinds.ts';
import type { Pricer } from '../../market/pricer.ts';
import { marketValueOf } from '../../market/valuation.ts';
import { sum } from '../../numbers/sums.ts';
import type { Run } from '../../run/run.ts';
import { inShort } from '../../words.ts';
import { couponsAndMaturity } from '../constituents.ts';
import { RETURN_PARTS } from '../contribution.ts';
import { type Book, type Formula, keptInPortfolio, type Reweighting, valuedAt } from '../formula.ts';
import { hedged, hedgeWarnings } from '../hedge.ts';
import { inapplicableCaps, inapplicableWeightings, NEEDS_AMOUNTS, unwantedKeys } from '../inapplicable-keys.ts';
import { POINTS } from '../units.ts';
import type { BondBreakdown } from './breakdown.ts';
import { calculateBonds } from './calculate.ts';
import { bondConstituents } from './constituents.ts';
import { bondContributions } from './contributions.ts';
import { couponAdjustment, type Holding, valueHolding } from './holding.ts';
import { bondEquation, bondLines, indexFigures } from './lines.ts';
import type { BondIndex } from './schema.ts';

function levelInWords(
  { level: { entry_price: entry, daily_changes_from: dailyFrom } }: BondIndex,
  keepsCash: boolean,
): string {
  return (
    (keepsCash
      ? 'The level is that of the last rebalance, times the value of the holdings and cash over their value then. Cash waits for the next rebalance.'
      : "The level is the previous day's, times the value of the holdings and cash over their value at the previous close. Cash is reinvested at once.") +
    (entry ? ` A bond not held before enters at ${entry}.` : '') +
    (dailyFrom === undefined ? '' : ` From ${iso(dailyFrom)}, new issues and re-openings enter daily.`)
  );
}

function whyReweighted(
  { security: bond, day, selection, last }: Reweighting<Bond>,
  { definition, pricer }: Run,
): string {
  const followsTaps = ((definition as BondIndex).level.daily_changes_from ?? Infinity) <= day;
  const now = pricer.amount(bond, selection.selectionDay);
  const then = last ? pricer.amount(bond, last.selectionDay) : now;
  if (then > 0 && (now < then || (now > then && !followsTaps)))
    return `Its amount ${now > then ? 'rose' : 'fell'} from ${inShort(then)} to ${inShort(now)}`;
  const side = selection.capping.holding(bond).at(0)?.side;
  return side === 'cap' ? 'Its weight is capped' : side ? 'It is held at a floor' : 'Follows from the other changes';
}

function peerGroup(bond: Bond, day: Day, pricer: Pricer): { market: string; duration: number } {
  const { country, currency } = bond.terms(day);
  const figures = bond.yieldFigures(day, pricer.price(bond, day));
  if (!figures) return { market: 'No yield', duration: 1 };
  return { market: `${country} ${currency} ${sectorOf(bond, day)}`, duration: Math.max(figures.modifiedDuration, 0.1) };
}

function bookOf(holdings: readonly Holding[], cash: number, day: Day, pricer: Pricer): Book {
  const valued = holdings.map((each) => ({ ...each, rate: pricer.fx(each.bond.terms(day).currency, day).rate }));
  return {
    held: new Map(holdings.map(({ bond, face }) => [bond, face])),
    cash,
    couponsDue: sum(valued, (each) => marketValueOf(each.face, couponAdjustment(each, day, pricer), each.rate)),
  };
}

/** The periodic formula keeps its cash until the next rebalance. The direct formula reinvests it at every close. */
export function bondFormula({ keepsCash }: { keepsCash: boolean }): Formula<BondIndex, BondBreakdown, Bond> {
  return {
    holds: BONDS,
    unit: POINTS,
    chains: true,
    firstLevelAfter: 1,
    converts: true,
    isBroad: true,
    readsAnnouncements: false,
    portfolio: {
      keepsCash,
      removesForCash: true,
      fixesAtSelection: () => true,
      books({ holdings, closing, cash: balances, payments }, day, { pricer, rebalances }) {
        const cash = sum(balances, ({ value }) => value);
        const isKept = keepsCash && !rebalances.some(({ rebalanceDay }) => rebalanceDay === day);
        const held = holdings.map(({ holding }) => holding);
        const repaid = payments
          .filter(({ principal }) => principal > 0)
          .map(({ bond, currency, principal }) => ({
            security: bond,
            value: principal * pricer.fx(currency, day).rate,
          }));
        return {
          before: { ...bookOf(held, cash, day, pricer), repaid },
          after: bookOf(closing, isKept ? cash : 0, day, pricer),
        };
      },
    },
    inapplicableKeys: (data) => [
      ...unwantedKeys(data, [
        NEEDS_AMOUNTS,
        ['level.withholding_tax', 'tax is withheld from dividends only, and coupons count in full'],
      ]),
      ...inapplicableCaps(data, BONDS),
      ...inapplicableWeightings(data),
    ],
    warnings: hedgeWarnings,
    start: ({ base }) => base,
    calculate(definition, job) {
      const unhedged = calculateBonds(definition, job);
      if (!definition.hedge) return unhedged;
      return hedged(definition, job, unhedged, (position) => {
        const { day, closing } = unhedged.states[position];
        return closing.map((holding) => valueHolding(holding, day, job.pricer));
      });
    },
    lines: bondLines,
    constituents: bondConstituents,
    scheduledPayments: couponsAndMaturity,
    equation: bondEquation,
    figures: indexFigures,
    attribution: { parts: RETURN_PARTS, isGrouped: true, contributions: bondContributions, peerGroup },
    words: {
      pricing: (definition) =>
        valuedAt(definition) +
        (definition.pricing.settlement === 'market'
          ? ' Each bond settles as its market does: accrued interest, coupons, maturities and yields follow that day.'
          : ''),
      level: (definition) => levelInWords(definition, keepsCash),
      removed: ({ who, day, price }) =>
        `${who} leaves the index on ${day}, at ${price === null ? "that day's price" : `a price of ${price}`}.`,
      kept: keptInPortfolio,
      reweighted: whyReweighted,
      weightings: {
        'market-value': 'by market value',
        equal: 'equal',
        'country-share': "by each country's share of the universe",
        'group-share': "by each bucket's share of the universe",
      },
    },
  };
}
