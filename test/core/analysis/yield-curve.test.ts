import { expect, test } from 'vitest';
import { separatePricer } from '../../../core/analysis/separate-pricer.ts';
import { fromIso, yearsBetween } from '../../../core/dates/day.ts';
import { yieldCurve } from '../../../core/formulas/yield/curve.ts';
import { aMarket } from '../../support/market-builder.ts';
import { builtIn, runOf } from '../../support/small-runs.ts';

test.each([
  ['2025-02-12', '2035-02-12', 10],
  ['2024-02-29', '2034-02-28', 10],
  ['2025-12-31', '2026-01-01', 1 / 365],
  ['2025-07-01', '2028-01-01', 2 + 184 / 366],
])('from %s to %s is %d years', (from, to, years) => {
  expect(yearsBetween(fromIso(from), fromIso(to))).toBeCloseTo(years, 12);
});

test('the curve leaves out a stale bond that is not eligible, and leaves the notices of the run alone', () => {
  const market = aMarket();
  for (const [id, years, priced] of [
    ['TEN', 10, '12'],
    ['NINE', 9, '12'],
    ['TWO', 2, '12'],
    ['STALE', 5, '03'],
  ])
    market.pricedBond(id, `2025-02-${priced}`, 100 / (1 + years / 400) ** years, {
      ...{ coupon_type: 'fixed', amount: 5e9 },
      maturity_date: `${2025 + years}-02-14`,
    });
  const run = runOf(builtIn('SOLDE10E'), market, '2025-02-12');
  const notes = run.notes() + run.warnings();
  const bonds = [...run.pricer.market.bonds().values()].map((bond) => ({ bond, isEligible: bond.id !== 'STALE' }));
  const points = yieldCurve(bonds, run.rebalances[0], run.definition, separatePricer(run));

  expect(points.map((point) => [point.bond.id, point.yield])).toEqual([
    ['TWO', expect.closeTo(0.5, 8)],
    ['NINE', expect.closeTo(2.25, 8)],
    ['TEN', expect.closeTo(2.5, 8)],
  ]);
  expect([...run.pricer.unlabelled.prices].sort()).toEqual(['NINE', 'TEN']);
  expect(run.notes() + run.warnings()).toBe(notes);
});
