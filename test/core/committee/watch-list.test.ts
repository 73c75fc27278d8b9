import { expect, test } from 'vitest';
import { outlookAfter } from '../../../core/committee/outlook.ts';
import { watchList } from '../../../core/committee/watch/watch-list.ts';
import { fromIso } from '../../../core/dates/day.ts';
import { aMarket } from '../../support/market-builder.ts';
import { builtIn, runOf } from '../../support/small-runs.ts';

function watched(definition, market, day: string, from = day) {
  const found = watchList(outlookAfter(runOf(definition, market, from, day), fromIso(day)));
  return found.map(({ security, topic, text }) => `${security.id} | ${topic} | ${text}`);
}

function canadian(bonds: Record<string, { rating?: string } & Record<string, unknown>>) {
  const market = aMarket();
  for (const [id, { rating = 'A', ...terms }] of Object.entries(bonds)) {
    const usual = { country: 'CA', currency: 'CAD', market: 'domestic', coupon: 3, frequency: 2, amount: 500e6 };
    market.pricedBond(id, '2025-03-03', 100, { ...usual, ...terms }).price(id, '2025-03-20', 100);
    market.rating(id, '2025-01-02', 'S&P', rating);
  }
  return market;
}

test("a bond is about to age out by the definition's own shortest term", () => {
  const market = canadian({ LONG: {}, NEXT: { maturity_date: '2026-08-28' }, SAFE: { maturity_date: '2026-08-29' } });
  expect(watched(builtIn('SOLCAUTR'), market, '2025-03-03')).toEqual([
    'NEXT | About to age out | matures on 2026-08-28; the rebalance of 2025-08-29 will need effective maturity on or after 2026-08-29',
  ]);
  expect(watched(builtIn('SOLCAUTR', { min_months: '6' }), market, '2025-03-03')).toEqual([]);
});

test('a rating is watched on both sides of the limit, unless another rule keeps the bond out too', () => {
  const market = canadian({
    FINE: { rating: 'BBB' },
    EDGE: { rating: 'BBB-' },
    NEAR: { rating: 'BB+' },
    SMALL: { rating: 'BB+', amount: 50e6 },
    FAR: { rating: 'BB' },
  });
  expect(watched(builtIn('SOLCAUTR'), market, '2025-03-03')).toEqual([
    'EDGE | One notch away | rated BBB- by S&P since 2025-01-02; one notch lower, and it would be out',
    'NEAR | One notch away | rated BB+ by S&P since 2025-01-02; one notch higher, and it would qualify',
  ]);
});

test('a missed coupon counts down its 30 days', () => {
  const market = canadian({ GOOD: {}, LATE: {} }).event('LATE', '2025-03-10', 'missed-coupon');
  expect(watched(builtIn('SOLCAUTR'), market, '2025-03-20', '2025-03-03')).toEqual([
    'LATE | Missed coupon | missed a coupon on 2025-03-10; its 30 days of grace end on 2025-04-09, with 20 days to go, and it is then in default',
  ]);
});

test('banks are watched inside the buffer and near each limit', () => {
  const market = aMarket();
  const banks = {
    BIG: [100, 100, 1e6],
    SUNK: [12, 7, 1e7],
    NEAR: [9, 9, 1e7],
    THIN: [100, 100, 11e4],
    TINY: [3, 3, 1e7],
  };
  for (const [id, [first, last, volume]] of Object.entries(banks)) {
    market.stock(id).row('floats', { id, date: '2025-01-02', free_float_shares: 1e9 });
    market.close(id, '2025-04-01', first, { volume }).close(id, '2025-04-02', last, { volume });
  }
  expect(watched(builtIn('SOLCBEW'), market, '2025-04-02', '2025-04-01')).toEqual([
    'NEAR | Near the size limit | free-float value CAD 9bn, 10.0% below the 10bn needed to enter',
    'SUNK | Near the size limit | free-float value CAD 7bn, inside the buffer: a newcomer would need 10bn, and it leaves below 5bn',
    'THIN | Near the trading limit | trades CAD 11m a day, 10.0% above the 10m needed',
  ]);
});

test('the G7 list has a tie in a score, and a bond that is too old by the true selection day', () => {
  const day = '2025-03-03';
  const market = aMarket()
    .fx('EUR/CAD', day, 1.5)
    .pricedBond('NEW', day, 100, { amount: 200e6, issue_date: '2024-06-01' })
    .pricedBond('OLD', day, 100)
    .pricedBond('AGED', day, 100, { issue_date: '2021-04-01', maturity_date: '2031-01-15' });
  expect(watched(builtIn('SOLSOVG7'), market, day)).toEqual([
    'AGED | About to age out | issued on 2021-04-01; the rebalance of 2025-05-30 will need an issue date on or after 2021-05-21',
    'NEW | Narrow score | level with OLD in DE 2030, and wins only on a tie-break',
  ]);
});

test("a bucket's last seat is watched only when the next bond is close", () => {
  const sampled = (second: number) => {
    const market = aMarket().fx('EUR/CAD', '2025-03-03', 1.5);
    for (const [at, amount] of [1000e6, second, 600e6, 600e6, 600e6].entries())
      market
        .pricedBond(`C${at}`, '2025-03-03', 100, { issuer_type: 'corporate', amount })
        .rating(`C${at}`, '2025-01-02', 'S&P', 'A');
    return watched(builtIn('SOLENADM'), market, '2025-03-03');
  };
  expect(sampled(980e6)).toEqual(['C0 | At the cut-off | has the last seat in A 4–6y with 1bn, against 980m for C1']);
  expect(sampled(900e6)).toEqual([]);
});

test('a pair is about to roll when the target date nears its longer bond', () => {
  const pair = (...maturities: string[]) => {
    const market = aMarket();
    for (const [at, date] of maturities.entries())
      market.pricedBond(`B${at}`, '2025-03-03', 95, {
        coupon: 2,
        coupon_type: 'fixed',
        amount: 5e9,
        maturity_date: date,
      });
    return watched(builtIn('SOLDE10Y'), market, '2025-03-03');
  };
  expect(pair('2034-08-15', '2035-03-15', '2035-08-15')).toEqual([
    'B0 | About to roll | leaves on 2025-03-17, when the yield will come from B1 and B2',
  ]);
  expect(pair('2034-08-15', '2035-03-15')[0]).toMatch(/from 2025-03-17 no bond is on the far side/);
  expect(pair('2034-08-15', '2035-08-15')).toEqual([]);
});
