import { z } from 'zod';
import { iso } from '../../dates/day.ts';
import type { Bond } from '../../market/bond.ts';
import type { SecurityEvent } from '../../market/security.ts';
import { counted } from '../../words.ts';
import { defineRule, type ScreenLogic, type Watch } from '../rule.ts';

function inWords({ type, date }: SecurityEvent): string {
  if (type === 'missed-coupon') return `missed a coupon on ${iso(date)}`;
  return `${type === 'default' ? 'in default' : 'trading flat'} since ${iso(date)}`;
}

/** A missed coupon becomes a default when its grace period ends (Canadian guideline, 4.2). */
function graceWatch(graceDays: number): Watch<Bond> {
  return {
    topic: 'Missed coupon',
    near: (bond, { selectionDay, held }) => {
      const event = bond.creditEvent(selectionDay);
      if (event?.type !== 'missed-coupon' || !held.has(bond.id)) return null;
      const date = event.date + graceDays;
      const grace = `its ${counted(graceDays, 'day')} of grace`;
      const outcome =
        date >= selectionDay
          ? `${grace} end on ${iso(date)}, with ${counted(date - selectionDay, 'day')} to go, and it is then in default`
          : `${grace} ended on ${iso(date)}, and neither a default nor a payment is recorded`;
      return { date, text: `${inWords(event)}; ${outcome}` };
    },
  };
}

const options = { grace_days: z.int().min(0).max(366).default(30) };

export const performing = defineRule('performing', options, ({ grace_days: graceDays }): ScreenLogic<Bond> => ({
  title: 'Not flat or in default',
  cause: 'defaults',
  needs: 'a bond that is neither flat nor in default',
  watch: graceWatch(graceDays),
  reads: 'security',
  prepare:
    ({ selectionDay }) =>
    (bond) => {
      const event = bond.creditEvent(selectionDay);
      return { passed: !event, seen: () => (event ? inWords(event) : 'paying its coupons') };
    },
}));
