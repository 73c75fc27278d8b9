import { type Day, iso } from '../../../core/dates/day.ts';
import type { Constituent } from '../../../core/formulas/constituents.ts';
import { inTurn, lowest } from '../../../core/order.ts';
import type { Level } from '../../../core/run/run.ts';
import { type Columns, dateCell, type Table, tableOf } from './table.ts';

const LAST_TYPES: readonly Constituent['type'][] = ['cash', 'hedge', 'decrement'];

function idOf({ of, type, currency }: Constituent): string {
  return typeof of === 'string' ? `${type.toUpperCase()}-${currency}` : of.id;
}

function sorted(lines: readonly Constituent[]): Constituent[] {
  return lines.toSorted(
    inTurn(
      lowest(({ type }) => LAST_TYPES.indexOf(type)),
      lowest(idOf),
    ),
  );
}

function columnsOf(index: string, { day, unrounded }: Level): Columns<Constituent> {
  return {
    date: () => iso(day),
    index: () => index,
    id: idOf,
    name: ({ of }) => (typeof of === 'string' ? of : of.name(day)),
    type: ({ type }) => type,
    currency: ({ currency }) => currency,
    weight: ({ weight }) => weight,
    quantity: ({ quantity }) => quantity,
    price: ({ price }) => price,
    price_per: ({ pricePer }) => pricePer,
    price_date: ({ priced }) => dateCell(priced?.date),
    settlement_date: ({ settlement }) => dateCell(settlement),
    accrued: ({ accrued }) => accrued,
    coupon_adjustment: ({ couponAdjustment }) => couponAdjustment,
    fx: ({ fx }) => fx?.rate,
    market_value: ({ value }) => value,
    points_per_value: ({ pointsPerValue }) => pointsPerValue,
    divisor: ({ divisor }) => divisor,
    points: ({ contribution }) => contribution,
    index_level: () => unrounded,
    yield: (line) => line.yield,
    compounding: ({ compounding }) => compounding,
    modified_duration: ({ modifiedDuration }) => modifiedDuration,
    convexity: ({ convexity }) => convexity,
    coupon: ({ terms }) => terms?.coupon,
    frequency: ({ terms }) => terms?.frequency,
    day_count: ({ terms }) => terms?.dayCount,
    maturity_date: ({ terms }) => dateCell(terms?.maturity),
    fx_forward: ({ rates }) => rates?.forward.rate,
    hedge_notional: ({ sale }) => sale?.notional,
    hedge_rate: ({ sale }) => sale?.rate,
    hedge_end_date: ({ sale }) => dateCell(sale?.until),
    hedge_days: ({ sale }) => sale?.daysInPeriod,
  };
}

export function closingTable(index: string, level: Level, lines: readonly Constituent[]): Table {
  return tableOf(columnsOf(index, level), sorted(lines));
}

export function openingTable(index: string, level: Level, nextDay: Day, lines: readonly Constituent[]): Table {
  const columns: Columns<Constituent> = {
    ...columnsOf(index, level),
    next_date: () => iso(nextDay),
    next_quantity: ({ next }) => next?.quantity,
    next_settlement_date: ({ next }) => dateCell(next?.settlement),
    next_accrued: ({ next }) => next?.accrued,
    next_coupon_adjustment: ({ next }) => next?.couponAdjustment,
    next_cash: ({ next }) => next?.cash,
    next_coupon_date: ({ nextCoupon }) => dateCell(nextCoupon?.date),
    next_coupon: ({ nextCoupon }) => nextCoupon?.amount,
  };
  return tableOf(columns, sorted(lines));
}
