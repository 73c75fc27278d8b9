import { expect, test } from 'vitest';
import { fromIso } from '../../../core/dates/day.ts';
import { aMarket, type MarketBuilder } from '../../support/market-builder.ts';

const D = '2025-03-03';
const rate = (market: MarketBuilder, date = D, fixing: string | null = null, tenor?: 'forward_3m') =>
  market.build().fx().rate('GBP', 'CAD', fromIso(date), fixing, tenor).rate;

test('a rate holds from its date until the next', () => {
  const market = aMarket().fx('GBP/CAD', '2025-03-06', 1.9).fx('GBP/CAD', D, 1.8);
  expect([rate(market, '2025-03-05'), rate(market, '2025-03-06')]).toEqual([1.8, 1.9]);
});

test('a cross goes through the first currency by name, unless EUR will do, or USD, or a quote of the pair itself', () => {
  const market = aMarket().fx('GBP/JPY', D, 200).fx('CAD/JPY', D, 100);
  expect(rate(market)).toBeCloseTo(2, 12);
  expect(rate(market.fx('GBP/CHF', D, 1.1).fx('CHF/CAD', D, 1.5))).toBeCloseTo(1.65, 12);
  expect(rate(market.fx('EUR/GBP', D, 0.8).fx('EUR/CAD', D, 1.5))).toBeCloseTo(1.875, 12);
  expect(rate(market.fx('GBP/USD', D, 1.3).fx('USD/CAD', D, 1.4))).toBeCloseTo(1.82, 12);
  expect(rate(market.fx('CAD/GBP', D, 0.625))).toBe(1.6);
  expect(rate(market.fx('GBP/CAD', D, 1.7))).toBe(1.7);
});

test('unlabelled rows serve until the fixing has one, and another fixing never does', () => {
  const market = aMarket()
    .fx('GBP/CAD', D, 1.1)
    .fx('GBP/CAD', D, 1.2, { fixing: 'new-york-1600' })
    .fx('GBP/CAD', '2025-03-04', 1.3, { fixing: 'london-1600' })
    .fx('GBP/CAD', '2025-03-05', 1.4);
  expect([rate(market, D, 'london-1600'), rate(market, '2025-03-05', 'london-1600')]).toEqual([1.1, 1.3]);
});

test('a forward carries from the last row that has one', () => {
  const market = aMarket().fx('CAD/GBP', D, 0.6, { forward_3m: 0.5 }).fx('CAD/GBP', '2025-03-04', 0.7);
  expect(rate(market, '2025-03-04', null, 'forward_3m')).toBe(2);
});

test('no rate is an error that names the pair and the day', () => {
  const market = aMarket().fx('GBP/CAD', D, 1.8);
  expect(() => rate(market, '2025-03-02')).toThrow('There is no spot rate for GBP/CAD on or before 2025-03-02.');
  expect(() => rate(market, D, null, 'forward_3m')).toThrow('no three-month forward rate for GBP/CAD');
});

test.each([
  ['USD', 'CAD', 'spot', "FRED's series DEXCAUS; or the ECB's reference rates; or the Bank of Canada's daily rates."],
  ['GBP', 'JPY', 'spot', "FRED's series DEXUSUK and DEXJPUS; or the ECB's"],
  ['PLN', 'CAD', 'spot', "downloaded: the ECB's reference rates."],
  ['CLP', 'CAD', 'spot', 'We know of no free source.'],
  ['USD', 'CAD', 'forward_3m', 'We know of no free source.'],
] as const)('a missing %s/%s %s says where it is free', (from, to, tenor, source) => {
  expect(() => aMarket().build().fx().rate(from, to, fromIso(D), null, tenor)).toThrow(
    expect.objectContaining({ remedy: expect.stringContaining(source) }),
  );
});
