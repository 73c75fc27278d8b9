import type { Day } from '../../core/dates/day.ts';
import { iso } from '../../core/dates/day.ts';
import { Bond } from '../../core/market/bond.ts';
import { countryName } from '../../core/market/countries.ts';
import type { Equity } from '../../core/market/equity.ts';
import type { Market } from '../../core/market/market.ts';
import { AGENCIES } from '../../core/market/rows.ts';
import { capitalised, inShort } from '../../core/words.ts';

export interface Term {
  label: string;
  value: string;
  /** The row leaves it blank, and the market's convention fills it. */
  isDefault: boolean;
}

type Entry = [label: string, value: string | number | null | undefined, isDefault?: boolean];

const FREQUENCIES: Record<number, string> = {
  1: 'Annual',
  2: 'Semi-annual',
  3: 'Three a year',
  4: 'Quarterly',
  6: 'Six a year',
  12: 'Monthly',
};
const dates = (...days: (Day | null)[]): string => days.flatMap((day) => (day === null ? [] : iso(day))).join(', ');

function bondEntries(bond: Bond, day: Day, market: Market): Entry[] {
  const terms = bond.terms(day);
  const stated = market.data
    .rows('bonds')
    .find(({ id, valid_from: from }) => id === bond.id && from === terms.valid_from);
  const amount = bond.grossAmount(day);
  const stripped = bond.stripped(day);
  return [
    ['ISIN', terms.isin],
    ['Issuer', terms.issuer],
    ['Country', terms.country && countryName(terms.country)],
    ['Issuer type', terms.issuer_type && capitalised(terms.issuer_type)],
    ['Coupon', `${terms.coupon}%`],
    ['Coupon type', capitalised(terms.coupon_type), stated?.coupon_type === null],
    ['Frequency', FREQUENCIES[terms.frequency], stated?.frequency !== terms.frequency],
    ['Day count', terms.day_count, stated?.day_count === null],
    ['Issued', dates(terms.issue_date)],
    ['First coupon', dates(terms.first_coupon_date)],
    ['Maturity', dates(terms.maturity_date) || 'Perpetual'],
    ['Calls', dates(...terms.call_dates)],
    ['Puts', dates(...terms.put_dates)],
    ['Floats from', dates(terms.float_date)],
    [
      'Ex-dividend',
      terms.ex_dividend_days > 0 ? `${terms.ex_dividend_days} business days (${terms.calendar})` : null,
      stated?.ex_dividend_days === null,
    ],
    [
      'Amount',
      amount === null
        ? 'Not known'
        : `${terms.currency} ${inShort(amount)}${stripped > 0 ? `, ${inShort(stripped)} stripped` : ''}`,
    ],
    ['Market', terms.market && capitalised(terms.market), stated?.market === null],
    ['Series', terms.series],
    ['Flags', terms.flags.join(', ')],
    [
      'Ratings',
      AGENCIES.flatMap((agency) => bond.rating(agency, day) ?? [])
        .map(({ agency, rating }) => `${agency} ${rating}`)
        .join(', '),
    ],
  ];
}

function equityEntries(stock: Equity, day: Day): Entry[] {
  const { exchange, share_type: type, industry, currency } = stock.terms(day);
  const float = stock.floats().on(day);
  return [
    ['Primary listing', exchange],
    ['Share type', type && capitalised(type)],
    ['Industry', industry],
    ['Currency', currency],
    ['Free float', float && `${inShort(float.free_float_shares)} shares`],
  ];
}

/** The terms that the security has on that day, in words. */
export function termsOf(security: Bond | Equity, day: Day, market: Market): Term[] {
  const entries = security instanceof Bond ? bondEntries(security, day, market) : equityEntries(security, day);
  return entries.flatMap(([label, value, isDefault = false]) =>
    value ? [{ label, value: String(value), isDefault }] : [],
  );
}
