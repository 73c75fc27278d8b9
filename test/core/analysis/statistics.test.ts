// The worked examples of docs/reference/backtests.md.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { commonDays, onDays } from '../../../core/analysis/comparison.ts';
import { activeShare } from '../../../core/analysis/holding-differences.ts';
import { seriesOf } from '../../../core/analysis/performance.ts';
import { measure, statisticsFor } from '../../../core/analysis/statistics.ts';
import { fromIso } from '../../../core/dates/day.ts';
import { PERCENT_YIELD, POINTS } from '../../../core/formulas/units.ts';
import { aMarket } from '../../support/market-builder.ts';
import { bondIndex, builtIn, runOf } from '../../support/small-runs.ts';

const about = (figures: Record<string, number>) =>
  Object.fromEntries(Object.entries(figures).map(([name, value]) => [name, expect.closeTo(value, 3)]));

/** Three zero-coupon bonds at 100, of which C is issued in March. A is at 90 on the last day. */
function threeBonds() {
  const terms = { frequency: 1, day_count: 'ACT/ACT', maturity_date: '2027-03-02' };
  const market = aMarket()
    .pricedBond('A', '2025-02-03', 100, { ...terms, issuer: 'Alder', amount: 300e6 })
    .pricedBond('B', '2025-02-03', 100, { ...terms, issuer: 'Birch', amount: 100e6 })
    .pricedBond('C', '2025-03-10', 100, { ...terms, issuer: 'Alder', country: 'FR', issue_date: '2025-03-10' })
    .price('C', '2025-03-31', 100, { ask: 102 })
    .price('C', '2025-04-01', 100)
    .price('A', '2026-03-02', 90);
  const sleeves =
    '[{ name: All, universe: [{ rule: outstanding }], selection: { rule: all }, weighting: { rule: market-value } }]';
  return runOf(bondIndex('periodic', { sleeves }), market, '2025-02-28', '2026-03-02');
}

const seriesOn = (dates: string[], levels: number[], isYield = false) => ({
  days: dates.map(fromIso),
  levels,
  unit: isYield ? PERCENT_YIELD : POINTS,
});

test('return and risk', () => {
  const dates = ['2025-02-28', '2025-06-30', '2025-10-31', '2026-03-02'];
  const measured = measure(
    threeBonds(),
    seriesOn(dates, [200, 220, 198, 217.8]),
    seriesOn(dates, [100, 105, 105, 105]),
  );
  // Returns are 10%, −10%, 10% against 5%, 0, 0. Their variance is 1/75, and that of the differences 13/1200.
  expect(measured).toMatchObject(
    about({
      return_pct: 8.9,
      annual_return_pct: 8.856,
      relative_return_pct: 3.714,
      volatility_pct: 183.303,
      tracking_error_pct: 165.227,
      max_drawdown_pct: -10,
    }),
  );
});

test('the portfolio', () => {
  const run = threeBonds();
  // C comes in at 100 of 500. At the end A yields 1/9 and lasts 0.9 years, on 270 of 470; the others 0 and 1.
  expect(measure(run, seriesOf(run), seriesOf(run))).toMatchObject(
    about({
      turnover_pct: 20,
      annual_turnover_pct: 19.905,
      bid_ask_cost_bp: 19.802,
      yield_pct: 6.383,
      duration_years: 0.9426,
      holdings: 3,
      largest_weight_pct: 75,
      largest_issuer_pct: 80,
      largest_country_pct: 100,
    }),
  );
});

test('a period counts the rebalances after its first day, and no yearly rate if it is under a year', () => {
  const run = threeBonds();
  const later = onDays(seriesOf(run), run.days.slice(run.days.indexOf(fromIso('2025-03-31'))));
  expect(measure(run, later, later)).toMatchObject({
    ...about({ turnover_pct: 0, largest_weight_pct: 60, largest_country_pct: 80 }),
    annual_return_pct: null,
    annual_turnover_pct: null,
    bid_ask_cost_bp: null,
  });
});

test('yields and spreads', () => {
  // SHORT settles at par on its coupon date and matures on the target date, a year later, so it stands alone.
  const terms = { coupon: 4, frequency: 1, day_count: 'ACT/ACT', amount: 2e9, issue_date: '2024-03-05' };
  const market = aMarket()
    .pricedBond('SHORT', '2025-03-03', 100, { ...terms, maturity_date: '2026-03-05' })
    .pricedBond('LONG', '2025-03-03', 100, { ...terms, maturity_date: '2027-03-05' });
  const run = runOf(builtIn('SOLDE10E', { years: '1', target_from: 'settlement' }), market, '2025-03-03');
  const dates = ['2025-02-27', '2025-02-28', '2025-03-03'];
  expect(measure(run, seriesOn(dates, [3.7, 3.8, 4], true), seriesOn(dates, [2.5, 2.7, 2.6], true))).toEqual(
    about({
      yield_pct: 4,
      mean_yield_pct: 3.8333,
      change_bp: 30,
      spread_bp: 140,
      mean_spread_bp: 123.333,
      lowest_spread_bp: 110,
      highest_spread_bp: 140,
      volatility_bp: 112.25,
      tracking_error_bp: 448.999,
      duration_years: 1 / 1.04,
    }),
  );
});

test('series are cut to the days that all of them have', () => {
  const series = { days: [1, 2, 3, 5], levels: [10, 20, 30, 50], unit: POINTS };
  expect(onDays(series, commonDays([series, { days: [2, 3, 4, 5] }, { days: [0, 2, 5] }])).levels).toEqual([20, 50]);
});

test('active share counts cash as a holding', () => {
  const held = (weights: Record<string, number>) =>
    new Map(Object.entries(weights).map(([id, weight]) => [id, { security: null as never, weight }]));
  expect(activeShare(held({ A: 0.5, B: 0.4 }), held({ A: 0.7, C: 0.3 }))).toBeCloseTo(0.5, 12);
});

test('the manual defines every statistic', () => {
  const manual = readFileSync('docs/reference/backtests.md', 'utf8');
  const names = [PERCENT_YIELD, POINTS].flatMap(statisticsFor).map(({ name }) => name);
  expect(names.filter((name) => !manual.includes(`\`${name}\``))).toEqual([]);
});
