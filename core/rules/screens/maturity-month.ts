import { civil } from '../../dates/day.ts';
import type { Bond } from '../../market/bond.ts';
import { MONTH_NAMES, oneOf } from '../../words.ts';
import { months } from '../options.ts';
import { defineRule, type ScreenLogic } from '../rule.ts';

export const maturityMonth = defineRule('maturity-month', { in: months }, ({ in: wanted }): ScreenLogic<Bond> => ({
  title: 'Maturity month',
  needs: `maturity in ${oneOf(wanted.map((month) => MONTH_NAMES[month - 1]))}`,
  reads: 'security',
  prepare:
    ({ selectionDay }) =>
    (bond) => {
      const maturity = bond.terms(selectionDay).maturity_date;
      if (maturity === null) return { passed: false, seen: () => 'perpetual' };
      const { month } = civil(maturity);
      return { passed: wanted.includes(month), seen: () => `matures in ${MONTH_NAMES[month - 1]}` };
    },
}));
