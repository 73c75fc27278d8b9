import { z } from 'zod';
import { FIELDS } from '../../fields/registry.ts';
import type { Bond } from '../../market/bond.ts';
import { oneOf } from '../../words.ts';
import { defineRule, warnOfAbsentGroups, type WeightingLogic } from '../rule.ts';
import { shareOut } from './share-out.ts';

const options = {
  weight_by: z.enum(['bond', 'group']),
  /** The run warns when one of these has no selected bond. */
  expected: z.array(z.string()).default([]),
};

export const countryShare = defineRule(
  'country-share',
  options,
  ({ weight_by: by, expected }): WeightingLogic<Bond> => ({
    title: 'Country share of the universe',
    text:
      'Each country gets its share of the market value of the universe, among the countries that have a selected bond. Inside a country, ' +
      (by === 'bond'
        ? 'the selected bonds weigh by their own market value.'
        : "a selected bond weighs by the market value of all the universe's bonds in its group."),
    coverageCaveat: (selected, { selectionDay: day }) => {
      const present = expected.filter((code) => selected.some((bond) => FIELDS.country.bond(bond, day) === code));
      return present.length < expected.length ? `${present.length} of ${expected.length} countries` : null;
    },
    weigh: (selected, pool, { groupOf }, context) => {
      const country = (bond: Bond): string | null => FIELDS.country.bond(bond, context.selectionDay);
      const present = new Set(selected.map(country));
      const absent = expected.filter((code) => !present.has(code));
      if (absent.length > 0) warnOfAbsentGroups(context, `bond of ${oneOf(absent)}`, 'countries');
      return shareOut(selected, pool, by === 'bond' ? [country] : [country, groupOf]);
    },
  }),
);
