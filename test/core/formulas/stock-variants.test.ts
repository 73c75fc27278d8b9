import { expect, test } from 'vitest';
import { attribute } from '../../../core/analysis/attribution/attribution.ts';
import { fromIso } from '../../../core/dates/day.ts';
import { sum } from '../../../core/numbers/sums.ts';
import { aMarket } from '../../support/market-builder.ts';
import { runOf, stockIndex } from '../../support/small-runs.ts';

const withLevel = (keys: string) =>
  stockIndex('selection', {
    level: `{ fix_shares_on: selection, first_divisor: 1000000, divisor_decimals: 9, ${keys} }`,
  });

/** A and B start at 100. A pays 10 on the second day and falls by it. */
const paying = () =>
  aMarket()
    .stock('A', { exchange: 'XNYS' })
    .stock('B')
    .close('A', '2025-03-10', 100)
    .close('B', '2025-03-10', 100)
    .event('A', '2025-03-11', 'dividend', { amount: 10 });

test.each([
  // The dividend is 50 of the 1000 points. The divisor takes the net part, and the carried close falls by all of it.
  ['withholding_tax: 0', 1000],
  ['withholding_tax: 0.2', (1000 * 950) / 960],
  ['withholding_tax: 1', 950],
  ['withholding_tax: 0.2, withholding_by_exchange: { XNYS: 0.4 }', (1000 * 950) / 970],
  ['withholding_by_exchange: { XTSE: 0.4 }', 1000],
])('with %s, the level is %d', (keys, level) => {
  const run = runOf(withLevel(keys), paying(), '2025-03-10', '2025-03-11');
  expect(run.last).toBeCloseTo(level, 8);
  // Price, income, currency, hedge and cost: the tax comes off the income, and is not taken for rounding.
  const [price, income, , , cost] = attribute(run, 'security').totals;
  expect([price + income, cost]).toEqual([expect.closeTo(level / 1000 - 1, 10), expect.closeTo(0, 10)]);
});

test('a hedge of stocks sells their currency forward, and every view of the level adds up', () => {
  const schedule = '{ rule: last-business-day, months: [mar, jun, sep, dec], selection_days_before: 0 }';
  const market = aMarket().stock('A', { currency: 'USD' }).stock('B');
  const quotes = { '2025-03-31': [100, 1.25], '2025-06-30': [110, 1], '2025-07-01': [121, 1] };
  for (const [day, [close, spot]] of Object.entries(quotes))
    market
      .close('A', day, close)
      .close('B', day, 50)
      .fx('USD/CAD', day, spot, { forward_3m: spot * 0.96 });
  market.event('A', '2025-07-01', 'dividend', { amount: 1 });
  const run = runOf(stockIndex('selection', { schedule, hedge: '{ ratio: 1 }' }), market, '2025-03-31', '2025-07-01');
  // Unhedged: 500 + 500 × 1.1 / 1.25 = 940. The forward sold 400 USD at 1.20, and they now cost 1.00: a gain of 80.
  expect(run.on('2025-06-30')).toBeCloseTo(1020, 8);
  const { change, totals, parts } = attribute(run, 'security');
  expect(sum(totals, (each) => each)).toBeCloseTo(change, 12);
  expect(totals[parts.indexOf('cost')]).toBeCloseTo(0, 9);
  const day = fromIso('2025-06-30');
  const { closing, opening } = run.formula.constituents(
    run.breakdown(run.days.indexOf(day)),
    { day, next: day + 1 },
    run,
  );
  for (const lines of [closing, opening]) expect(sum(lines, ({ contribution }) => contribution)).toBeCloseTo(1020, 6);
  expect(run.warnings()).not.toContain('not quarterly');
});

test('a hedge that does not run for a quarter says that its carry is off', () => {
  const run = runOf(stockIndex('selection', { hedge: '{ ratio: 1 }' }), paying(), '2025-03-10');
  expect(run.warnings()).toContain('Its carry is therefore overstated');
});
