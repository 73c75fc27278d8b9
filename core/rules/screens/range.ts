import { z } from 'zod';
import { type Day, parseIso } from '../../dates/day.ts';
import type { SecurityField } from '../../fields/field.ts';
import { labelOf, numberInWords, requireType } from '../../fields/lookup.ts';
import { type Combination, COMBINATIONS, type CombinedRating, combinedRating } from '../../fields/rating.ts';
import { builtInField } from '../../fields/registry.ts';
import type { Bond } from '../../market/bond.ts';
import { BONDS, type SecurityKind } from '../../market/kinds.ts';
import { GRADES, notchOf } from '../../market/ratings.ts';
import { AGENCIES, type Agency } from '../../market/rows.ts';
import type { Security } from '../../market/security.ts';
import { allOf, capitalised } from '../../words.ts';
import type { Cause } from '../cause.ts';
import { fieldOption, namedField, warnOfCurrencies } from '../named-field.ts';
import { grade } from '../options.ts';
import { type Context, defineRule, type OptionFault, type RuleSchema, type ScreenLogic, type Watch } from '../rule.ts';
import { fractionWarning } from './fraction-limit.ts';
import { type Fate, fate, FATE_IN_WORDS, withoutValue } from './missing.ts';

export const agencies = z.array(z.enum(AGENCIES)).min(1);

const SIDES = ['min', 'above', 'max', 'below'] as const;
type Side = (typeof SIDES)[number];
type Ordered = 'number' | 'date' | 'rating';

interface Range extends Partial<Record<Side, string | number | undefined>> {
  field: string;
  missing: Fate;
  agencies?: readonly Agency[] | undefined;
  combine?: Combination | undefined;
}

interface Bound {
  side: Side;
  written: string | number;
  /** Undefined if it is none of them. */
  type: Ordered | undefined;
  /** A number, a day or a notch. */
  value: number;
}

function boundsOf(range: Range): Bound[] {
  return SIDES.flatMap((side): Bound[] => {
    const written = range[side];
    if (written === undefined) return [];
    if (typeof written === 'number') return [{ side, written, type: 'number', value: written }];
    const day = parseIso(written);
    if (day !== null) return [{ side, written, type: 'date', value: day }];
    return [{ side, written, type: GRADES.includes(written) ? 'rating' : undefined, value: notchOf(written) }];
  });
}

const isLower = ({ side }: Bound): boolean => side === 'min' || side === 'above';

/** A better rating has a smaller notch. */
function isWithin(value: number, { side, type, value: limit }: Bound): boolean {
  if (value === limit) return side === 'min' || side === 'max';
  return (value > limit !== (type === 'rating')) === (side === 'min' || side === 'above');
}

const PHRASES: Record<Ordered, Record<Side, string>> = {
  number: { min: 'at least #', above: 'more than #', max: 'at most #', below: 'less than #' },
  date: { min: 'on or after #', above: 'after #', max: 'on or before #', below: 'before #' },
  rating: { min: '# or better', above: 'better than #', max: '# or worse', below: 'worse than #' },
};

function boundsInWords(bounds: readonly Bound[], field: SecurityField | undefined): string {
  const phrases = bounds.map(({ side, type = 'number', written }) =>
    PHRASES[type][side].replace('#', typeof written === 'number' ? numberInWords(field, written) : written),
  );
  return allOf(phrases);
}

const EXPECTED: Record<Ordered, string> = {
  number: 'Expected a number',
  date: 'Expected a date, as 2026-01-31',
  rating: 'Expected a grade, as BBB-',
};

function faultsIn(range: Range): OptionFault[] {
  const bounds = boundsOf(range);
  const stated = builtInField(range.field)?.type ?? (bounds.at(0)?.type === 'date' ? 'date' : 'number');
  if (stated === 'category' || stated === 'band') return [];
  const fault = ({ side, written }: Bound, message: string): OptionFault => ({ path: [side], input: written, message });
  const misfits = bounds.filter(({ type }) => type !== stated).map((bound) => fault(bound, EXPECTED[stated]));
  if (misfits.length > 0) return misfits;
  const [lower, upper] = [bounds.filter(isLower), bounds.filter((bound) => !isLower(bound))];
  const twice = [lower, upper].find(({ length }) => length > 1);
  if (twice) return [fault(twice[1], `Give either ${twice[0].side} or ${twice[1].side}`)];
  if (bounds.length === 2 && !(isWithin(upper[0].value, lower[0]) && isWithin(lower[0].value, upper[0])))
    return [fault(upper[0], `Nothing can be ${boundsInWords(bounds, undefined)}`)];
  if (range.field !== 'rating' && (range.agencies ?? range.combine))
    return [{ path: [range.agencies ? 'agencies' : 'combine'], message: 'Only the field rating takes it' }];
  const lacking = range.agencies ? !range.combine && 'combine' : range.combine && 'agencies';
  return lacking ? [{ path: [lacking], message: 'Give agencies and combine together' }] : [];
}

export function ratingWatch(by: readonly Agency[], combine: Combination, min: string): Watch<Bond> {
  return {
    topic: 'One notch away',
    near: (bond, { selectionDay }) => {
      const { notch, inWords } = combinedRating(bond, selectionDay, by, combine);
      if (notch === notchOf(min)) return { text: `${inWords()}; one notch lower, and it would be out` };
      return notch === notchOf(min) + 1 ? { text: `${inWords()}; one notch higher, and it would qualify` } : null;
    },
  };
}

/** The fields that change just because time passes. */
const AGEING = ['age', 'years_to_maturity', 'years_to_effective_maturity'];
const CAUSES: [RegExp, Cause][] = [
  [/^rating(?:_|$)/, 'ratings'],
  [/^(?:amount|market_value|free_float_value)$/, 'amounts'],
  [/^traded_value_/, 'liquidity'],
];

function rangeScreen<Item extends Security>(kind: SecurityKind<Item>, range: Range): ScreenLogic<Item> {
  const { field: name, missing, agencies: by, combine, min } = range;
  const [label, builtIn, bounds] = [labelOf(name), builtInField(name), boundsOf(range)];
  const limits = bounds.map(({ value }) => value);
  const within = bounds.length === 0 ? `a value for ${label}` : boundsInWords(bounds, builtIn);
  const named =
    bounds.length === 0 || name === 'rating' ? within : `${label} ${bounds[0].type === 'number' ? 'of ' : ''}${within}`;
  // Only a bond has the field rating, which alone takes agencies.
  const rated =
    by &&
    combine &&
    ((security: Security, day: Day): CombinedRating => combinedRating(security as unknown as Bond, day, by, combine));
  const cause = builtIn && CAUSES.find(([names]) => names.test(name))?.[1];
  const prepare = (context: Context, pool: readonly Item[]): ReturnType<ScreenLogic<Item>['prepare']> => {
    const { selectionDay: day } = context;
    const field = namedField(name, kind, 'order', context);
    if (bounds[0]?.type) requireType(name, field.field, [bounds[0].type]);
    if (limits.some((value) => value !== 0)) warnOfCurrencies(field, pool, context);
    const warning = fractionWarning(field, limits, pool);
    if (warning !== null) context.warn(warning);
    const lacks = rated ? { ...field.lacks, what: 'a rating' } : field.lacks;
    const limit = (): string => within;
    return (security) => {
      const rating = rated?.(security, day);
      const value = rating ? rating.notch : field.number(security);
      if (value === null)
        return { ...withoutValue(missing, security, day, lacks, rating?.inWords ?? (() => `no ${label}`)), limit };
      const words = (): string =>
        value === Infinity ? 'perpetual' : `${label} ${field.inWords(value, security, limits)}`;
      return { passed: bounds.every((bound) => isWithin(value, bound)), seen: rating?.inWords ?? words, limit };
    };
  };
  return {
    title: capitalised(label),
    needs: `${named}${rated ? `, as the ${combine} of ${allOf(by)}` : ''}${FATE_IN_WORDS[missing]}`,
    reads: rated === undefined ? undefined : 'security',
    prepare,
    ...(cause && { cause }),
    ...(AGEING.includes(name) && { agesWith: 'selectionDay' }),
    ...(rated ? { notchOf: (bond, day) => rated(bond, day).notch } : { fields: [name] }),
    ...(rated && typeof min === 'string' && { watch: ratingWatch(by, combine, min) as Watch<Security> }),
  };
}

const bound = z.union([z.number(), z.string()], { error: 'Expected a number, a date or a grade' }).optional();

/** A screen on any number, date or rating. With no bound, it asks only for a value. */
export function range<Item extends Security>(kind: SecurityKind<Item>): RuleSchema<ScreenLogic<Item>> {
  const options = {
    ...{ field: fieldOption(kind, 'order'), min: bound, above: bound, max: bound, below: bound },
    ...{ missing: fate.default('out'), agencies: agencies.optional(), combine: z.enum(COMBINATIONS).optional() },
  };
  return defineRule('range', options, (entry) => rangeScreen(kind, entry), faultsIn);
}

/** The short form of a range on the rating with only a lower bound. */
export const rating = defineRule('rating', { agencies, combine: z.enum(COMBINATIONS), min: grade }, (entry) =>
  rangeScreen(BONDS, { ...entry, field: 'rating', missing: 'out' }),
);
