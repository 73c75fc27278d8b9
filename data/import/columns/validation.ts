import { type Day, dayOf, iso } from '../../../core/dates/day.ts';
import { isCountry, isCurrency, isExchange } from '../../../core/market/codes.ts';
import { RATING_SCALES, WITHDRAWN } from '../../../core/market/ratings.ts';
import { type Agency, type EventType, FREQUENCIES, type TableName } from '../../../core/market/rows.ts';
import { memoize } from '../../../core/memoize.ts';
import type { Batch, ColumnValues } from '../../batch.ts';
import { TABLES, type TableSpec } from '../../tables.ts';
import type { Complaint, Fault } from '../wording.ts';
import type { Faults } from './faults.ts';

/** A row's value in a column: null if it is blank, undefined if it is not stated. */
type Values = (column: string) => unknown;
type ValueRule = (value: never) => Complaint | null;
type RowRule = (values: Values) => Fault | null;

function must<Value>(
  holds: (value: Value) => boolean,
  cause: string,
  remedy: string,
): (value: Value) => Complaint | null {
  const complaint = { cause, remedy };
  return (value: Value) => (holds(value) ? null : complaint);
}

const [FIRST_DAY, LAST_DAY] = [dayOf(1700, 1, 1), dayOf(2200, 12, 31)];

export const plausibleDay = must<Day>(
  (day) => day >= FIRST_DAY && day <= LAST_DAY,
  'The year is not between 1700 and 2200.',
  'Correct the year. For a perpetual, leave the maturity blank.',
);
const aboveZero = must<number>((value) => value > 0, 'It must be above zero.', 'Correct it, or leave it out.');
// Values are multiplied and divided to calculate a level. These bounds prevent overflow and underflow.
const notTiny = must<number>((value) => value >= 1e-9, 'It is too close to zero.', 'Correct it, or leave it out.');
const notVast = must<number>((value) => Math.abs(value) < 1e18, 'No figure is that large.', 'Correct it, or its unit.');
const positive = (value: number): Complaint | null => aboveZero(value) ?? notTiny(value);
const notNegative = must<number>((value) => value >= 0, 'It cannot be negative.', 'Correct its sign.');
const notHuge = must<number>(
  (value) => value < 1e15,
  'No bond is that large.',
  'The cells may already be in units, whatever their header says: add --unit amount=one.',
);
const amount = (value: number): Complaint | null => notNegative(value) ?? notHuge(value);
const currency = must(isCurrency, 'This is not an ISO 4217 currency code.', 'Write a code such as CAD, EUR or GBP.');

/** For every other date or number column, the valid values form one continuous range. */
const WHOLE_COUNTS = ['frequency', 'ex_dividend_days'];

const CODES = ['currency', 'base', 'quote', 'country', 'exchange'];

const VALUE_RULES: Partial<Record<string, ValueRule>> = {
  ...{ bid: positive, ask: positive, price: positive, close: positive },
  ...{ spot: positive, forward_3m: positive, ratio: positive },
  ...{ amount, stripped: notNegative, volume: notNegative, traded_value: notNegative },
  ...{ free_float_shares: notNegative, currency, base: currency, quote: currency },
  'events.price': notNegative,
  country: must(isCountry, 'This is not an ISO 3166 country code.', 'Write a code such as CA, DE or GB, or EU.'),
  exchange: must(
    isExchange,
    'This is not a market identifier code (MIC).',
    'Write its four characters, such as XTSE for Toronto.',
  ),
  calendar: must<string>(
    (code) => /^[\w-]+$/.test(code),
    'This is not the code of a calendar.',
    'Write one such as XLON or TARGET.',
  ),
  coupon: must<number>(
    (rate) => rate >= 0 && rate < 1000,
    'A coupon is a yearly rate in percent, from zero up.',
    'Write 4.25 for 4.25%.',
  ),
  call_prices: must<string>(
    (prices) => prices.split('|').every((price) => Number(price) >= 20 && Number(price) <= 500),
    'This is not a list of prices per 100 face.',
    'Write them with a decimal point, in the order of the call dates, such as 102.5|101.25|100.',
  ),
  share: must<number>((share) => share >= 0 && share <= 1, 'A share lies between 0 and 1.', 'Write 0.9, or 90%.'),
  weight: must<number>(
    (weight) => weight >= 0 && weight <= 1,
    'A weight lies between 0 and 1.',
    'Write 0.025 for 2.5%.',
  ),
  frequency: must<number>(
    (count) => FREQUENCIES.includes(count),
    'This is not a number of coupons a year.',
    `Write one of ${FREQUENCIES.join(', ')}.`,
  ),
  ex_dividend_days: must<number>(
    (days) => Number.isInteger(days) && days >= 0 && days <= 60,
    'This is not a whole number of business days from 0 to 60.',
    'Write 7 for a gilt, or 0 for a bond without an ex-dividend period.',
  ),
};

function fault(column: string, value: string | null, cause: string, remedy: string): Fault {
  return { column, value, cause, remedy };
}

function inOrder(earlier: string, later: string, sameDay: boolean): RowRule {
  return (values) => {
    const [first, second] = [values(earlier), values(later)];
    if (typeof first !== 'number' || typeof second !== 'number') return null;
    if (first < second || (sameDay && first === second)) return null;
    const cause = `It must be ${sameDay ? 'on or ' : ''}after the ${earlier}.`;
    return fault(later, iso(second), cause, 'Correct one of the two dates, and check the order of day and month.');
  };
}

export const UNDATED = fault(
  'maturity_date',
  null,
  'Without a maturity, a first coupon date or an issue date, the coupon dates are unknown.',
  'Give the maturity_date, or for a perpetual its first_coupon_date or issue_date.',
);

const datedPerpetual: RowRule = (values) =>
  values('maturity_date') === null && values('first_coupon_date') === null && values('issue_date') === null
    ? UNDATED
    : null;

const pricePerCall: RowRule = (values) => {
  const [prices, dates] = [values('call_prices'), values('call_dates')];
  if (typeof prices !== 'string' || dates === undefined) return null;
  return prices.split('|').length > (typeof dates === 'string' ? dates.split('|').length : 0)
    ? fault('call_prices', prices, 'There are more call prices than call dates.', 'Give one price for each date.')
    : null;
};

const QUOTES = ['bid', 'price', 'ask'];
const priced: RowRule = (values) =>
  QUOTES.every((column) => (values(column) ?? null) === null)
    ? fault('price', null, 'The row has no bid, ask or price.', 'Give one of them, or remove the row.')
    : null;

const inOwnScale: RowRule = (values) => {
  const [agency, rating] = [values('agency') as Agency, values('rating') as string];
  if (WITHDRAWN.includes(rating) || RATING_SCALES[agency].has(rating)) return null;
  const examples = [...RATING_SCALES[agency].keys()].slice(0, 4).join(', ');
  const remedy = `Write a long-term rating (${examples}, ...), or NR for one that was withdrawn.`;
  return { ...fault('rating', rating, `This is not on the scale of ${agency}.`, remedy), unknownIn: 'rating' };
};

const twoCurrencies: RowRule = (values) => {
  const quote = values('quote') as string;
  if (values('base') !== quote) return null;
  return fault('quote', quote, 'Base and quote are the same currency.', 'Correct one, or remove the row.');
};

const outrightForward: RowRule = (values) => {
  const [spot, forward] = [values('spot'), values('forward_3m')];
  if (typeof forward !== 'number' || typeof spot !== 'number') return null;
  // A forward that is merely inverted is left to the data checks.
  if ([forward / spot, forward * spot].some((ratio) => ratio > 0.5 && ratio < 2)) return null;
  return fault(
    'forward_3m',
    String(forward),
    'It is too far from the spot rate to be an outright forward.',
    'Give the spot rate plus the forward points, in the same direction.',
  );
};

const strippedWithin: RowRule = (values) =>
  Number(values('stripped')) > Number(values('amount'))
    ? fault('stripped', String(values('stripped')), 'It is more than the amount.', 'Give both in the same unit.')
    : null;

const EVENT_NEEDS: Partial<Record<EventType, readonly string[]>> = {
  'id-change': ['new_id'],
  exchange: ['new_id'],
  funge: ['new_id'],
  'partial-redemption': ['share'],
  'coupon-change': ['amount'],
  dividend: ['amount'],
  split: ['ratio'],
  'stock-distribution': ['ratio'],
  rights: ['ratio', 'price'],
  'spin-off': ['new_id', 'ratio'],
};

const completeEvent: RowRule = (values) => {
  const type = values('type') as EventType;
  const needs = type === 'merger' && values('new_id') ? ['ratio'] : EVENT_NEEDS[type];
  const missing = needs?.find((column) => (values(column) ?? null) === null);
  if (missing) return fault(missing, null, `An event of type ${type} needs its ${missing}.`, 'Fill it in.');
  if (values('new_id') !== values('id')) return null;
  return fault('new_id', values('id') as string, 'It is the security itself.', 'Name the security that is received.');
};

const ROW_RULES: Partial<Record<TableName, readonly RowRule[]>> = {
  bonds: [
    inOrder('issue_date', 'maturity_date', false),
    inOrder('issue_date', 'first_coupon_date', false),
    inOrder('first_coupon_date', 'maturity_date', true),
    inOrder('dated_date', 'first_coupon_date', false),
    inOrder('dated_date', 'maturity_date', false),
    pricePerCall,
    datedPerpetual,
  ],
  amounts: [strippedWithin],
  ratings: [inOwnScale],
  prices: [priced],
  fx: [twoCurrencies, outrightForward],
  events: [completeEvent],
};

const BLANK: Complaint = { cause: 'It is blank, and the table needs it.', remedy: 'Fill it in, or remove the row.' };

function ruleOf(table: TableName, column: string): ValueRule | undefined {
  const { kind } = (TABLES[table] as TableSpec).columns[column];
  return kind === 'day' ? plausibleDay : (VALUE_RULES[`${table}.${column}`] ?? VALUE_RULES[column]);
}

/** Returns the validator for one column's values. A blank is passed as null. */
function columnCheck(table: TableName, column: string): (value: unknown) => Fault | null {
  const { kind, required } = (TABLES[table] as TableSpec).columns[column];
  const rule = ruleOf(table, column);
  const unknownIn = CODES.includes(column) ? column : undefined;
  return (value) => {
    if (value === null) return required ? { column, value, ...BLANK } : null;
    const complaint = rule?.(value as never) ?? (kind === 'number' ? notVast(value as number) : null);
    if (!complaint) return null;
    const written = kind === 'day' ? iso(value as Day) : (value as string | number).toString();
    return { column, value: written, ...complaint, unknownIn };
  };
}

const checksOf = memoize((table: TableName) =>
  Object.keys(TABLES[table].columns).map((column) => ({ column, check: columnCheck(table, column) })),
);

/** Validates one row, in which dates are `Day`s and blanks are null. Absent columns are not checked. */
export function rowFaults(table: TableName, row: object): Fault[] {
  const values: Values = (column) => (row as Record<string, unknown>)[column];
  const faults = checksOf(table)
    .map(({ column, check }) => (values(column) === undefined ? null : check(values(column))))
    .filter((found) => found !== null);
  if (faults.length > 0) return faults;
  return (ROW_RULES[table] ?? []).map((rule) => rule(values)).filter((found) => found !== null);
}

export function valueAt(values: ColumnValues, row: number): string | number | null {
  const value = values[row];
  return Number.isNaN(value) ? null : value;
}

/** The least, the most and the number of blanks. In a typed array, V8 keeps them off the heap. */
function extremesOf(values: Float64Array): Float64Array {
  const found = Float64Array.of(Infinity, -Infinity, 0);
  for (let row = 0; row < values.length; row += 1) {
    const value = values[row];
    if (value >= found[0] && value <= found[1]) continue;
    if (value < found[0]) found[0] = value;
    if (value > found[1]) found[1] = value;
    if (Number.isNaN(value)) found[2] += 1;
  }
  return found;
}

/** A few values that represent the whole column, such as its extremes. If they are all valid, so is every row. */
function representativeValues(table: TableName, column: string, values: ColumnValues): Iterable<unknown> {
  if (!(values instanceof Float64Array))
    return ruleOf(table, column) ? new Set(values) : values.includes(null) ? [null] : [];
  if (WHOLE_COUNTS.includes(column)) return [...new Set(values)].map((value) => (Number.isNaN(value) ? null : value));
  const [least, most, blanks] = extremesOf(values);
  return [...(least <= most ? [least, most] : []), ...(blanks > 0 ? [null] : [])];
}

/** Adds the first fault of each row that has none yet. */
export function findFaults({ table, lines, columns, mode }: Batch, faults: Faults): void {
  const note = (row: number, found: Fault | null): void => {
    if (found && !faults.has(row)) faults.set(row, found);
  };
  const filled: string[] = [];
  for (const [column, values = []] of Object.entries(columns)) {
    const check = columnCheck(table, column);
    const signs = [...representativeValues(table, column, values)];
    if (!signs.includes(null)) filled.push(column);
    if (signs.some(check))
      for (let row = 0; row < lines.length && !faults.isFull; row += 1) note(row, check(valueAt(values, row)));
  }
  let row = 0;
  const blank = mode === 'replace' ? null : undefined;
  const values: Values = (column) => {
    const stated = columns[column];
    return stated && (valueAt(stated, row) ?? blank);
  };
  for (const rule of ROW_RULES[table] ?? []) {
    if (rule === priced && QUOTES.some((column) => filled.includes(column))) continue;
    for (row = 0; row < lines.length; row += 1) if (faults.size === 0 || !faults.has(row)) note(row, rule(values));
  }
}
