import type { BondTerms } from '../../bonds/conventions.ts';
import { ownCurrency as currencyOf } from '../../countries.ts';
import type { Bond } from '../../market/bond.ts';
import { defineRule, type ScreenLogic } from '../rule.ts';

const passes = ({ country, currency }: BondTerms): boolean => currencyOf(country) === currency;

export const ownCurrency = defineRule('own-currency', {}, (): ScreenLogic<Bond> => ({
  title: 'Own currency',
  needs: "its country's own currency",
  couldPass: (bond) => bond.versions.rows.some((terms) => terms.country === null || passes(terms)),
  reads: 'terms',
  prepare:
    ({ selectionDay }) =>
    (bond) => {
      const terms = bond.terms(selectionDay);
      const { country, currency } = terms;
      if (country === null)
        return {
          passed: false,
          seen: () => 'no country is stated',
          lacks: { what: 'a stated country', table: 'bonds' },
        };
      return { passed: passes(terms), seen: () => `issued by ${country} in ${currency}` };
    },
}));
