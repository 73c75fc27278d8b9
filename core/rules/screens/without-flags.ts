import { z } from 'zod';
import type { BondTerms } from '../../bonds/conventions.ts';
import type { Bond } from '../../market/bond.ts';
import { type Flag, FLAGS } from '../../market/rows.ts';
import { allOf, oneOf } from '../../words.ts';
import { defineRule, type ScreenLogic } from '../rule.ts';

const flag = z.enum(FLAGS);
const options = { flags: z.array(flag).min(1), unless: z.partialRecord(flag, flag).default({}) };

export const withoutFlags = defineRule('without-flags', options, ({ flags, unless }): ScreenLogic<Bond> => {
  const barring = (terms: BondTerms): Flag[] =>
    terms.flags.filter((found) => flags.includes(found) && !terms.flags.some((other) => other === unless[found]));
  return {
    title: 'Kind of bond',
    needs: `a bond not flagged ${oneOf(flags.map((name) => (unless[name] ? `${name} (unless ${unless[name]})` : name)))}`,
    couldPass: (bond) => bond.versions.rows.some((terms) => barring(terms).length === 0),
    reads: 'terms',
    prepare:
      ({ selectionDay }) =>
      (bond) => {
        const terms = bond.terms(selectionDay);
        return {
          passed: barring(terms).length === 0,
          seen: () => (terms.flags.length > 0 ? `flagged ${allOf(terms.flags)}` : 'no flags'),
        };
      },
  };
});
