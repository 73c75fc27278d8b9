import { expect, test } from 'vitest';
import { fromIso, iso } from '../../../core/dates/day.ts';
import { valueOf } from '../../../core/fields/field.ts';
import { requireField } from '../../../core/fields/lookup.ts';
import { Pricer } from '../../../core/market/pricer.ts';
import { aMarket } from '../../support/market-builder.ts';

function read(builder, name, day) {
  const market = builder.build();
  const pricer = new Pricer(market, 'CAD', { price: 'bid', amounts: 'gross', return: 'total' });
  const security = market.security('X');
  return valueOf(requireField(market, security.kind, name), security, fromIso(day), {
    pricer,
    definition: { sleeves: [] },
  });
}

const stock = () =>
  aMarket()
    .stock('X')
    .close('X', '2024-09-12', 100, { volume: 1 })
    .close('X', '2024-09-16', 90, { volume: 10 })
    .event('X', '2024-10-01', 'dividend', { amount: 2 })
    .event('X', '2024-10-01', 'dividend', { amount: 9, dividend_type: 'special' })
    .event('X', '2024-12-02', 'split', { ratio: 2 })
    .event('X', '2025-01-02', 'dividend', { amount: 1.2 })
    .close('X', '2025-03-14', 55, { volume: 20 });

test("a stock's momentum runs from the last close on or before the start, through its splits", () => {
  // 14 September 2024 is a Saturday: 55 × 2 / 100.
  expect(read(stock(), 'momentum_6m', '2025-03-14')).toBe(10);
  expect(read(stock(), 'momentum_7m', '2025-03-14')).toBeNull();
});

test('dividends are per present share, without specials, and traded value is a mean over the span', () => {
  expect(read(stock(), 'dividend_yield_6m', '2025-03-14')).toBeCloseTo((100 * (2 / 2 + 1.2)) / 55, 12);
  expect(read(stock(), 'traded_value_6m', '2025-03-14')).toBe((900 + 1100) / 2);
});

test('volatility is that of daily log returns, for a bond as for a stock with a split', () => {
  const [shares, bond] = [aMarket().stock('X').event('X', '2025-02-10', 'split', { ratio: 2 }), aMarket().bond('X')];
  for (let at = 0; at <= 28; at += 1) {
    const [date, price] = [iso(fromIso('2025-02-01') + at), at % 2 === 0 ? 100 : 101];
    shares.close('X', date, at < 9 ? price : price / 2);
    bond.price('X', date, price);
  }
  // 28 returns of ±ln 1.01, with a mean of 0.
  const expected = 100 * Math.log(1.01) * Math.sqrt((252 * 28) / 27);
  for (const market of [shares, bond]) {
    expect(read(market, 'volatility_1m', '2025-03-01')).toBeCloseTo(expected, 10);
    expect(read(market, 'volatility_2m', '2025-03-01')).toBeNull();
  }
  expect(read(bond, 'momentum_1m', '2025-03-02')).toBeCloseTo(100 * (100 / 101 - 1), 8);
});
