import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { annualYield, priceAtYield, yieldAtPrice } from '../../../core/bonds/yield.ts';
import { fromIso, iso } from '../../../core/dates/day.ts';
import { DAY_COUNTS } from '../../../core/market/rows.ts';
import { aBond, aMarket } from '../../support/market-builder.ts';
import { near } from '../../support/near.ts';

const DAY = fromIso('2025-01-15');

test.each([
  ['2013-05-29', 3.8021978, 7.495180593],
  ['2013-05-30', -0.1758242, 7.496183543],
])('settled on %s at 103, the 8 per cent gilt of 2021 has accrued %d and yields %d', (date, accrued, percent) => {
  const gilt = aBond({
    country: 'GB',
    currency: 'GBP',
    coupon: 8,
    issue_date: '1996-02-29',
    maturity_date: '2021-06-07',
  });
  expect(gilt.accrued(fromIso(date))).toBeCloseTo(accrued, 7);
  // The first reference yield is 5e-9 above the root, which is 7.4951805877 in 40-digit arithmetic.
  expect(Math.abs((gilt.yieldFigures(fromIso(date), 103)?.yield ?? NaN) - percent)).toBeLessThan(1e-8);
});

test('five years of a zero at 4% have a duration of 5 / 1.04 and a convexity of 30 / 1.04²', () => {
  expect(aBond({}).yieldFigures(DAY, 100 / 1.04 ** 5)).toEqual(
    near({ yield: 4, modifiedDuration: 5 / 1.04, convexity: 30 / 1.04 ** 2 }),
  );
});

test('the last period compounds too', () => {
  const found = aBond({}).yieldFigures(fromIso('2029-11-03'), 99);
  expect(found?.yield).toBeCloseTo(100 * ((100 / 99) ** (365 / 73) - 1), 10);
});

test('4% twice a year is 4.04% annually', () => {
  expect(annualYield(4, 2)).toBeCloseTo(4.04, 12);
});

test.each([
  [{ maturity_date: null, call_dates: ['2025-01-15', '2026-01-15', '2027-01-15'] }],
  [{ coupon_type: 'fixed-to-float', float_date: '2026-01-15' }],
])('%j runs to its next call or float date', (terms) => {
  expect(aBond({ coupon: 5, ...terms }).yieldFigures(DAY, 98)?.yield).toBeCloseTo(100 * (105 / 98 - 1), 10);
});

test('a callable bond with a maturity runs to maturity', () => {
  expect(aBond({ call_dates: ['2026-01-15'] }).yieldFigures(DAY, 100 / 1.04 ** 5)?.yield).toBeCloseTo(4, 10);
});

test.each([
  [{ maturity_date: null }],
  [{ coupon_type: 'floating' }],
  [{ coupon_type: 'inflation-linked' }],
  [{ coupon_type: 'fixed-to-float', float_date: '2024-07-15' }],
  [{ maturity_date: '2025-01-15' }],
])('%j has no yield', (terms) => {
  expect(aBond({ coupon: 5, ...terms }).yieldFigures(DAY, 98)).toBeNull();
});

test('a flat bond has no yield', () => {
  expect(aBond({ coupon: 5 }, aMarket().event('X', '2025-01-15', 'flat')).yieldFigures(DAY, 98)).toBeNull();
});

const settled = fc
  .record({
    eighths: fc.integer({ min: 0, max: 120 }),
    frequency: fc.constantFrom(1, 2, 4, 12),
    day_count: fc.constantFrom(...DAY_COUNTS),
    ex_dividend_days: fc.constantFrom(0, 7),
    age: fc.integer({ min: 0, max: 800 }),
    left: fc.integer({ min: 30, max: 18_000 }),
  })
  .map(({ eighths, age, left, ...terms }) => ({
    ...terms,
    coupon: eighths / 8,
    issue_date: iso(DAY - age),
    maturity_date: iso(DAY + left),
  }));

test('yield → price → yield, from negative yields to distressed ones', async () => {
  const percents = fc.oneof(fc.integer({ min: -500, max: 1500 }), fc.integer({ min: 1500, max: 9000 }));
  const roundTrip = fc.property(settled, percents, (terms, basisPoints) => {
    const flows = aBond(terms).flows(DAY);
    const price = priceAtYield(flows, DAY, basisPoints / 100) ?? NaN;
    expect(yieldAtPrice(flows, DAY, price)?.yield).toBeCloseTo(basisPoints / 100, 8);
  });
  await fc.assert(roundTrip, { seed: 1, numRuns: 1500 });
});

test('price → yield → price, from 1 to 250', async () => {
  const roundTrip = fc.property(settled, fc.integer({ min: 1, max: 250 }), (terms, price) => {
    const flows = aBond(terms).flows(DAY);
    expect(priceAtYield(flows, DAY, yieldAtPrice(flows, DAY, price)?.yield ?? NaN)).toBeCloseTo(price, 7);
  });
  await fc.assert(roundTrip, { seed: 1, numRuns: 1500 });
});

test('the solver agrees with bisection on a sum of the discounted payments', async () => {
  const agrees = fc.property(settled, fc.integer({ min: 20, max: 180 }), (terms, price) => {
    const flows = aBond(terms).flows(DAY);
    const periods = flows.periods.filter(({ end }) => end > DAY);
    const due = periods.map((period, at) => ({
      time: period.time - flows.time(periods[0], DAY),
      amount: (at === 0 && flows.isExDividend(period, DAY) ? 0 : period.coupon) + (at === periods.length - 1 ? 100 : 0),
    }));
    const total = (rate: number, weight: (time: number) => number) =>
      due.reduce((sum, { time, amount }) => sum + amount * Math.exp(-rate * time) * weight(time), 0);
    const dirty = price + flows.accrued(DAY);
    let [low, high] = [-10, 30];
    for (let round = 0; round < 80; round += 1) {
      const middle = (low + high) / 2;
      if (total(middle, () => 1) < dirty) high = middle;
      else low = middle;
    }
    const perYear = terms.frequency * Math.exp(low);
    const found = yieldAtPrice(flows, DAY, price);
    expect((found.yield / 100 + terms.frequency) / perYear).toBeCloseTo(1, 11);
    expect(found.modifiedDuration / (total(low, (time) => time) / dirty / perYear)).toBeCloseTo(1, 10);
    expect(found.convexity / (total(low, (time) => time * (time + 1)) / dirty / perYear ** 2)).toBeCloseTo(1, 10);
  });
  await fc.assert(agrees, { seed: 1, numRuns: 500 });
});

test('a yield is the very same whatever was asked of the bond before', async () => {
  const quote = fc.tuple(fc.integer({ min: 0, max: 25 }), fc.integer({ min: 20, max: 180 }));
  const agrees = fc.property(settled, fc.array(quote, { minLength: 2, maxLength: 12 }), (terms, quotes) => {
    const used = aBond(terms);
    for (const [days, price] of quotes)
      expect(used.yieldFigures(DAY + days, price)).toEqual(aBond(terms).yieldFigures(DAY + days, price));
  });
  await fc.assert(agrees, { seed: 1, numRuns: 200 });
});

test('a yield too large to be a number is no yield', () => {
  const terms = { coupon: 2, frequency: 1, day_count: '30/360', issue_date: '2023-05-11', maturity_date: '2025-01-17' };
  expect(aBond(terms).yieldFigures(DAY, 0.001)).toBeNull();
});
