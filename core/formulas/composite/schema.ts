import { z } from 'zod';
import type { Day } from '../../dates/day.ts';
import type { IndexPart } from '../../market/index-part.ts';
import { sum } from '../../numbers/sums.ts';
import { currency, day } from '../../rules/options.ts';
import type { Sleeve } from '../../selection/sleeve.ts';
import { figure } from '../../words.ts';
import { baseKey, COMMON_KEYS, periodicSchedule, sectionKey, tradingCostKey } from '../common-keys.ts';
import type { Definition } from '../registry.ts';

/** Where a part's levels come from. */
export interface PartSource {
  id: string;
  name: string;
  currency: string;
  /** Null for a published series. */
  rules: {
    definition: Definition;
    /** Equal for parts that have the same history on one market. */
    key: string;
    /** Whether the committee's decisions on the index with this id apply. */
    isDecided: boolean;
    from?: Day | undefined;
    to?: Day | undefined;
  } | null;
}

export interface WeightedPart extends PartSource {
  weight: number;
}

const MOST_PARTS = 50;
/** Thirds may be written to six decimals. */
const WEIGHT_TOLERANCE = 1e-5;
const name = z.string().trim().min(1);

const partKey = z
  .strictObject({
    /** The id of an index or a saved backtest, or a file beside this one. */
    index: name.optional(),
    /** The name of a series in the published table, and its currency. */
    published: name.optional(),
    currency: currency.optional(),
    weight: z.union(
      [z.number().min(0).max(1, 'Expected a fraction, as 0.6 for 60%'), z.literal('rest')],
      'Expected a fraction, as 0.6 for 60%, or "rest"',
    ),
    /** A recorded definition has a copy of each own part, so that a later edit cannot change it. */
    copy: z
      .strictObject({
        of: name,
        rules: z.string(),
        from: day.optional(),
        to: day.optional(),
        decided: z.boolean().optional(),
      })
      .optional(),
  })
  .superRefine((part, context) => {
    const refuse = (key: string, message: string): void =>
      context.addIssue({ code: 'custom', path: [key], message, input: null });
    if ((part.index === undefined) === (part.published === undefined))
      refuse('index', 'A part has either an "index" or a "published" series');
    else if (part.published !== undefined && part.currency === undefined)
      refuse('currency', 'A published series needs its currency, which the table does not give');
    else if (part.index !== undefined && part.currency !== undefined)
      refuse('currency', 'Only a published series takes one, since an index has its own');
  });

export type PartEntry = z.output<typeof partKey>;

/** The weights as written, with "rest" worked out. */
export function weightsOf(parts: readonly Pick<PartEntry, 'weight'>[]): number[] {
  const rest = Math.max(0, 1 - sum(parts, ({ weight }) => (weight === 'rest' ? 0 : weight)));
  return parts.map(({ weight }) => (weight === 'rest' ? rest : weight));
}

const partsKey = z
  .array(partKey)
  .min(1)
  .max(MOST_PARTS)
  .superRefine((parts, context) => {
    const total = sum(weightsOf(parts), (weight) => weight);
    if (parts.filter(({ weight }) => weight === 'rest').length > 1)
      context.addIssue({ code: 'custom', message: 'Only one part can have the weight "rest"' });
    else if (Math.abs(total - 1) > WEIGHT_TOLERANCE)
      context.addIssue({ code: 'custom', message: `The weights add up to ${figure(100 * total)}%, and not to 100%` });
  });

const decrementKey = z
  .strictObject({
    /** So many percent of the level, or so many index points, a year. */
    percent: z.number().min(0).max(100).optional(),
    points: z.number().min(0).optional(),
    days_a_year: z.literal([360, 365]).default(365),
    section: sectionKey,
  })
  .refine(
    ({ percent, points }) => (percent === undefined) !== (points === undefined),
    'Give either "percent" or "points"',
  );

export const compositeIndex = z
  .strictObject({
    ...COMMON_KEYS,
    formula: z.literal('composite'),
    base: baseKey,
    schedule: periodicSchedule,
    caps: z.array(z.never()).max(0, 'The parts have fixed weights, so there is none to cap').default([]),
    parts: partsKey,
    decrement: decrementKey.optional(),
    level: z.strictObject({ trading_cost_bp: tradingCostKey, section: sectionKey }).default({}),
  })
  // `withParts` fills these in, once the parts have been found.
  .transform((keys) => ({ ...keys, sources: [] as readonly WeightedPart[], sleeves: [] as Sleeve<IndexPart>[] }));

export type CompositeIndex = z.output<typeof compositeIndex>;

/** The indices that a definition is built on directly. Empty unless it is an index of indices. */
export function partsOf(definition: Definition): readonly WeightedPart[] {
  return 'sources' in definition ? definition.sources : [];
}

/** Its parts, their parts, and so on. */
export function allPartsOf(definition: Definition): WeightedPart[] {
  return partsOf(definition).flatMap((part) => [part, ...(part.rules ? allPartsOf(part.rules.definition) : [])]);
}
