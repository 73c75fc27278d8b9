import { iso } from '../../dates/day.ts';
import type { Bond } from '../../market/bond.ts';
import type { SecurityEvent } from '../../market/security.ts';
import { defineRule, type ScreenLogic } from '../rule.ts';

function inWords({ type, date }: SecurityEvent): string {
  if (type === 'missed-coupon') return `missed a coupon on ${iso(date)}`;
  return `${type === 'default' ? 'in default' : 'trading flat'} since ${iso(date)}`;
}

export const performing = defineRule('performing', {}, (): ScreenLogic<Bond> => ({
  title: 'Not flat or in default',
  needs: 'a bond that is neither flat nor in default',
  prepare:
    ({ selectionDay }) =>
    (bond) => {
      const event = bond.creditEvent(selectionDay);
      return { passed: !event, seen: () => (event ? inWords(event) : 'paying its coupons') };
    },
}));
