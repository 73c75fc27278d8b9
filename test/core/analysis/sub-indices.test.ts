import { expect, test } from 'vitest';
import { splitOf } from '../../../core/analysis/sub-indices/splits.ts';
import { subIndices } from '../../../core/analysis/sub-indices/sub-indices.ts';
import { fromIso } from '../../../core/dates/day.ts';
import { sum } from '../../../core/numbers/sums.ts';
import { runSince } from '../../../core/run/since.ts';
import { aMarket } from '../../support/market-builder.ts';
import { bondIndex, runOf } from '../../support/small-runs.ts';

const START = '2025-02-28';

/** Zeros at 100. SHORT has exactly three years left at the start, and AGEING gets below three in March. */
function market() {
  return aMarket()
    .pricedBond('SHORT', '2025-02-03', 100, { maturity_date: '2028-02-28' })
    .pricedBond('AGEING', '2025-02-03', 100, { maturity_date: '2028-03-10' })
    .pricedBond('LONG', '2025-02-03', 100, { maturity_date: '2040-01-15', amount: 200e6 })
    .rating('SHORT', '2025-01-01', 'S&P', 'AA-')
    .rating('AGEING', '2025-01-01', 'S&P', 'A+')
    .price('SHORT', '2025-03-20', 110)
    .price('AGEING', '2025-03-20', 70)
    .price('AGEING', '2025-04-01', 88);
}

function split(run: Parameters<typeof splitOf>[0], by: string, bands?: string[]) {
  const parts = subIndices(run, splitOf(run, by, bands));
  for (const [at, { unrounded }] of run.levels.entries())
    expect(sum(parts, ({ contributions }) => contributions[at])).toBeCloseTo(
      unrounded / run.levels[0].unrounded - 1,
      12,
    );
  return Object.fromEntries(parts.map(({ name, levels }) => [name, levels.at(-1)]));
}

test('a band includes its upper bound, and a bond changes band only at a rebalance', () => {
  const run = runOf(bondIndex('periodic'), market(), START, '2025-04-01');
  // March: 110 / 100, and (70 + 200) / 300. April: (110 + 88) / (110 + 70), and no change.
  expect(split(run, 'term', ['3'])).toEqual({
    'Up to 3 years': expect.closeTo(121, 9),
    'Over 3 years': expect.closeTo(90, 9),
  });
  // From 14 March, AGEING is still where the rebalance of February put it.
  expect(split(runSince(run, fromIso('2025-03-14')), 'term', ['3'])['Over 3 years']).toBeCloseTo(90, 9);
});

test('ratings are banded by their lowest grade, and numbers by their upper bound', () => {
  const run = runOf(bondIndex('periodic'), market(), START, '2025-03-31');
  const levels = [110, 70, 100].map((level) => expect.closeTo(level, 9));
  expect(Object.entries(split(run, 'rating', ['aa-']))).toEqual(
    ['AAA to AA-', 'Below AA-', 'Not rated'].map((name, at) => [name, levels[at]]),
  );
  expect(split(run, 'amount', ['1e8'])).toEqual({ 'Up to 100m': expect.closeTo(90, 9), 'Over 100m': levels[2] });
  expect(() => splitOf(run, 'rating', ['A-', 'AA'])).toThrow(/cannot be used/);
  expect(() => splitOf(run, 'term', ['five'])).toThrow(/cannot be used/);
  expect(() => splitOf(run, 'industry')).toThrow(/cannot be split by industry/);
});

test('a part that is the whole index has its levels, with coupons and the cost of entry', () => {
  const data = market()
    .bond('NEW', { coupon: 5, issue_date: '2025-03-10', maturity_date: '2030-04-02', first_coupon_date: '2025-04-02' })
    .price('NEW', '2025-03-10', 100, { ask: 102 });
  const run = runOf(bondIndex('direct', { level: '{ entry_price: ask }' }), data, START, '2025-04-04');
  expect(split(run, 'currency')).toEqual({ EUR: expect.closeTo(run.last / 10, 9) });
});
