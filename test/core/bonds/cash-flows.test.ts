import { expect, test } from 'vitest';
import { marketSettlement } from '../../../core/bonds/settlement.ts';
import { Calendars } from '../../../core/dates/calendars.ts';
import { fromIso, iso } from '../../../core/dates/day.ts';
import { aBond, aMarket } from '../../support/market-builder.ts';
import { near } from '../../support/near.ts';

type Terms = Record<string, unknown>;

const accrued = (terms: Terms, date: string) => aBond(terms).accrued(fromIso(date));
const periods = (terms: Terms) => aBond(terms).flows(0).periods;
const dates = (terms: Terms) => periods(terms).map(({ end }) => iso(end));

test('a Canadian 6.75% bond on day 183 of a 184-day period has accrued 3.356507', () => {
  const terms = { currency: 'CAD', coupon: 6.75, issue_date: '2010-01-27', maturity_date: '2020-01-27' };
  expect(accrued(terms, '2016-01-26')).toBeCloseTo(3.356507, 6);
});

test('a 2.125% ACT/ACT bond from 2017-09-30 to 2024-09-30 has a first coupon of 1.0625', () => {
  const [first] = periods({ coupon: 2.125, frequency: 2, issue_date: '2017-09-30', maturity_date: '2024-09-30' });
  expect([iso(first.end), first.coupon]).toEqual(['2018-03-31', 1.0625]);
});

// The period from 15 July 2025 to 15 January 2026 has 184 days.
const SIX = { coupon: 6, frequency: 2 };

test.each([
  ['ACT/ACT', '2025-07-16', 3 / 184],
  ['ACT/ACT', '2026-01-14', (3 * 183) / 184],
  ['ACT/360', '2026-01-14', (6 * 183) / 360],
  ['ACT/365', '2026-01-13', (6 * 182) / 365],
  ['ACT/365', '2026-01-14', 3],
  ['ACT/365-CA', '2026-01-13', (6 * 182) / 365],
  ['ACT/365-CA', '2026-01-14', 3 - 6 / 365],
  ['30/360', '2025-07-31', (6 * 16) / 360],
  ['30/360', '2025-08-01', (6 * 16) / 360],
  ['30E/360', '2025-07-31', (6 * 15) / 360],
  ['30E/360', '2025-02-28', (6 * 43) / 360],
  ['30E/360', '2025-03-01', (6 * 46) / 360],
])('under %s, accrued on %s is %d', (day_count, date, expected) => {
  expect(accrued({ ...SIX, day_count }, date)).toBeCloseTo(expected, 12);
});

test('under the bond basis a 31st counts as the 30th after a start on the 30th or 31st', () => {
  expect(accrued({ ...SIX, day_count: '30/360', maturity_date: '2030-01-31' }, '2025-08-31')).toBeCloseTo(0.5, 12);
  expect(accrued({ ...SIX, day_count: '30/360', maturity_date: '2030-01-30' }, '2025-08-31')).toBeCloseTo(0.5, 12);
});

test.each([
  ['ACT/ACT', 3, (3 * 75) / 182],
  ['ACT/360', (6 * 182) / 360, (6 * 75) / 360],
  ['ACT/365', 3, (6 * 75) / 365],
  ['ACT/365-CA', 3, (6 * 75) / 365],
  ['30/360', 3, (6 * 74) / 360],
  ['30E/360', 3, (6 * 74) / 360],
])(
  'under %s a regular period pays %d, a short first one %d, and nothing accrues at their ends',
  (day_count, regular, short) => {
    const terms = { ...SIX, day_count };
    const first = [terms, { ...terms, issue_date: '2024-05-01' }].map((each) => periods(each)[0].coupon);
    expect(first).toEqual(near([regular, short]));
    for (const date of ['2024-01-10', '2024-01-15', '2024-07-15', '2030-01-15']) expect(accrued(terms, date)).toBe(0);
  },
);

test('a long first period counts each notional period by its own length', () => {
  const terms = { ...SIX, issue_date: '2024-05-01', first_coupon_date: '2025-01-15' };
  expect(periods(terms)[0].coupon).toBeCloseTo((3 * 75) / 182 + 3, 12);
  expect(accrued(terms, '2024-07-25')).toBeCloseTo((3 * 75) / 182 + (3 * 10) / 184, 12);
});

test('coupon dates step back from maturity, and keep to month ends only if it is one', () => {
  const short = { ...SIX, issue_date: '2023-09-15' };
  expect(dates({ ...short, maturity_date: '2025-02-28' })).toEqual(['2024-02-29', '2024-08-31', '2025-02-28']);
  expect(dates({ ...short, maturity_date: '2025-08-30' })).toEqual([
    '2024-02-29',
    '2024-08-30',
    '2025-02-28',
    '2025-08-30',
  ]);
});

test('a perpetual steps forward from its first coupon', () => {
  const terms = { ...SIX, maturity_date: null, first_coupon_date: '2024-04-10' };
  expect(dates(terms).slice(0, 3)).toEqual(['2024-04-10', '2024-10-10', '2025-04-10']);
});

test('a bond without an issue date has regular periods; one without any date is an error', () => {
  expect(accrued({ ...SIX, issue_date: null }, '2015-07-16')).toBeCloseTo(3 / 184, 12);
  expect(() => periods({ issue_date: null, maturity_date: null })).toThrow('The coupon dates of X are unknown');
});

test('a coupon change holds for the periods that start on or after it', () => {
  const bond = aBond(SIX, aMarket().event('X', '2025-03-01', 'coupon-change', { amount: 8 }));
  expect(['2025-07-14', '2025-07-16'].map((date) => bond.accrued(fromIso(date)))).toEqual(
    near([(3 * 180) / 181, 4 / 184]),
  );
  expect(bond.flows(fromIso('2025-02-28')).periods.at(-1)?.coupon).toBe(3);
});

test('ex-dividend days on an unknown calendar are an error that names the bond', () => {
  expect(() => accrued({ ...SIX, ex_dividend_days: 7, calendar: 'XASX' }, '2025-07-10')).toThrow(
    expect.objectContaining({ code: 'bad-input', message: expect.stringMatching(/^X counts .* XASX/) }),
  );
});

test.each([
  ['GB', 'GBP', '2025-05-02', '2025-05-06'],
  ['DE', 'EUR', '2025-04-17', '2025-04-23'],
  ['US', 'USD', '2025-10-10', '2025-10-14'],
  ['CA', 'CAD', '2024-05-24', '2024-05-28'],
  ['CA', 'CAD', '2024-05-27', '2024-05-28'],
  ['JP', 'JPY', '2018-04-27', '2018-05-02'],
  ['JP', 'JPY', '2018-05-01', '2018-05-02'],
  ['AU', 'AUD', '2025-12-24', '2025-12-26'],
])('a %s government bond in %s traded on %s settles on %s', (country, currency, trade, settles) => {
  expect(iso(marketSettlement(aBond({ country, currency }).terms(0), fromIso(trade), new Calendars()))).toBe(settles);
});
