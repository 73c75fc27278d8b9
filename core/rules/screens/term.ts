import { z } from 'zod';
import { effectiveMaturity } from '../../bonds/conventions.ts';
import { addMonths, type Day, iso } from '../../dates/day.ts';
import type { Bond } from '../../market/bond.ts';
import { monthsInWords } from '../../words.ts';
import { years } from '../options.ts';
import { defineRule, type ScreenLogic } from '../rule.ts';

const to = z.enum(['maturity', 'effective-maturity']).default('maturity');

/** Terms run from the rebalance day. A perpetual with no call or put date is longer than any limit. */
function term(end: z.output<typeof to>, months: number, bound: 'least' | 'most'): ScreenLogic<Bond> {
  const label = end === 'maturity' ? 'maturity' : 'effective maturity';
  return {
    title: bound === 'least' ? 'Shortest term' : 'Longest term',
    cause: 'ageing',
    ...(bound === 'least' && { agesWith: 'rebalanceDay' }),
    needs: `at ${bound} ${monthsInWords(months)} from the rebalance day to ${label}`,
    reads: 'security',
    prepare: ({ selectionDay, rebalanceDay }) => {
      const edge = addMonths(rebalanceDay, months);
      const limit = (): string => `${label} on or ${bound === 'least' ? 'after' : 'before'} ${iso(edge)}`;
      return (bond) => {
        const terms = bond.terms(selectionDay);
        const date: Day | null = end === 'maturity' ? terms.maturity_date : effectiveMaturity(terms, selectionDay);
        const seen = (): string => {
          if (date === null) return 'perpetual';
          if (date === terms.maturity_date) return `matures on ${iso(date)}`;
          return `${terms.call_dates.includes(date) ? 'callable' : 'puttable'} on ${iso(date)}`;
        };
        return { passed: bound === 'least' ? (date ?? Infinity) >= edge : (date ?? Infinity) <= edge, seen, limit };
      };
    },
  };
}

export const minTerm = defineRule('min-term', { months: z.int().min(0).max(2400), to }, (options) =>
  term(options.to, options.months, 'least'),
);
export const maxTerm = defineRule('max-term', { years, to }, (options) =>
  term(options.to, Math.round(12 * options.years), 'most'),
);
