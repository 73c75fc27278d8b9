import { expect, test } from 'vitest';
import { aMarket, type MarketBuilder } from '../../support/market-builder.ts';
import { near } from '../../support/near.ts';
import { builtIn, runOf } from '../../support/small-runs.ts';

// A trade of Monday 3 March settles on Wednesday 5. The target date is 3 March 2035.
const [EVE, D] = ['2025-02-28', '2025-03-03'];

/** A bond without a coupon, at the price that yields `percent` over so many years from settlement. */
function zero(market: MarketBuilder, id: string, maturity_date: string, percent = 3, years = 10, terms = {}) {
  return market.pricedBond(id, EVE, 100 / (1 + percent / 100) ** years, { maturity_date, amount: 1.5e9, ...terms });
}
const pair = (terms = {}) =>
  zero(zero(aMarket(), 'SHORT', '2034-03-05', 2, 9, terms), 'LONG', '2036-03-05', 4, 11, terms);
const run = (market: MarketBuilder, settings = {}, id = 'SOLDE10Y', to = D) =>
  runOf(builtIn(id, settings), market, D, to);

test.each([
  ['effective-day', 363],
  ['settlement', 365],
])('with the target from the %s, the yield lies %i of 731 days along', (target_from, days) => {
  const { last, weights } = run(pair(), { target_from });
  expect(weights).toEqual(near({ SHORT: 1 - days / 731, LONG: days / 731 }));
  expect(last).toBeCloseTo(2 + (2 * days) / 731, 9);
});

test('SOITA10Y interpolates annual yields, and SOLIT10Y semi-annual ones', () => {
  const [annual, semiAnnual] = ['SOITA10Y', 'SOLIT10Y'].map((id) => run(pair({ country: 'IT' }), {}, id).last);
  expect(annual).toBeCloseTo(2 + (2 * 363) / 731, 9);
  expect(semiAnnual).toBeCloseTo((200 * (368 * Math.sqrt(1.02) + 363 * Math.sqrt(1.04))) / 731 - 200, 9);
});

test('a bond that matures on the target date stands alone', () => {
  expect(run(zero(aMarket(), 'ON', '2035-03-03')).weights).toEqual({ ON: 1 });
  expect(run(zero(pair(), 'ON', '2035-03-03')).weights).toEqual({ ON: 1 });
});

test.each([
  [{ amount: 2e9 }, /^In/],
  [{ issue_date: '2025-01-15' }, /^In/],
  [{}, /^Out: SHORT matures on the same day/],
  [{ amount: 1.5e9 - 1 }, /^Out: EUR 1.499bn; the rule needs an amount of at least 1.5bn/],
  [{ amount: 2e9, flags: ['green'] }, /^Out: flagged green/],
  [{ amount: 2e9, coupon_type: 'zero' }, /^Out: coupon type zero/],
])('a twin of the shorter bond with %j is %s', (terms, verdict) => {
  expect(run(zero(pair(), 'X', '2034-03-05', 2, 9, terms)).reason('X')).toMatch(verdict);
});

test('a French bond must mature in April, May, October or November', () => {
  const france = { country: 'FR' };
  const market = zero(zero(pair(france), 'NOV', '2033-11-25', 3, 9, france), 'APR', '2036-04-25', 3, 11, france);
  expect(Object.keys(run(market, {}, 'SOLFR10Y').weights)).toEqual(['APR', 'NOV']);
});

test("a day's pair is chosen the day before, or else on the day", () => {
  const late = (market: MarketBuilder) =>
    market.pricedBond('LATE', D, 70, { maturity_date: '2035-06-01', amount: 2e9 });
  const { heldAfter, entries } = run(late(pair()), {}, 'SOLDE10Y', '2025-03-04');
  expect([D, '2025-03-04'].map((date) => Object.keys(heldAfter(date)))).toEqual([
    ['LONG', 'SHORT'],
    ['LATE', 'SHORT'],
  ]);
  expect(entries('roll')).toEqual(['2025-03-04 LONG', '2025-03-04 LATE']);
  expect(Object.keys(run(late(zero(aMarket(), 'SHORT', '2034-03-05'))).weights)).toEqual(['LATE', 'SHORT']);
});

test('with no bond on one side there is no level, and the run says why', () => {
  const market = zero(zero(aMarket(), 'SHORT', '2034-03-05'), 'LONG', '2035-03-04');
  const { days, warnings } = run(market, {}, 'SOLDE10Y', '2025-03-05');
  expect(days).toHaveLength(2);
  expect(warnings()).toContain('No level on 2025-03-05. No eligible bond matures after the target date, 2035-03-05');
  expect(() => run(zero(aMarket(), 'SHORT', '2034-03-05'))).toThrow('a yield is never extrapolated');
});

test('FSOFIB10 takes only its named ISINs, and warns from 15 April 2026', () => {
  const market = aMarket();
  for (const [id, isin, year] of [
    ['A', 'FI4000546528', 2034],
    ['B', null, 2037],
    ['C', 'FI4000571104', 2040],
  ])
    market.pricedBond(String(id), '2026-04-13', 70, {
      isin,
      country: 'FI',
      amount: 2e9,
      maturity_date: `${year}-04-15`,
    });
  const [before, on] = ['2026-04-14', '2026-04-15'].map((date) => runOf(builtIn('FSOFIB10'), market, date));
  expect(Object.keys(on.weights)).toEqual(['A', 'C']);
  expect([before, on].map(({ warnings }) => warnings().includes('calls for a decision'))).toEqual([false, true]);
});
