import type { BondRow } from '../market/rows.ts';
import { figure } from '../words.ts';
import { type Check, type Finding, onRow } from './check.ts';

const HIGHEST = 25;
/** 12% written as a fraction. The lowest ordinary government coupon, 0.125%, lies just above it. */
const LOWEST = 0.12;
/** Coupons that were really set while rates were below zero, and the currencies that had such rates. */
const TOKEN_COUPONS = [0.001, 0.005, 0.01, 0.05, 0.1];
const NEGATIVE_RATE_CURRENCIES = ['CHF', 'DKK', 'EUR', 'JPY', 'SEK'];

function suspicion({ coupon, currency, name }: BondRow): Pick<Finding, 'severity' | 'message'> | null {
  const named = Number(/(?<![\d/.,])\d+(?:\.\d+)?(?= ?%)/.exec(name ?? '')?.[0]);
  if (coupon > 0 && [0.01, 0.1, 10, 100].some((factor) => Math.abs(coupon / named / factor - 1) < 1e-9))
    return { severity: 'error', message: `The coupon is ${coupon}%, but the name says ${named}%.` };
  if (coupon === named) return null;
  const mayBe = (unit: string, meant: number): Pick<Finding, 'severity' | 'message'> => ({
    severity: 'warning',
    message: `The coupon is ${coupon}%: it may be ${unit}, for ${figure(meant)}%.`,
  });
  if (coupon > HIGHEST) return mayBe('in basis points', coupon / 100);
  const isToken = NEGATIVE_RATE_CURRENCIES.includes(currency) && TOKEN_COUPONS.includes(coupon);
  return coupon === 0 || coupon >= LOWEST || isToken ? null : mayBe('a fraction', coupon * 100);
}

export const couponUnit: Check = {
  name: 'coupon-unit',
  title: 'Coupons off by a unit',
  looksFor: `A coupon over ${HIGHEST}%, one so small that it looks like a fraction, or one 10 or 100 times off the rate in the bond's name.`,
  remedy: 'Coupons are in percent: 4.25 for 4.25%. Import the file again with the right unit, or edit the row.',
  reads: ['bonds', 'events'],
  find: ({ market }) =>
    market.data.rows('bonds').flatMap((row) => {
      const found = suspicion(row);
      return found ? [{ ...onRow('bonds', row), ...found }] : [];
    }),
};
