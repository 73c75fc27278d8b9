import { expect, test } from 'vitest';
import { doubtsAboutData } from '../../../core/checks/run-doubts.ts';
import { fromIso, iso } from '../../../core/dates/day.ts';
import { runIndex } from '../../../core/run/run.ts';
import { aMarket } from '../../support/market-builder.ts';
import { bondIndex } from '../../support/small-runs.ts';

const MONDAY = fromIso('2025-03-03');

/** Two zeros of one size over a week. B stays at 100, and so does a third that the index cannot hold. */
function warningsFor(prices, { rates = prices.map(() => 1), currency = 'EUR' } = {}) {
  const builder = aMarket().bond('A', { issuer: 'A', currency }).bond('B', { issuer: 'B' });
  builder.bond('LATER', { issue_date: '2026-01-15' });
  for (const id of ['A', 'B']) builder.price(id, '2025-02-20', 100);
  builder.fx('USD/EUR', '2025-02-20', 1);
  for (const [at, price] of prices.entries()) {
    const day = iso(MONDAY + at);
    builder
      .price('A', day, price)
      .price('B', day, 100)
      .price('LATER', day, at === 2 ? 10 : 100)
      .fx('USD/EUR', day, rates[at]);
  }
  return doubtsAboutData(runIndex(bondIndex('periodic'), builder.build(), MONDAY, MONDAY + prices.length - 1));
}

test('a last price that jumps is a warning of the run, sized on its level', () => {
  // Half of the index falls by nine tenths.
  expect(warningsFor([100, 100, 100, 10])).toEqual([
    "The price of A falls 90.0% on 2025-03-06, and no later one confirms it. That lowers that day's level by 4500.0 bp. Compare it with a second source.",
  ]);
});

test('a price that jumps back is one warning, even after some days', () => {
  expect(warningsFor([100, 120, 120, 120, 100])).toEqual([
    expect.stringMatching(
      /A rises 20.0% on 2025-03-04, and soon jumps back. That raises that day's level by 1000.0 bp/,
    ),
  ]);
});

test('a fall that lasts is none, and nor is the jump of a bond that is not held', () => {
  expect(warningsFor([100, 100, 60, 60, 61])).toEqual([]);
});

test('an exchange rate that jumps back is one too', () => {
  expect(warningsFor([100, 100, 100, 100], { currency: 'USD', rates: [1, 1, 1.5, 1] })).toEqual([
    expect.stringMatching(/rate of USD\/EUR rises 50.0% on 2025-03-05, and soon jumps back. .* 2500.0 bp/),
  ]);
});
