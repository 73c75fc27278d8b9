import { describe, expect, it } from 'vitest';
import { doubtsAboutData } from '../../../core/checks/run-doubts.ts';
import { dayFacts } from '../../../core/close/day-facts.ts';
import { DEFAULT_LIMITS, holdsOn } from '../../../core/close/holds.ts';
import { fromIso } from '../../../core/dates/day.ts';
import { effectOfTerms, termsExceptions } from '../../../core/exceptions/changed-terms.ts';
import { changeIn } from '../../../core/formulas/units.ts';
import { aMarket } from '../../support/market-builder.ts';
import { bondIndex, builtIn, runOf, stockIndex } from '../../support/small-runs.ts';
import { aCurve, DAYS, someRates, someStocks, TODAY, untouched } from './support.ts';

const ZERO = { coupon: 0, frequency: 1, day_count: 'ACT/ACT' };
const BUND = { issuer: 'Germany', amount: 20e9, coupon: 3, frequency: 1 };
const withRates = (market) => someRates(['EUR/USD', 'USD/CAD'], untouched, undefined, market);
const bonds = () => withRates(aCurve(untouched, { terms: BUND }));
const stocks = () => withRates(someStocks());
const newBond = (terms) => (market) =>
  market.bond('B10', { ...BUND, maturity_date: '2035-03-17', valid_from: DAYS[TODAY], ...terms });

describe('the effect of new terms equals that of running without them, for', () => {
  it.each([
    ["a bond's currency", bondIndex('periodic'), bonds, newBond({ currency: 'USD' })],
    ['a coupon', bondIndex('direct'), bonds, newBond({ coupon: 0.3 })],
    ["a yield's coupon", builtIn('SOLDE10E'), bonds, newBond({ coupon: 3.3 })],
    [
      "a stock's currency",
      stockIndex(),
      stocks,
      (market) => market.stock('S2', { valid_from: DAYS[TODAY], currency: 'USD' }),
    ],
  ])('%s', (_name, definition, marketOf, change) => {
    const [right, wrong] = [marketOf(), change(marketOf())].map((market) =>
      runOf(definition, market, '2025-02-28', DAYS[TODAY]),
    );
    const [exception] = termsExceptions(wrong.pricer.market, fromIso(DAYS[TODAY]));
    const { unit } = wrong.formula;
    const actual = unit.basisPoints * changeIn(unit, right.last, wrong.last);
    expect(Math.abs(actual)).toBeGreaterThan(1);
    expect(effectOfTerms(wrong, exception)).toBeCloseTo(actual, 2);
    expect(doubtsAboutData(wrong)[0]).toContain(`by ${Math.abs(actual).toFixed(1)} bp. Check the new row.`);
    expect(doubtsAboutData(right)).toEqual([]);
  });
});

it("new terms of a holiday hold the index's next day, and no other, until they are accepted", () => {
  const market = aMarket().bond('A', ZERO).price('A', '2024-12-20', 90);
  market.bond('A', { ...ZERO, valid_from: '2025-01-01', currency: 'USD' });
  const days = ['2024-12-30', '2025-01-02', '2025-01-03'];
  for (const date of days) market.price('A', date, 90).fx('EUR/USD', date, 2);
  const run = runOf(bondIndex('periodic'), market, days[0], days[2]);
  const holds = (date, isAccepted = false) => {
    const day = fromIso(date);
    const facts = dayFacts(run, run.days.indexOf(day), termsExceptions(run.pricer.market, day));
    return holdsOn(facts, DEFAULT_LIMITS, () => isAccepted);
  };
  expect(holds(days[1])).toEqual([
    'A: Its terms of 2025-01-01 change its currency from EUR to USD. That lowers the level by 5000.0 bp, more than the limit of 1 bp.',
  ]);
  expect([holds(days[1], true), holds(days[2])]).toEqual([[], []]);
});
