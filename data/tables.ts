import {
  AGENCIES,
  BOND_EVENT_TYPES,
  COUPON_TYPES,
  DAY_COUNTS,
  EQUITY_EVENT_TYPES,
  FLAGS,
  ISSUE_MARKETS,
  ISSUER_TYPES,
  type Rows,
  SHARE_TYPES,
  type TableName,
} from '../core/market/rows.ts';

export interface ColumnSpec {
  /** `days` and `choices` are lists, separated by `|` in a file. */
  kind: 'text' | 'day' | 'number' | 'choice' | 'days' | 'choices';
  required?: true;
  choices?: readonly string[];
}

export interface TableSpec<Column extends string = string> {
  /** In the order of the clean file. */
  columns: Record<Column, ColumnSpec>;
  /** The columns that identify a row. */
  key: readonly Column[];
  /** Rows that agree in these columns form one list, which a later import replaces as a whole. */
  list?: readonly Column[];
}

const text: ColumnSpec = { kind: 'text' };
const day: ColumnSpec = { kind: 'day' };
const days: ColumnSpec = { kind: 'days' };
const number: ColumnSpec = { kind: 'number' };
const choice = (choices: readonly string[]): ColumnSpec => ({ kind: 'choice', choices });
const required = (column: ColumnSpec): ColumnSpec => ({ ...column, required: true });

const date = required(day);
const id = required(text);

export const TABLES: { [Table in TableName]: TableSpec<keyof Rows[Table] & string> } = {
  bonds: {
    key: ['id', 'valid_from'],
    columns: {
      id,
      isin: text,
      valid_from: day,
      name: text,
      issuer: text,
      country: text,
      currency: required(text),
      issuer_type: choice(ISSUER_TYPES),
      coupon: required(number),
      coupon_type: choice(COUPON_TYPES),
      frequency: number,
      day_count: choice(DAY_COUNTS),
      issue_date: day,
      first_coupon_date: day,
      maturity_date: day,
      call_dates: days,
      put_dates: days,
      float_date: day,
      ex_dividend_days: number,
      calendar: text,
      market: choice(ISSUE_MARKETS),
      series: text,
      flags: { kind: 'choices', choices: FLAGS },
      amount: number,
      dated_date: day,
      end_of_month: choice(['yes', 'no']),
      call_prices: text,
    },
  },
  amounts: { key: ['id', 'date'], columns: { date, id, amount: required(number), stripped: number } },
  ratings: {
    key: ['id', 'agency', 'date'],
    columns: { date, id, agency: required(choice(AGENCIES)), rating: required(text) },
  },
  prices: {
    key: ['id', 'fixing', 'date'],
    columns: { date, id, bid: number, ask: number, price: number, fixing: text, accrued: number, yield: number },
  },
  fx: {
    key: ['base', 'quote', 'fixing', 'date'],
    columns: {
      date,
      base: required(text),
      quote: required(text),
      spot: required(number),
      forward_3m: number,
      fixing: text,
    },
  },
  members: { key: ['parent', 'date', 'id'], list: ['parent', 'date'], columns: { date, parent: required(text), id } },
  equities: {
    key: ['id', 'valid_from'],
    columns: {
      id,
      valid_from: day,
      name: text,
      exchange: required(text),
      share_type: choice(SHARE_TYPES),
      industry: text,
      currency: required(text),
    },
  },
  closes: {
    key: ['id', 'date'],
    columns: { date, id, close: required(number), volume: number, traded_value: number, adjusted_to: day },
  },
  floats: { key: ['id', 'date'], columns: { date, id, free_float_shares: required(number) } },
  events: {
    // Several dividends or spin-offs may share an ex-date.
    key: ['id', 'date', 'type', 'dividend_type', 'amount', 'currency', 'new_id'],
    list: ['id', 'date', 'type', 'dividend_type'],
    columns: {
      date,
      id,
      type: required(choice([...BOND_EVENT_TYPES, ...EQUITY_EVENT_TYPES, 'id-change'])),
      price: number,
      share: number,
      ratio: number,
      amount: number,
      currency: text,
      new_id: text,
      announced: day,
      dividend_type: choice(['special']),
      adjusted_to: day,
    },
  },
  attributes: {
    key: ['id', 'attribute', 'date'],
    columns: { date: day, id, attribute: required(text), value: required(text) },
  },
  published: { key: ['index', 'date'], columns: { date, index: required(text), level: required(number) } },
  constituents: {
    key: ['index', 'date', 'id'],
    list: ['index', 'date'],
    columns: { date, index: required(text), id, weight: required(number) },
  },
  holidays: {
    key: ['calendar', 'date'],
    columns: { date, calendar: required(text), status: required(choice(['open', 'closed'])) },
  },
};

export const TABLE_NAMES = Object.keys(TABLES) as TableName[];
