import { z } from 'zod';
import type { Bond } from '../../market/bond.ts';
import { defineRule, type ScreenLogic } from '../rule.ts';

export const privatePlacement = defineRule(
  'private-placement',
  { isin_prefix: z.string().min(1) },
  ({ isin_prefix: prefix }): ScreenLogic<Bond> => ({
    title: 'Private placement',
    needs: `a public issue, or a private placement whose ISIN starts with ${prefix}`,
    reads: 'terms',
    prepare:
      ({ selectionDay }) =>
      (bond) => {
        const { flags, isin, id } = bond.terms(selectionDay);
        if (!flags.includes('private-placement')) return { passed: true, seen: () => 'a public issue' };
        return { passed: (isin ?? id).startsWith(prefix), seen: () => `a private placement with ISIN ${isin ?? id}` };
      },
  }),
);
