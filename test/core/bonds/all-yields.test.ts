// Figures given to six decimals are QuantLib's. The others are worked out in place.
import { describe, expect, test } from 'vitest';
import { allYields } from '../../../core/analysis/price-analytics.ts';
import { fromIso, iso } from '../../../core/dates/day.ts';
import { aBond, aMarket } from '../../support/market-builder.ts';
import { near } from '../../support/near.ts';

function yieldsOf(bond, date: string, price: number) {
  const { toMaturity, toWorst, quoted } = allYields(bond, fromIso(date), price, fromIso(date));
  const worst = { worst: toWorst.yield, worstDuration: toWorst.modifiedDuration, workout: iso(toWorst.workout) };
  return { yield: toMaturity.yield, duration: toMaturity.modifiedDuration, ...worst, quoted };
}

const issuedBy = (country: string, currency: string, issuer_type = 'sovereign') => ({
  country,
  currency,
  issuer_type,
  issue_date: null,
});

test.each(['30/360', '30/360-US', '30E/360', 'NL/365'])(
  'under %s, par on a coupon date yields the coupon',
  (day_count) => {
    const bond = aBond({ coupon: 6, frequency: 2, day_count, issue_date: '2020-08-31', maturity_date: '2030-08-31' });
    for (const date of ['2024-02-29', '2025-02-28', '2026-08-31', '2030-02-28'])
      expect(yieldsOf(bond, date, 100).yield).toBeCloseTo(6, 10);
  },
);

test.each([
  [4.25, '2021-06-30', '2021-10-15', '2026-06-30', 100.09, 4.21849],
  [3.75, '2015-02-13', '2015-09-01', '2025-02-13', 98, 4.999203],
])('a %d%% bond with an odd last coupon', (coupon, issue_date, first_coupon_date, maturity_date, price, expected) => {
  const bond = aBond({ coupon, frequency: 2, day_count: '30/360', issue_date, first_coupon_date, maturity_date });
  expect(yieldsOf(bond, '2023-06-06', price).yield).toBeCloseTo(expected, 5);
});

test('an ex-interest Australian bond is bought without its coupon', () => {
  const bond = aBond({ ...issuedBy('AU', 'AUD'), coupon: 3.25, maturity_date: '2029-04-21' });
  expect(yieldsOf(bond, '2026-04-16', 97)).toMatchObject(near({ yield: 4.322566, duration: 2.832952 }, 5));
});

describe('announced schedules', () => {
  const sinking = (date: string, terms) => aMarket().event('X', date, 'partial-redemption', { share: 0.5, ...terms });
  const SINKER = { coupon: 6.5, issue_date: '2019-07-24', maturity_date: '2024-07-24' };

  test('a yield follows the partial redemptions that are still to come', () => {
    const announced = '2019-07-24';
    const events = sinking('2023-07-24', { announced }).event('X', '2022-07-24', 'partial-redemption', {
      share: 1 / 3,
      announced,
    });
    expect(yieldsOf(aBond(SINKER, events), '2022-12-08', 91.66)).toMatchObject(
      near({ yield: 15.125149, duration: 0.933593 }, 5),
    );
  });

  test.each([null, '2022-12-09'])('one that is announced on %s does not count', (announced) => {
    const bond = aBond(SINKER, sinking('2023-07-24', { announced }));
    expect(yieldsOf(bond, '2022-12-08', 91.66)).toEqual(yieldsOf(aBond(SINKER), '2022-12-08', 91.66));
  });

  test('one between coupon dates is paid at its price, with the interest to that day', () => {
    const bond = aBond(
      { ...SINKER, day_count: '30E/360' },
      sinking('2024-01-24', { price: 102, announced: '2023-07-24' }),
    );
    const price = (0.5 * (102 + 3.25)) / 1.1 ** 0.5 + (0.5 * 106.5) / 1.1;
    expect(yieldsOf(bond, '2023-07-24', price).yield).toBeCloseTo(10, 10);
    expect(yieldsOf(bond, '2024-01-24', 106.5 / 1.1 ** 0.5 - 3.25).yield).toBeCloseTo(10, 10);
  });

  test('a coupon change counts from the day on which it is announced', () => {
    const terms = { coupon: 3.25, frequency: 4, issue_date: '2024-03-05', maturity_date: '2030-03-05' };
    const step = (announced: string) =>
      aBond(terms, aMarket().event('X', '2027-03-05', 'coupon-change', { amount: 4, announced }));
    expect(yieldsOf(step('2026-03-05'), '2026-03-05', 100)).toMatchObject(
      near({ yield: 3.801728, duration: 3.705021 }, 5),
    );
    expect(yieldsOf(step('2026-03-06'), '2026-03-05', 100).yield).toBeCloseTo(3.25, 10);
  });
});

describe('the yield to worst', () => {
  test('is to the call above par, and to maturity below it', () => {
    const terms = { coupon: 6, maturity_date: '2035-06-01', call_dates: ['2027-06-01'] };
    const bond = aBond({ ...issuedBy('CA', 'CAD', 'corporate'), ...terms });
    expect(yieldsOf(bond, '2026-06-10', 103)).toMatchObject({
      ...near({ yield: 5.570392, worst: 2.857918, worstDuration: 0.947523 }, 3),
      workout: '2027-06-01',
    });
    expect(yieldsOf(bond, '2026-06-11', 97)).toMatchObject({
      ...near({ yield: 6.445075, worst: 6.445075, worstDuration: 6.80191 }, 3),
      workout: '2035-06-01',
    });
  });

  // At 2% for two years, a 5% bond that is then called at par.
  const PRICE = 5 / 1.02 + 105 / 1.02 ** 2;
  const CALLS = ['2027-01-15', '2026-01-15', '2028-01-15'];

  test.each([
    [{ call_prices: '100|104' }, '2027-01-15', 2],
    [{ call_prices: '|104|' }, '2027-01-15', 2],
    [{ call_prices: '100|104', maturity_date: null }, '2027-01-15', 2],
    [{ call_prices: '100|101' }, '2026-01-15', 100 * (106 / PRICE - 1)],
    [{}, '2026-01-15', 100 * (105 / PRICE - 1)],
    [
      { call_prices: '100|104', coupon_type: 'fixed-to-float', float_date: '2026-01-15' },
      '2026-01-15',
      100 * (109 / PRICE - 1),
    ],
  ])('with %j is to %s', (terms, workout, worst) => {
    const bond = aBond({ coupon: 5, call_dates: CALLS, ...terms });
    expect(yieldsOf(bond, '2025-01-15', PRICE)).toMatchObject({ workout, ...near({ worst }) });
  });

  test.each(['ACT/ACT', '30/360'])('is the lowest of the yields to each call taken alone, on %s', (day_count) => {
    const calls = { '2025-03-03': 108, '2025-07-15': 105, '2026-01-15': 103, '2026-02-20': 102.5, '2028-10-31': 100 };
    const bondWith = (some: [string, number][]) =>
      aBond({
        ...{ coupon: 5, frequency: 2, day_count, ex_dividend_days: 7 },
        ...{ call_dates: some.map(([date]) => date), call_prices: some.map(([, price]) => price).join('|') },
      });
    const bond = bondWith(Object.entries(calls));
    const workouts = new Set();
    for (const date of ['2025-01-10', '2025-01-15', '2025-02-27', '2025-07-11', '2025-09-01'])
      for (let price = 98; price < 112; price += 0.37) {
        const alone = Object.entries(calls).map((call) => yieldsOf(bondWith([call]), date, price));
        const lowest = alone.reduce((one, other) => (other.worst < one.worst ? other : one));
        expect(yieldsOf(bond, date, price)).toEqual(lowest);
        workouts.add(lowest.workout);
      }
    expect(workouts.size).toBeGreaterThan(4);
  });

  test('drops a call once its day has come, and is to maturity where all are equal', () => {
    const bond = aBond({ coupon: 5, call_dates: ['2025-06-16', ...CALLS] });
    expect(['2025-06-13', '2025-06-16'].map((date) => yieldsOf(bond, date, 103).workout)).toEqual([
      '2025-06-16',
      '2026-01-15',
    ]);
    expect(yieldsOf(bond, '2026-01-15', 100).workout).toBe('2030-01-15');
  });
});

describe("the market's yield", () => {
  const simple = (payment: number, dirty: number, years: number) => (100 * (payment / dirty - 1)) / years;

  test.each([
    ['US', 'USD', 'corporate', 9.25, '2018-03-27', '2018-03-01', 100, 8.897914],
    ['US', 'USD', 'corporate', 2.125, '2026-06-01', '2026-03-05', 99.5, 4.21571],
    ['US', 'USD', 'corporate', 2.125, '2026-06-01', '2025-03-05', 98, 3.790726],
    ['US', 'USD', 'sovereign', 4, '2026-08-15', '2026-05-15', 99, simple(102, 99 + (2 * 89) / 181, 92 / 362)],
    ['CA', 'CAD', 'sovereign', 4, '2026-06-01', '2026-05-04', 100, simple(102, 100 + (4 * 154) / 365, 28 / 365)],
    [
      'AU',
      'AUD',
      'sovereign',
      4.25,
      '2026-04-21',
      '2026-02-16',
      100,
      simple(102.125, 100 + (2.125 * 118) / 182, 64 / 365),
    ],
    ['AU', 'AUD', 'sovereign', 4, '2026-04-21', '2025-10-16', 100, simple(102, 100 - 10 / 183, 187 / 365)],
    ['AU', 'AUD', 'sovereign', 4, '2026-04-21', '2026-04-16', 100, simple(100, 100 - 10 / 182, 5 / 365)],
    ['JP', 'JPY', 'sovereign', 0.5, '2060-03-20', '2026-06-10', 50, (100 * (0.5 + 50 / (33 + 283 / 365))) / 50],
    ['IT', 'EUR', 'sovereign', 4, '2030-01-15', '2026-01-15', 100, 4.04],
  ])(
    'of a bond of %s in %s (%s, %d%% to %s) on %s',
    (country, currency, type, coupon, maturity_date, date, price, expected) => {
      const bond = aBond({ ...issuedBy(country, currency, type), coupon, maturity_date });
      expect(yieldsOf(bond, date, price).quoted).toBeCloseTo(expected, 5);
    },
  );

  test.each([
    ['US', 'USD', 365],
    ['CA', 'CAD', 365],
    ['AU', 'AUD', 365],
    ['GB', 'GBP', 365],
    ['IT', 'EUR', 360],
  ])('of a bill of %s in %s is simple interest on %i days', (country, currency, year) => {
    const bill = aBond({
      ...issuedBy(country, currency),
      coupon_type: 'zero',
      flags: ['bill'],
      maturity_date: '2025-12-15',
    });
    expect(yieldsOf(bill, '2025-01-15', 96).quoted).toBeCloseTo(simple(100, 96, 334 / year), 10);
  });

  test.each([
    [{ ...issuedBy('GB', 'GBP'), coupon: 4, maturity_date: '2025-06-07' }],
    [{ ...issuedBy('IT', 'EUR', 'corporate'), coupon: 4, frequency: 2 }],
    [{ ...issuedBy('US', 'USD'), coupon_type: 'zero', flags: ['strip'] }],
  ])('of %j is the compounded one', (terms) => {
    const found = yieldsOf(aBond(terms), '2025-01-15', 96);
    expect(found.quoted).toBe(found.yield);
  });
});
