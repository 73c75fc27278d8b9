import { z } from 'zod';
import { groupKey, labelOf } from '../../fields/lookup.ts';
import { builtInField, type FieldName, statedValues } from '../../fields/registry.ts';
import type { SecurityKind } from '../../market/kinds.ts';
import type { Market } from '../../market/market.ts';
import type { Security } from '../../market/security.ts';
import { memoize } from '../../memoize.ts';
import { capitalised, oneOf, someOf } from '../../words.ts';
import { fieldOption, impossibleGroups, type NamedField, namedField } from '../named-field.ts';
import { defineRule, type RuleSchema, type ScreenLogic } from '../rule.ts';
import { fate, FATE_IN_WORDS, withoutValue } from './missing.ts';

type Value = string | number;

/** A screen on the groups of any field: a category, a band, a rating's letters or an attribute. Case does not matter. */
export function fieldScreen<Item extends Security>(kind: SecurityKind<Item>): RuleSchema<ScreenLogic<Item>> {
  const options = {
    field: fieldOption(kind, 'group'),
    in: z.array(z.union([z.string(), z.number()])).min(1),
    exclude: z.boolean().default(false),
    missing: fate.optional(),
  };
  const build = (entry: z.output<z.ZodObject<typeof options>>): ScreenLogic<Item> => {
    const { field: name, in: listed, exclude } = entry;
    const usualFate = exclude ? 'in' : 'out';
    const { missing = usualFate } = entry;
    const label = labelOf(name);
    const isOfTerms = builtInField(name)?.type === 'category';
    const wanted = new Set(listed.map(groupKey));
    const passes = memoize((value: Value) => wanted.has(groupKey(value)) !== exclude);
    // A misspelt name in an exclusion list would leave the security in, and nothing would show it.
    const unmatchedIn = (market: Market, { field: { attribute, allowed } }: NamedField): string[] => {
      if (!attribute && (!exclude || !isOfTerms || allowed)) return [];
      const values =
        attribute?.rows.map(({ value }) => value) ?? statedValues(name as FieldName, kind.all(market).values());
      const known = new Set([...new Set(values)].map((value) => groupKey(value ?? '')));
      return listed.filter((value) => !known.has(groupKey(value))).map((value) => `"${value}"`);
    };
    const fateInWords = missing === 'out' ? ', and a value for it' : FATE_IN_WORDS[missing];
    return {
      title: capitalised(label),
      fields: [name],
      needs: `${exclude ? `any ${label} but` : label} ${oneOf(listed)}${missing === usualFate ? '' : fateInWords}`,
      ...(builtInField(name)?.type === 'rating' && { cause: 'ratings' }),
      ...(isOfTerms && {
        couldPass: (security) =>
          statedValues(name as FieldName, [security]).some((value) => value === null || passes(value)),
      }),
      prepare: (context) => {
        const field = namedField(name, kind, 'group', context);
        const unmatched = unmatchedIn(context.pricer.market, field);
        if (unmatched.length > 0)
          context.warn(
            `Nothing is ${exclude ? 'excluded' : 'let in'} by the ${label} ${someOf(unmatched)}: no row of the ${field.lacks.table} table has it. Check the spelling.`,
          );
        const seen = (): string => `no ${label} is stated`;
        return (security) => {
          const value = field.group(security);
          if (value !== null) return { passed: passes(value), seen: () => `${label} ${value}` };
          if (exclude && missing === 'in') return { passed: true, seen };
          return withoutValue(missing, security, context.selectionDay, field.lacks, seen);
        };
      },
    };
  };
  return defineRule('field', options, build, ({ field, in: listed }) =>
    impossibleGroups(field, listed, (position) => ['in', position]),
  );
}
