import type { HolidayOverride } from '../dates/calendars.ts';
import type { Day } from '../dates/day.ts';

// The input tables. A field has its column's name, and null is a blank cell.

export const ISSUER_TYPES = ['sovereign', 'supranational', 'agency', 'regional', 'corporate'] as const;
export const COUPON_TYPES = ['fixed', 'zero', 'step', 'floating', 'fixed-to-float', 'pik', 'inflation-linked'] as const;
export const FREQUENCIES: readonly number[] = [0, 1, 2, 3, 4, 6, 12];
export const DAY_COUNTS = [
  'ACT/ACT',
  'ACT/360',
  'ACT/365',
  'ACT/365-CA',
  'NL/365',
  '30/360',
  '30/360-US',
  '30E/360',
] as const;
export const ISSUE_MARKETS = ['domestic', 'global', 'eurobond'] as const;
export const FLAGS = [
  'green',
  'bearer',
  'private-placement',
  'sinkable',
  'convertible',
  'nvcc',
  'repackaged',
  'mbs',
  'first-mortgage',
  'abs',
  '144a',
  'regs',
  'bill',
  'strip',
] as const;
export const AGENCIES = ['S&P', "Moody's", 'Fitch', 'DBRS'] as const;
export const SHARE_TYPES = ['common', 'preferred'] as const;
export const BOND_EVENT_TYPES = [
  'redemption',
  'conversion',
  'tender',
  'exchange',
  'funge',
  'distressed-exchange',
  'flat',
  'default',
  'resume',
  'missed-coupon',
  'partial-redemption',
  'coupon-change',
] as const;
export const EQUITY_EVENT_TYPES = [
  'dividend',
  'rights',
  'stock-distribution',
  'split',
  'spin-off',
  'merger',
  'delisting',
] as const;

export type IssuerType = (typeof ISSUER_TYPES)[number];
export type CouponType = (typeof COUPON_TYPES)[number];
export type DayCount = (typeof DAY_COUNTS)[number];
export type IssueMarket = (typeof ISSUE_MARKETS)[number];
export type Flag = (typeof FLAGS)[number];
export type Agency = (typeof AGENCIES)[number];
export type ShareType = (typeof SHARE_TYPES)[number];
/** An `id-change` applies to bonds and stocks. A `removal` comes from a committee decision, never from an import. */
export type EventType =
  'id-change' | 'removal' | (typeof BOND_EVENT_TYPES)[number] | (typeof EQUITY_EVENT_TYPES)[number];

export interface BondRow {
  id: string;
  isin: string | null;
  valid_from: Day | null;
  name: string | null;
  issuer: string | null;
  country: string | null;
  currency: string;
  issuer_type: IssuerType | null;
  coupon: number;
  coupon_type: CouponType | null;
  frequency: number | null;
  day_count: DayCount | null;
  issue_date: Day | null;
  first_coupon_date: Day | null;
  maturity_date: Day | null;
  call_dates: Day[] | null;
  put_dates: Day[] | null;
  float_date: Day | null;
  ex_dividend_days: number | null;
  calendar: string | null;
  market: IssueMarket | null;
  series: string | null;
  flags: Flag[] | null;
  amount: number | null;
  /** The day from which interest accrues, if that is not the issue date. */
  dated_date: Day | null;
  /** With `no`, coupons that step from a month's last day are not moved to month ends. */
  end_of_month: 'yes' | 'no' | null;
  /** Per 100 face, in the order of the call dates, joined by `|`. */
  call_prices: string | null;
}

export interface AmountRow {
  date: Day;
  id: string;
  amount: number;
  stripped: number | null;
}

export interface RatingRow {
  date: Day;
  id: string;
  agency: Agency;
  rating: string;
}

export interface PriceRow {
  date: Day;
  id: string;
  bid: number | null;
  ask: number | null;
  price: number | null;
  fixing: string | null;
  accrued: number | null;
  yield: number | null;
}

export interface FxRow {
  date: Day;
  base: string;
  quote: string;
  spot: number;
  forward_3m: number | null;
  fixing: string | null;
}

export interface MemberRow {
  date: Day;
  parent: string;
  id: string;
}

export interface EquityRow {
  id: string;
  valid_from: Day | null;
  name: string | null;
  exchange: string;
  share_type: ShareType | null;
  industry: string | null;
  currency: string;
}

export interface CloseRow {
  date: Day;
  id: string;
  close: number;
  volume: number | null;
  traded_value: number | null;
  /** The source has adjusted the row for the splits up to this day. Blank: it is as traded. */
  adjusted_to: Day | null;
}

export interface FloatRow {
  date: Day;
  id: string;
  free_float_shares: number;
}

export interface EventRow {
  date: Day;
  id: string;
  type: EventType;
  price: number | null;
  share: number | null;
  ratio: number | null;
  amount: number | null;
  currency: string | null;
  new_id: string | null;
  announced: Day | null;
  /** A special dividend is kept apart from the regular one of the same day. */
  dividend_type: 'special' | null;
  /** For a dividend, the same as in `CloseRow`. For an inferred split, the last day on which it can have happened. */
  adjusted_to: Day | null;
}

export const BLANK_EVENT = {
  ...{ price: null, share: null, ratio: null, amount: null, currency: null, new_id: null, announced: null },
  ...{ dividend_type: null, adjusted_to: null },
} as const;

/** A user's own field of a security. It holds until the next row, and from the beginning if it has no date. */
export interface AttributeRow {
  date: Day | null;
  id: string;
  attribute: string;
  value: string;
}

export interface PublishedRow {
  date: Day;
  index: string;
  level: number;
}

export interface ConstituentRow {
  date: Day;
  index: string;
  id: string;
  /** A fraction. */
  weight: number;
}

export interface Rows {
  bonds: BondRow;
  amounts: AmountRow;
  ratings: RatingRow;
  prices: PriceRow;
  fx: FxRow;
  members: MemberRow;
  equities: EquityRow;
  closes: CloseRow;
  floats: FloatRow;
  events: EventRow;
  attributes: AttributeRow;
  published: PublishedRow;
  constituents: ConstituentRow;
  holidays: HolidayOverride;
}

export type TableName = keyof Rows;

/** Where a row came from: an imported file (or an edit), and the line in it. */
export interface Origin {
  source: number;
  line: number;
}

export type Stored<Table extends TableName> = Rows[Table] & Origin;
