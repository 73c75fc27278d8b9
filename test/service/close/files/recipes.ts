// The recipes of docs/reference/close.md, as a recipient would write them: from the CSV text, with no product code.
import { csvRows } from '../../../support/csv-rows.ts';

export type Row = Record<string, string>;

export const rowsOf = (text): Row[] => csvRows(text.replace(/^\uFEFF/, ''));
export const total = (rows: Row[], term: (row: Row) => number) => rows.reduce((sum, row) => sum + term(row), 0);

const daysBetween = (from: string, to: string) => (Date.parse(to) - Date.parse(from)) / 86_400_000;

function hedgePoints(row: Row, date: string, fx: number, forward: number) {
  const left = daysBetween(date, row.hedge_end_date) / +row.hedge_days;
  return +row.hedge_notional * (+row.hedge_rate - 1 / (1 / fx + (1 / forward - 1 / fx) * left));
}

export function levelFromClosing(rows: Row[]) {
  return total(rows, (row) => {
    if (row.type === 'hedge') return hedgePoints(row, row.date, +row.fx, +row.fx_forward);
    if (row.quantity === '') return +row.weight * +row.yield;
    const dirty = +row.price + +row.accrued + +row.coupon_adjustment;
    return ((+row.quantity * dirty) / +row.price_per) * +row.fx * +row.points_per_value;
  });
}

/** For ACT/ACT. */
function yieldOf(row: Row, price: number) {
  const [frequency, coupon, accrued] = [+row.frequency, +row.coupon / +row.frequency, +row.next_accrued];
  const [year, month, day] = row.maturity_date.split('-').map(Number);
  const couponDate = (back: number) => {
    const inMonth = month - 1 - (back * 12) / frequency;
    return Math.min(Date.UTC(year, inMonth, day), Date.UTC(year, inMonth + 1, 0));
  };
  const settlement = Date.parse(row.next_settlement_date);
  let count = 0;
  while (couponDate(count) > settlement) count += 1;
  const wait = (couponDate(count - 1) - settlement) / (couponDate(count - 1) - couponDate(count));
  const valueAt = (rate: number) => {
    let value = 100 / (1 + rate) ** (wait + count - 1);
    for (let at = 0; at < count; at += 1) {
      const sinceFirst = couponDate(count - 1 - at) - Date.parse(row.next_coupon_date);
      if (sinceFirst >= 0) value += (sinceFirst === 0 ? +row.next_coupon : coupon) / (1 + rate) ** (wait + at);
    }
    return value;
  };
  let [low, high] = [-0.1, 0.5];
  while (high - low > 1e-14) {
    const middle = (low + high) / 2;
    if (valueAt(middle) > price + accrued) low = middle;
    else high = middle;
  }
  return 100 * +row.compounding * ((1 + low) ** (frequency / +row.compounding) - 1);
}

export interface NewPrices {
  price: (id: string) => number;
  fx: (currency: string) => number;
  forward: (currency: string) => number;
}

export function levelFromOpening(rows: Row[], { price, fx, forward }: NewPrices) {
  return total(rows, (row) => {
    if (row.type === 'hedge') return hedgePoints(row, row.next_date, fx(row.currency), forward(row.currency));
    if (row.quantity === '') return +row.weight * yieldOf(row, price(row.id));
    const dirty = (row.type === 'cash' ? 1 : price(row.id)) + +row.next_accrued + +row.next_coupon_adjustment;
    return ((+row.next_quantity * dirty) / +row.price_per + +row.next_cash) * fx(row.currency) * +row.points_per_value;
  });
}
