import { z } from 'zod';
import type { Bond } from '../../market/bond.ts';
import { inShort } from '../../words.ts';
import { money } from '../options.ts';
import { defineRule, type ScreenLogic } from '../rule.ts';
import { ASSUMED_LARGE } from './outstanding.ts';

export const amount = defineRule(
  'amount',
  { min: money, strictly: z.boolean().default(false) },
  ({ min, strictly }): ScreenLogic<Bond> => ({
    title: 'Amount',
    cause: 'amounts',
    needs: `an amount of ${strictly ? 'more than' : 'at least'} ${inShort(min)}`,
    reads: 'security',
    prepare:
      ({ pricer, selectionDay: day }) =>
      (bond) => {
        if (pricer.assumesSize(bond, day)) return ASSUMED_LARGE;
        const counted = pricer.amount(bond, day);
        const seen = (): string => {
          const stripped = pricer.pricing.amounts === 'net' ? bond.stripped(day) : 0;
          return `${bond.terms(day).currency} ${inShort(counted)}${stripped > 0 ? ` after ${inShort(stripped)} stripped` : ''}`;
        };
        return { passed: strictly ? counted > min : counted >= min, seen };
      },
  }),
);
