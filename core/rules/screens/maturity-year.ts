import { z } from 'zod';
import { type Day, yearOf } from '../../dates/day.ts';
import type { Bond } from '../../market/bond.ts';
import { defineRule, type ScreenLogic } from '../rule.ts';

/** The calendar year of maturity less that of `day`. Infinite for a perpetual. */
export function maturityYearOf(bond: Bond, day: Day): number {
  const maturity = bond.terms(day).maturity_date;
  return maturity === null ? Infinity : yearOf(maturity) - yearOf(day);
}

export const maturityYear = defineRule(
  'maturity-year',
  { from: z.int().min(0), to: z.int().min(0) },
  ({ from, to }): ScreenLogic<Bond> => ({
    title: 'Maturity year',
    agesWith: 'selectionDay',
    needs: `a maturity year from ${from} to ${to}`,
    reads: 'security',
    prepare:
      ({ selectionDay }) =>
      (bond) => {
        const year = maturityYearOf(bond, selectionDay);
        return {
          passed: year >= from && year <= to,
          seen: () => (year === Infinity ? 'perpetual' : `maturity year ${year} (${yearOf(selectionDay) + year})`),
        };
      },
  }),
);
