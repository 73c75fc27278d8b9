import { z } from 'zod';
import { valueOf } from '../../fields/field.ts';
import { groupKey, labelOf } from '../../fields/lookup.ts';
import { builtInField, type FieldName, statedValues } from '../../fields/registry.ts';
import { NO_VALUE } from '../../market/attributes.ts';
import { isValidIsin } from '../../market/isin.ts';
import type { SecurityKind } from '../../market/kinds.ts';
import type { Market } from '../../market/market.ts';
import type { Security } from '../../market/security.ts';
import { memoize } from '../../memoize.ts';
import { nearestNames } from '../../nearest-names.ts';
import { capitalised, oneOf, someOf } from '../../words.ts';
import { fieldOption, impossibleGroups, type NamedField, namedField } from '../named-field.ts';
import { groupName } from '../options.ts';
import { defineRule, type RuleSchema, type ScreenLogic } from '../rule.ts';
import { fate, FATE_IN_WORDS, withoutValue } from './missing.ts';

type Value = string | number;

/** A misspelt name would leave a group in, or drop it, and nothing would show it. */
function spellingWarning(
  { name, label, field: { attribute, allowed, type }, lacks }: NamedField,
  listed: readonly Value[],
  exclude: boolean,
  kind: SecurityKind,
  market: Market,
): string | null {
  // Other lists of allowed values are closed, and were checked with the definition. Any four letters may be an exchange.
  if (!attribute && (type !== 'category' || (allowed && name !== 'exchange'))) return null;
  const values =
    attribute?.rows.map(({ value }) => value) ?? statedValues(name as FieldName, kind.all(market).values());
  const known = new Map(
    [...new Set(values)].flatMap((value) => (value === null || value === NO_VALUE ? [] : [[groupKey(value), value]])),
  );
  const wanted = new Set(listed.map(groupKey));
  const unlisted = [...known.keys()].filter((key) => !wanted.has(key));
  // A list may well name what this workspace lacks. An ISIN with the right check digit is no slip, however near another.
  // Short ids are all near each other, so an unknown one is reported without a guess.
  const unmatched = listed
    .filter((value) => !known.has(groupKey(value)))
    .map((value) => ({
      value,
      near: name === 'id' || isValidIsin(groupKey(value)) ? undefined : nearestNames(groupKey(value), unlisted).at(0),
    }))
    .filter(({ near }) => near !== undefined || attribute !== undefined || name === 'id' || (exclude && !allowed));
  if (unmatched.length === 0) return null;
  const likely = [
    ...new Set(unmatched.flatMap(({ near }) => (near === undefined ? [] : `"${known.get(near) ?? near}"`))),
  ];
  const hint = likely.length > 0 ? `: the data has ${someOf(likely)}` : '';
  return `Nothing is ${exclude ? 'excluded' : 'let in'} by the ${label} ${someOf(unmatched.map(({ value }) => `"${value}"`))}: no row of the ${lacks.table} table has it. Check the spelling${hint}.`;
}

/** A screen on the groups of any field: a category, a band, a rating's letters or an attribute. Case does not matter. */
export function fieldScreen<Item extends Security>(kind: SecurityKind<Item>): RuleSchema<ScreenLogic<Item>> {
  const options = {
    field: fieldOption(kind, 'group'),
    in: z.array(groupName).min(1),
    exclude: z.boolean().default(false),
    missing: fate.optional(),
  };
  const build = (entry: z.output<z.ZodObject<typeof options>>): ScreenLogic<Item> => {
    const { field: name, in: listed, exclude } = entry;
    const usualFate = exclude ? 'in' : 'out';
    const { missing = usualFate } = entry;
    const label = labelOf(name);
    const builtIn = builtInField(name);
    const isOfTerms = builtIn?.type === 'category';
    const wanted = new Set(listed.map(groupKey));
    const passes = memoize((value: Value) => wanted.has(groupKey(value)) !== exclude);
    const spellingWarnings = new WeakMap<Market, string | null>();
    const fateInWords = missing === 'out' ? ', and a value for it' : FATE_IN_WORDS[missing];
    return {
      title: capitalised(label),
      fields: [name],
      needs: `${exclude ? `any ${label} but` : label} ${oneOf(listed)}${missing === usualFate ? '' : fateInWords}`,
      ...(builtIn?.type === 'rating' && { cause: 'ratings' }),
      ...(isOfTerms && {
        couldPass: (security) =>
          security.versions.rows.some(({ valid_from: from }) => {
            const value = valueOf(builtIn, security, from ?? -Infinity);
            return value === null || passes(value);
          }),
      }),
      reads: isOfTerms ? 'terms' : undefined,
      prepare: (context) => {
        const field = namedField(name, kind, 'group', context);
        const { market } = context.pricer;
        if (!spellingWarnings.has(market))
          spellingWarnings.set(market, spellingWarning(field, listed, exclude, kind, market));
        const warning = spellingWarnings.get(market);
        if (warning) context.warn(warning);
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
