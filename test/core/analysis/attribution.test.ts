import { describe, expect, test } from 'vitest';
import { attribute, type Attribution } from '../../../core/analysis/attribution/attribution.ts';
import { groupingsOf } from '../../../core/analysis/attribution/groupings.ts';
import { fromIso } from '../../../core/dates/day.ts';
import type { Definition } from '../../../core/formulas/registry.ts';
import { sum } from '../../../core/numbers/sums.ts';
import { type Run, runIndex } from '../../../core/run/run.ts';
import { generateDemo } from '../../../data/demo/generate.ts';
import { imported } from '../../support/imported.ts';
import { aMarket } from '../../support/market-builder.ts';
import { near } from '../../support/near.ts';
import { bondIndex, builtIn, runOf, stockIndex } from '../../support/small-runs.ts';

const byName = ({ groups }: Attribution) => Object.fromEntries(groups.map(({ name, parts }) => [name, parts]));
/** 3.6% under 30E/360 accrues 0.01 a day. Its coupon is due on Monday 10 March 2025. */
const PAYING = {
  coupon: 3.6,
  frequency: 1,
  day_count: '30E/360',
  issue_date: '2024-03-10',
  maturity_date: '2030-03-10',
};

describe('by hand: price, income, currency, hedge and cost', () => {
  test('a foreign bond: the cross term is currency, and so is what its coupon earns as cash', () => {
    const market = aMarket()
      .pricedBond('A', '2025-03-07', 96.43, { ...PAYING, currency: 'USD', country: 'US' })
      .price('A', '2025-03-10', 98)
      .fx('USD/EUR', '2025-03-07', 0.8)
      .fx('USD/EUR', '2025-03-10', 0.88)
      .fx('USD/EUR', '2025-03-11', 0.8);
    const run = runOf(bondIndex('periodic'), market, '2025-03-07', '2025-03-11');
    // It starts at 96.43 + 3.57 = 100. On Monday 98 + 3.6 of coupon are there when the dollar gains 10%.
    const monday = attribute(run, 'security', { until: fromIso('2025-03-10') });
    expect(byName(monday)).toEqual({ A: near([0.0157, 0.0003, 0.1016, 0, 0]) });
    // On Tuesday a day accrues at the dearer dollar, and then 98.01 of bond and 3.6 of cash lose the 10% again.
    expect(byName(attribute(run, 'security'))).toEqual({
      A: near([0.0157, 0.0003 + 0.00011, 0.1016 - 0.09801, 0, 0]),
      'Cash in USD': near([0, 0, -0.0036, 0, 0]),
    });
    expect(Object.keys(byName(attribute(run, 'country')))).toEqual(['United States', 'Cash']);
    expect(Object.keys(byName(attribute(run, 'currency')))).toEqual(['USD']);
  });

  test('a call is price, its interest is income, and a missed coupon is income taken back', () => {
    const market = aMarket()
      .pricedBond('CALLED', '2025-03-07', 96.43, PAYING)
      .pricedBond('MISSED', '2025-03-07', 96.43, { ...PAYING, issuer: 'Other' })
      .event('CALLED', '2025-03-12', 'redemption', { price: 101 })
      .event('MISSED', '2025-03-12', 'missed-coupon');
    const found = byName(attribute(runOf(bondIndex('periodic'), market, '2025-03-07', '2025-03-13'), 'security'));
    expect(found.CALLED).toEqual(near([4.57 / 200, 0.05 / 200, 0, 0, 0]));
    expect(found.MISSED).toEqual(near([0, -3.57 / 200, 0, 0, 0]));
  });

  test('a coupon in kind is income at par, and its discount is price', () => {
    const market = aMarket().pricedBond('A', '2025-03-07', 96.43, { ...PAYING, coupon_type: 'pik' });
    const { totals } = attribute(runOf(bondIndex('periodic'), market, '2025-03-07', '2025-03-10'), 'security');
    expect(totals).toEqual(near([(0.036 * -3.57) / 100, 0.0003, 0, 0, 0]));
  });

  test('an exchange is no gain, and what follows belongs to the new bond', () => {
    const market = aMarket()
      .pricedBond('OLD', '2025-03-03', 100)
      .pricedBond('NEW', '2025-03-04', 50, { maturity_date: '2050-01-15' })
      .price('NEW', '2025-03-05', 51)
      .event('OLD', '2025-03-04', 'exchange', { new_id: 'NEW' });
    const run = runOf(bondIndex('periodic'), market, '2025-03-03', '2025-03-05');
    expect(byName(attribute(run, 'term'))).toEqual({
      '4–5 years': near([0, 0, 0, 0, 0]),
      '20–30 years': near([0.02, 0, 0, 0, 0]),
    });
  });

  test('a bond counts under the rating that it had as the day began', () => {
    const market = aMarket()
      .pricedBond('A', '2025-03-03', 100)
      .price('A', '2025-03-04', 90)
      .price('A', '2025-03-05', 91)
      .rating('A', '2025-01-02', 'S&P', 'BBB-')
      .rating('A', '2025-03-04', 'S&P', 'BB+');
    const run = runOf(bondIndex('direct'), market, '2025-03-03', '2025-03-05');
    expect(byName(attribute(run, 'rating'))).toEqual({ BBB: near([-0.1, 0, 0, 0, 0]), BB: near([0.01, 0, 0, 0, 0]) });
  });

  test('the spread of a new bond and the trading cost show on the day after the rebalance', () => {
    const market = aMarket()
      .pricedBond('A', '2025-03-03', 100)
      .bond('B', { issuer: 'B', maturity_date: '2031-01-15' })
      .price('B', '2025-03-20', 98, { ask: 100 });
    const run = runOf(
      bondIndex('periodic', { level: '{ entry_price: ask, trading_cost_bp: 10 }' }),
      market,
      '2025-03-03',
      '2025-04-01',
    );
    expect(attribute(run, 'security', { until: fromIso('2025-03-31') }).totals).toEqual(near([0, 0, 0, 0, 0]));
    // Half of the index is sold and half bought, at 10 bp each. What is left buys B at 100, which is worth 98.
    expect(byName(attribute(run, 'security'))).toEqual({
      A: near([0, 0, 0, 0, -0.0005]),
      B: near([0, 0, 0, 0, -0.0005 - (0.999 * 2) / 200]),
    });
  });

  test('the hedge gives back what the currency gave, and keeps the forward premium', () => {
    const market = aMarket()
      .pricedBond('A', '2025-02-26', 100, { currency: 'USD' })
      .fx('EUR/USD', '2025-02-26', 1.25, { forward_3m: 1.2 })
      .fx('EUR/USD', '2025-03-31', 1, { forward_3m: 1 });
    const run = runOf(bondIndex('periodic', { hedge: '{ ratio: 1 }' }), market, '2025-02-28', '2025-03-31');
    expect(byName(attribute(run, 'security'))).toEqual({
      A: near([0, 0, 0.25, 0, 0]),
      'Forward sale of USD': near([0, 0, 0, 1.25 * (1 / 1.2 - 1), 0]),
    });
  });

  test('a dividend is income, a split is nothing, and the rounding of the divisor has its own line', () => {
    const market = aMarket()
      .stock('A')
      .stock('B')
      .close('A', '2025-03-03', 100)
      .close('B', '2025-03-03', 50)
      .close('A', '2025-03-04', 99)
      .close('B', '2025-03-04', 26)
      .event('A', '2025-03-04', 'dividend', { amount: 2 })
      .event('B', '2025-03-04', 'split', { ratio: 2 });
    // The dividend takes 1% off the divisor.
    expect(byName(attribute(runOf(stockIndex(), market, '2025-03-03', '2025-03-04'), 'security'))).toEqual({
      A: near([-0.005 / 0.99, 0.01 / 0.99, 0, 0, 0]),
      B: near([0.02 / 0.99, 0, 0, 0, 0]),
      'Divisor rounding': near([0, 0, 0, 0, 0], 14),
    });
    const coarse = { ...stockIndex(), level: { fix_shares_on: 'selection', first_divisor: 10, divisor_decimals: 0 } };
    const rounded = byName(attribute(runOf(coarse as Definition, market, '2025-03-03', '2025-03-04'), 'security'));
    expect(rounded['Divisor rounding']).toEqual(near([0, 0, 0, 0, 9.9 / 10 - 1]));
  });

  test('refuses a period outside the run, and a grouping that stocks lack', () => {
    const run = runOf(stockIndex(), aMarket().stock('A').close('A', '2025-03-03', 100), '2025-03-03', '2025-03-04');
    expect(() => attribute(run, 'security', { since: fromIso('2025-03-01') })).toThrow('2025-03-01 is outside the run');
    expect(() => attribute(run, 'rating')).toThrow('cannot be grouped by rating');
  });
});

test('a yield moves with its bonds, with their weights, and when the pair rolls', () => {
  const market = aMarket();
  for (const [id, maturity, price] of [
    ['A', '2034-03-05', 80],
    ['B', '2035-03-05', 76],
    ['C', '2036-03-05', 72],
  ] as const)
    market
      .pricedBond(id, '2025-02-28', price, { maturity_date: maturity, amount: 2e9, coupon_type: 'fixed' })
      .price(id, '2025-03-04', price - 1);
  const run = runOf(builtIn('SOLDE10Y'), market, '2025-03-03', '2025-03-06');
  const [first, second] = [0, 1].map((position) =>
    (run.breakdown(position) as { bonds: { yield: number }[] }).bonds.map((bond) => bond.yield),
  );
  // The target is two days short of B on Monday, and one on Tuesday.
  expect(attribute(run, 'security', { until: fromIso('2025-03-04') }).totals).toEqual(
    near([(2 * (second[0] - first[0]) + 363 * (second[1] - first[1])) / 365, (second[1] - second[0]) / 365, 0]),
  );
  const { totals, change } = attribute(run, 'security', { since: fromIso('2025-03-04') });
  expect([totals[1], totals[2] > 0, totals[0] + totals[2]]).toEqual([0, true, expect.closeTo(change, 12)]);
});

const [FROM, TO] = [fromIso('2023-01-16'), fromIso('2023-10-16')];
const withCost = (definition: Definition) =>
  ({ ...definition, level: { ...definition.level, trading_cost_bp: 25 } }) as Definition;
const priceOnly = (definition: Definition) =>
  ({ ...definition, pricing: { ...definition.pricing, return: 'price' } }) as Definition;

function expectToAddUp(run: Run, period = {}, groupings = groupingsOf(run).slice(0, 1)) {
  for (const by of groupings) {
    const { groups, path, from, to } = attribute(run, by, period);
    const [first, last] = [from, to].map((day) => run.levels[run.days.indexOf(day)].unrounded);
    const change = run.definition.formula === 'yield' ? last - first : last / first - 1;
    expect(Math.abs(sum(groups, ({ total }) => total) - change)).toBeLessThan(1e-12);
    expect(Math.max(...path.map((day) => Math.abs(sum(day.parts, (part) => part) - day.change)))).toBeLessThan(1e-12);
    expect(sum(groups, ({ weight }) => weight)).toBeCloseTo(1, 3);
    // Nothing else can hide in this line.
    expect(Math.abs(groups.find(({ name }) => name === 'Divisor rounding')?.total ?? 0)).toBeLessThan(1e-10);
  }
}

test.each([
  { part: 'g7', ids: ['SOLSOVG7', 'SOLSG7CH'], seed: 21 },
  { part: 'canadian', ids: ['SOLCAUTR'], seed: 22 },
  { part: 'ex-north-america', ids: ['SOLENADM'], seed: 23 },
  { part: 'banks', ids: ['SOLCBEW'], seed: 24 },
  { part: 'constant-maturity', ids: ['SOLFR10Y', 'SOITA10Y', 'SOLGB20E'], seed: 25 },
] as const)(
  'the parts add up on every day of a simulated $part market',
  { timeout: 120_000 },
  async ({ part, ids, seed }) => {
    const market = (await imported([...generateDemo({ seed, from: FROM, to: TO, parts: [part] })])).market();
    for (const definition of ids.map((id) => builtIn(id))) {
      const run = runIndex(definition, market, FROM, TO);
      expectToAddUp(run);
      expectToAddUp(run, { since: fromIso('2023-02-19'), until: fromIso('2023-04-02') }, [...groupingsOf(run)]);
      const disrupted = [run.rebalances[1].rebalanceDay, run.days[60]].map(
        (date) => ({ action: 'disrupt', date, source: 1, name: 'proposal 1' }) as const,
      );
      if (definition.formula === 'yield') {
        expectToAddUp(runIndex(definition, market, FROM, TO, undefined, disrupted));
        continue;
      }
      const costly = runIndex(withCost(definition), market, FROM, TO, undefined, disrupted);
      expectToAddUp(costly);
      expect(attribute(costly, 'currency').totals[4]).toBeLessThan(-1e-5);
      const priced = runIndex(priceOnly(definition), market, FROM, TO);
      expectToAddUp(priced);
      expect(attribute(priced, 'currency').totals[1]).toBeCloseTo(0, 14);
    }
  },
);
