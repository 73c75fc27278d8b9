import { describe, expect, it } from 'vitest';
import { findingsIn } from '../../../core/checks/registry.ts';
import { dayFacts } from '../../../core/close/day-facts.ts';
import { DEFAULT_LIMITS, holdsOn } from '../../../core/close/holds.ts';
import { aMarket } from '../../support/market-builder.ts';
import { bondIndex, runOf } from '../../support/small-runs.ts';
import { aCurve, DAYS, flagged, someStocks, type Spoil, STOCKS, today, TODAY, YEARS } from './support.ts';

const cut = (value: number, decimals: number) => Number(value.toFixed(decimals));

/** Figures have their `usual` decimals, and `shown` on `count` days from today. The data ends with those. */
const saved =
  (usual: number, shown: number, count = 1): Spoil =>
  (_id, at, value) =>
    at >= TODAY + count ? null : cut(value, at < TODAY ? usual : shown);

function rates(
  spots: Spoil,
  forwards = spots,
  levels: Record<string, number> = { 'EUR/USD': 1.167, 'GBP/USD': 1.332, 'USD/JPY': 151.58 },
) {
  const market = aMarket();
  for (const [pair, level] of Object.entries(levels))
    for (const [at, date] of DAYS.entries()) {
      const fair = level * (1 + 0.001 * Math.sin(at * level));
      const spot = spots(pair, at, fair);
      if (spot !== null) market.fx(pair, date, spot, { forward_3m: forwards(pair, at, fair * 1.004) });
    }
  return market;
}

const findings = (market) =>
  findingsIn(market.build(), [])
    .filter(({ check }) => check.name === 'rounded')
    .map(({ message }) => message);
const names = (market) => today(market).map(({ name }) => name);

describe('rates that have lost their decimals', () => {
  it('are exceptions where that can matter, sized at half of the last decimal', () => {
    const found = today(rates(saved(5, 2)));
    expect(found.map(({ name }) => name)).toEqual(['EUR/USD', 'GBP/USD', 'EUR/USD forward', 'GBP/USD forward']);
    expect(found[0]).toMatchObject({ value: 1.17, expected: 1.165, roundedTo: 2 });
  });

  // 0.005 of 1.17 is 42.7 bp.
  it('are one finding', () =>
    expect(findings(rates(saved(5, 2)))).toEqual([
      'The rates in 3 rows (EUR/USD, GBP/USD and USD/JPY) have only 2 decimals, where their recent rows have more. Rounding may have moved one by up to 43 bp.',
    ]));

  it('are found in one column, and sized by that column', () => {
    expect(names(rates(saved(5, 5), saved(5, 2)))).toEqual(['EUR/USD forward', 'GBP/USD forward']);
    expect(today(rates(saved(5, 2), saved(5, 4))).map(({ roundedTo }) => roundedTo)).toEqual([2, 2]);
  });

  it('are found again on the next days', () =>
    expect(flagged(rates(saved(5, 2, 3)))).toEqual(expect.arrayContaining(['EUR/USD +1', 'EUR/USD +2'])));

  it('do not hide a larger error', () => {
    const mistyped: Spoil = (id, at, value) => saved(5, 2)(id, at, id === 'EUR/USD' && at === TODAY ? 1.71 : value);
    expect(today(rates(mistyped, saved(5, 2)))[0]).toMatchObject({ value: 1.71, expected: expect.closeTo(1.167, 2) });
  });

  it.each([
    ['rates that always had two decimals', () => rates(saved(2, 2))],
    ['one round rate among others', () => rates((id, at, value) => saved(5, id === 'GBP/USD' ? 2 : 5)(id, at, value))],
    ['a lone round rate', () => rates(saved(5, 2), () => null, { 'EUR/USD': 1.17 })],
  ])('are not %s', (_name, market) => expect(findings(market())).toEqual([]));
});

describe('prices and closes that have lost their decimals', () => {
  it('are a finding, and no exception while the loss is under 1 bp', () => {
    expect(findings(aCurve(saved(3, 2)))).toEqual([expect.stringContaining('prices in 15 rows')]);
    expect(names(aCurve(saved(3, 2)))).toEqual([]);
  });

  it('are an exception for each quote', () => {
    expect(today(aCurve(saved(3, 1), { spread: 0.1 }))).toHaveLength(YEARS.length);
    expect(today(someStocks(saved(2, 0))).map(({ id }) => id)).toEqual(STOCKS);
  });

  // Each of 15 like holdings may be off by 0.05 in about 100, or 0.33 bp of the level. The root of 15 such squares is 1.3 bp.
  it('hold an index together, although none does alone', () => {
    const market = aCurve(saved(3, 1));
    const run = runOf(bondIndex('periodic'), market, DAYS[TODAY - 2], DAYS[TODAY]);
    const facts = dayFacts(run, 2, today(market));
    expect(Math.max(...facts.effects.map(({ basisPoints }) => Math.abs(basisPoints)))).toBeLessThan(0.4);
    expect(holdsOn(facts, DEFAULT_LIMITS, () => false)).toEqual([expect.stringMatching(/15 figures .* by 1.3 bp/)]);
    expect(holdsOn(facts, DEFAULT_LIMITS, () => true)).toEqual([]);
  });

  it('are not closes that have lost only the noise of a source with seven digits', () => {
    const noisy: Spoil = (_id, at, value) =>
      at > TODAY ? null : at < TODAY ? Math.fround(cut(value, 2)) : cut(value, 2);
    expect(findings(someStocks(noisy))).toEqual([]);
  });
});
