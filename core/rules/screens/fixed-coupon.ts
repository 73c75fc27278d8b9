import { z } from 'zod';
import { addMonths, iso } from '../../dates/day.ts';
import type { Bond } from '../../market/bond.ts';
import { monthsInWords } from '../../words.ts';
import { defineRule, type ScreenLogic } from '../rule.ts';

export const fixedCoupon = defineRule(
  'fixed-coupon',
  { months_before_floating: z.int().min(0).max(2400) },
  ({ months_before_floating: months }): ScreenLogic<Bond> => ({
    title: 'Fixed coupon',
    agesWith: 'rebalanceDay',
    needs: `one fixed coupon above 0, which may float from ${monthsInWords(months)} after the rebalance day`,
    reads: 'security',
    prepare: ({ selectionDay, rebalanceDay }) => {
      const earliest = addMonths(rebalanceDay, months);
      const limit = (): string => `a fixed coupon until ${iso(earliest)} at least`;
      return (bond) => {
        const { coupon, coupon_type: type, float_date: floats } = bond.terms(selectionDay);
        if (type !== 'fixed-to-float' || coupon <= 0)
          return { passed: type === 'fixed' && coupon > 0, seen: () => `coupon type ${type}, ${coupon}%` };
        if (floats === null)
          return {
            passed: false,
            seen: () => 'no float date is stated',
            limit,
            lacks: { what: 'a float date', table: 'bonds' },
          };
        return { passed: floats >= earliest, seen: () => `floats from ${iso(floats)}`, limit };
      };
    },
  }),
);
