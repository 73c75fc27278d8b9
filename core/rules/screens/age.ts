import { z } from 'zod';
import { addYears, iso } from '../../dates/day.ts';
import type { Bond } from '../../market/bond.ts';
import { counted } from '../../words.ts';
import { years } from '../options.ts';
import { defineRule, type ScreenLogic } from '../rule.ts';
import { maturityYearOf } from './maturity-year.ts';

const options = { max_years: years, up_to_maturity_year: z.int().min(0).optional() };

export const age = defineRule(
  'age',
  options,
  ({ max_years: maxYears, up_to_maturity_year: upTo }): ScreenLogic<Bond> => ({
    title: 'Age',
    agesWith: 'selectionDay',
    needs: `an issue date at most ${counted(maxYears, 'year')} back${upTo === undefined ? '' : `, for maturity years up to ${upTo}`}`,
    reads: 'security',
    prepare: ({ selectionDay }) => {
      const earliest = addYears(selectionDay, -maxYears);
      return (bond) => {
        const issued = bond.terms(selectionDay).issue_date;
        if (issued === null)
          return {
            passed: false,
            seen: () => 'no issue date is stated',
            limit: () => 'an issue date',
            lacks: { what: 'an issue date', table: 'bonds' },
          };
        const exempt = maturityYearOf(bond, selectionDay) > (upTo ?? Infinity);
        return {
          passed: exempt || issued >= earliest,
          seen: () => `issued on ${iso(issued)}`,
          limit: () =>
            exempt
              ? `no particular age beyond maturity year ${upTo ?? ''}`
              : `an issue date on or after ${iso(earliest)}`,
        };
      };
    },
  }),
);
