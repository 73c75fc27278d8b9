import { expect, test } from 'vitest';
import { aMarket, type MarketBuilder } from '../../support/market-builder.ts';
import { builtIn, runOf } from '../../support/small-runs.ts';

const D = '2025-03-03';
const CANADIAN = { country: 'CA', currency: 'CAD', coupon: 4, amount: 500e6, maturity_date: '2028-01-15' };

function withBonds(bonds: Record<string, object>) {
  const market = aMarket();
  for (const [id, terms] of Object.entries({ OTHER: {}, ...bonds }))
    market.pricedBond(id, D, 100, { ...CANADIAN, ...terms }).rating(id, '2024-01-15', 'S&P', 'A');
  return market;
}
const reason = (market: MarketBuilder, index = 'SOLCAUTR') => runOf(builtIn(index), market, D).reason('X');

test.each([
  [{ market: 'global' }, /^In/],
  [{ market: 'eurobond' }, /^Out.*4.1 a/],
  [{ flags: ['private-placement'] }, /^Out.*4.1 a/],
  [{ flags: ['private-placement'], isin: 'CA0000000001' }, /^In/],
  [{ currency: 'USD' }, /^Out.*4.1 b/],
  [{ maturity_date: '2026-03-03' }, /^In/],
  [
    { call_dates: ['2026-03-02'] },
    /^Out: callable on 2026-03-02; the rule needs effective maturity on or after 2026-03-03/,
  ],
  [{ put_dates: ['2025-03-04'] }, /^Out: puttable/],
  [{ call_dates: [D] }, /^In/],
  [{ maturity_date: null }, /^In/],
  [{ amount: 100e6 }, /^Out.*more than 100m \(4.1 d/],
  [{ amount: 100e6 + 1 }, /^In/],
  [{ coupon_type: 'fixed-to-float', float_date: '2026-03-03' }, /^In/],
  [{ coupon_type: 'fixed-to-float', float_date: '2026-03-02' }, /^Out: floats from/],
  [{ coupon_type: 'step' }, /^Out.*4.1 e/],
  [{ coupon: 0 }, /^Out.*4.1 e/],
  [{ frequency: 4 }, /^Out.*4.1 h/],
  [{ flags: ['convertible'] }, /^Out.*4.1 k/],
  [{ flags: ['convertible', 'nvcc'] }, /^In/],
  [{ flags: ['mbs', 'nvcc'] }, /^Out.*4.1 k/],
  [{ flags: ['mbs', 'first-mortgage'] }, /^In/],
])('a bond with %j is %s', (terms, verdict) => {
  expect(reason(withBonds({ X: terms }))).toMatch(verdict);
});

test('the lowest rating counts, but not that of Fitch', () => {
  const market = withBonds({ X: {} }).rating('X', '2025-02-11', 'Fitch', 'B');
  expect(reason(market)).toBe('In: passes every rule (2.1)');
  expect(reason(market.rating('X', '2025-02-11', 'DBRS', 'BB (high)'))).toBe(
    'Out: rated BB (high) by DBRS since 2025-02-11; the rule needs BBB- or better (4.1 j)',
  );
  expect(reason(withBonds({ X: {} }).rating('X', D, 'S&P', 'NR'))).toMatch(/^Out: not rated/);
});

test('what is stripped does not count', () => {
  expect(reason(withBonds({ X: {} }).amount('X', D, 500e6, 400e6))).toMatch(/^Out: CAD 100m after 400m stripped/);
});

test.each([
  [{ flags: ['private-placement'], isin: 'CA0000000001' }, { flags: ['144a'] }, 'is not a private placement'],
  [{ flags: ['144a', 'regs'] }, {}, 'is not a 144A issue'],
  [{ series: '1A' }, { flags: ['regs'] }, 'is a RegS issue'],
  [{ series: 'B', amount: 900e6 }, { series: '1A' }, 'is of series 1A'],
  [{ amount: 900e6 }, { series: 'B' }, 'has a series'],
  [{}, { amount: 900e6 }, 'is larger'],
  [{}, {}, 'has the lower id'],
])('of identical bonds, %j gives way to %j, which %s', (own, twin, because) => {
  const market = withBonds({ X: { issuer: 'Acme', ...own }, TWIN: { issuer: 'Acme', ...twin } });
  expect(reason(market)).toContain(`Out: identical to TWIN, which ${because};`);
});

test.each([
  [{ maturity_date: '2030-03-03' }, /^In/],
  [{ maturity_date: '2030-03-04' }, /^Out/],
  [{ maturity_date: null }, /^Out: perpetual/],
  [{ maturity_date: null, call_dates: ['2029-01-15'] }, /^In/],
])('in the short-term index, a bond with %j is %s', (terms, verdict) => {
  expect(reason(withBonds({ X: terms }), 'SOLCASTR')).toMatch(verdict);
});

test('the short-term cut comes after the choice among identical bonds', () => {
  const long = { issuer: 'Acme', maturity_date: '2040-01-15' };
  expect(reason(withBonds({ X: { ...long, call_dates: ['2028-01-15'] }, TWIN: long }), 'SOLCASTR')).toMatch(
    /^Out: identical/,
  );
});
