import { expect, test } from 'vitest';
import { apportion } from '../../../core/rules/selections/seats.ts';
import { aMarket } from '../../support/market-builder.ts';
import { near } from '../../support/near.ts';
import { builtIn, runOf } from '../../support/small-runs.ts';

const D = '2025-03-03';

test.each([
  ['the largest remainders get the seats that are left', [0.46, 0.35, 0.19], 10, [5, 3, 2]],
  ['a tie goes to the heavier', [0.15, 0.85], 10, [1, 9]],
  ['and then to the earlier', [0.5, 0.5], 3, [2, 1]],
  ['a whole share is not lost to binary noise', [0.29, 0.71], 100, [29, 71]],
])('%s', (_case, weights, total, expected) => {
  expect(apportion(weights, total).map(({ seats }) => seats)).toEqual(expected);
});

/** Members of the EUR corporate parent at par, as [id, billions, rating, terms], beside 20bn of one government bond. */
function sample(members: [string, number, string, object?][], sample_ratio: string) {
  const market = aMarket().fx('EUR/CAD', D, 1.5).pricedBond('GOV', D, 100, { amount: 20e9 });
  for (const [id, billions, rating, terms] of members) {
    market.pricedBond(id, D, 100, { issuer_type: 'corporate', amount: billions * 1e9, ...terms });
    market.rating(id, D, 'S&P', rating).members('eur-corporate', D, [id]);
  }
  return runOf(builtIn('SOLENADM', { sample_ratio }), market, D);
}

test('three seats for six members, and weights that restore the parent', () => {
  // The buckets weigh 10, 6 and 1 of 17: exact shares 1.76, 1.06 and 0.18. The parent, at 20bn, is half the index.
  const { weights, reason, warnings } = sample(
    [
      ['A1', 6, 'A'],
      ['A2', 3, 'A'],
      ['A3', 1, 'A'],
      ['B1', 6, 'BBB'],
      ['C1', 1, 'AA'],
      ['JUNK', 3, 'BB+'],
    ],
    '0.5',
  );
  expect(weights).toEqual(
    near({ GOV: 0.5, A1: (0.5 * 10 * 6) / 16 / 9, A2: (0.5 * 10 * 3) / 16 / 9, B1: (0.5 * 6) / 16 }),
  );
  expect(reason('A3')).toBe('Out: number 3 of 3 by amount (1bn) in the bucket A 4–6y, which has 2 seats (2.1)');
  expect(warnings()).toContain('1 member is in no bucket, unrated or below BBB-: JUNK');
});

test('half a seat rounds up, a 144A bond takes none, and a seat that cannot be filled stays empty', () => {
  const { weights } = sample(
    [
      ['A1', 9, 'A', { flags: ['144a'] }],
      ['A2', 1, 'A'],
      ['B1', 1, 'BBB'],
    ],
    '0.5',
  );
  expect(weights).toEqual(near({ GOV: 20 / 31, A2: 11 / 31 }));
});

test('equal buckets are seated by the better rating, and equal bonds by the latest issue', () => {
  const { weights } = sample(
    [
      ['B1', 2, 'BBB'],
      ['A1', 1, 'A'],
      ['A2', 1, 'A', { issue_date: '2025-01-15' }],
    ],
    '0.2',
  );
  expect(Object.keys(weights)).toEqual(['A2', 'GOV']);
});

test.each([
  ['2027-03-03', 'A 0–2y'],
  ['2027-03-04', 'A 2–4y'],
  ['2045-03-03', 'A 18–20y'],
  [null, 'A 20+y'],
])('maturity on %s is in the bucket %s', (maturity_date, group) => {
  expect(sample([['X', 1, 'A', { maturity_date }]], '1').rebalances[0].candidate('X')?.group).toBe(group);
});

test('prices are rounded to four decimals, on their decimal digits', () => {
  const market = aMarket().fx('EUR/CAD', D, 1.5).pricedBond('GOV', D, 100).price('GOV', '2025-03-04', 101.06145);
  expect(runOf(builtIn('SOLENADM'), market, D, '2025-03-04').last).toBeCloseTo(1010.615, 9);
});
