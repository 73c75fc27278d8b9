import { z } from 'zod';
import { labelOf } from '../../fields/lookup.ts';
import { builtInField } from '../../fields/registry.ts';
import type { SecurityKind } from '../../market/kinds.ts';
import type { Security } from '../../market/security.ts';
import { allOf, counted, figure } from '../../words.ts';
import { fieldOption } from '../named-field.ts';
import { defineRule, type OptionFault, type RuleSchema, type SelectionLogic } from '../rule.ts';
import { chooseByRank, type Key, type Ranking } from './ranking.ts';

const FRACTION = 'Expected a fraction, as 0.2 for 20%';

function faultsIn({ count, share, buffer }: Ranking): OptionFault[] {
  const size = count ?? share;
  if (size === undefined || (count !== undefined && share !== undefined))
    return [{ path: [size === undefined ? 'count' : 'share'], message: 'Give either count or share' }];
  if (!buffer) return [];
  const fault = (key: 'enter' | 'stay', message: string): OptionFault[] => [
    { path: ['buffer', key], input: buffer[key], message },
  ];
  for (const key of ['enter', 'stay'] as const) {
    if (share === undefined && !Number.isInteger(buffer[key]))
      return fault(key, 'Expected a rank, as the size is a count');
    if (share !== undefined && buffer[key] > 1) return fault(key, `${FRACTION}, as the size is a share`);
  }
  if (buffer.enter > size) return fault('enter', `Expected at most the number selected, ${size}`);
  return buffer.stay < size ? fault('stay', `Expected at least the number selected, ${size}`) : [];
}

/** "the highest amount", "the latest issue date", "the best rating". */
function keyInWords({ field, order }: Key): string {
  const type = builtInField(field)?.type;
  const [top, bottom] =
    type === 'date' ? ['latest', 'earliest'] : type === 'rating' ? ['best', 'worst'] : ['highest', 'lowest'];
  return `the ${order === 'highest' ? top : bottom} ${labelOf(field)}`;
}

function inWords(ranking: Ranking, { name: kind }: SecurityKind): { title: string; text: string } {
  const { count, share = 0, within, buffer, limit, ties } = ranking;
  const size = (value: number): string => (count === undefined ? `${figure(100 * value)}%` : String(value));
  const some = count === undefined ? `${size(share)} of the ${kind}s, rounded up,` : counted(count, kind);
  const each = within === undefined ? '' : ` in each ${labelOf(within)}`;
  const needed = [...new Set([ranking.field, within, limit?.by].flatMap((name) => (name ? labelOf(name) : [])))];
  const sentences = [
    `The ${some} with ${keyInWords(ranking)}${each}.`,
    `Ties go to ${[...ties.map(keyInWords), 'the lower id'].join(', then ')}.`,
    buffer &&
      `The first ${size(buffer.enter)} are taken, then the members among the first ${size(buffer.stay)}, then the others, each in order of rank.`,
    limit && `A ${kind} is passed over if its ${labelOf(limit.by)} already has ${limit.max}.`,
    `A ${kind} needs a value for ${allOf(needed)} to be ranked.`,
  ];
  const end = ranking.order === 'highest' ? 'Top' : 'Lowest';
  return {
    title: `${end} ${size(count ?? share)} by ${labelOf(ranking.field)}${each}`,
    text: sentences.filter(Boolean).join(' '),
  };
}

/** The first so many by any number, date or rating. */
export function ranked<Item extends Security>(kind: SecurityKind<Item>): RuleSchema<SelectionLogic<Item>> {
  const key = { field: fieldOption(kind, 'order'), order: z.enum(['highest', 'lowest']).default('highest') };
  const options = {
    ...key,
    ties: z.array(z.strictObject(key)).default([]),
    count: z.int().min(1).optional(),
    share: z.number().gt(0).max(1, FRACTION).optional(),
    within: fieldOption(kind, 'group').optional(),
    buffer: z.strictObject({ enter: z.number().min(0), stay: z.number().positive() }).optional(),
    limit: z.strictObject({ by: fieldOption(kind, 'group'), max: z.int().min(1) }).optional(),
  };
  const build = (ranking: Ranking): SelectionLogic<Item> => ({
    ...inWords(ranking, kind),
    fields: [ranking, ...ranking.ties].map(({ field }) => field).concat(ranking.within ?? [], ranking.limit?.by ?? []),
    waitsForRebalance: true,
    choose: ({ eligible }, context) => chooseByRank(ranking, kind, eligible, context),
  });
  return defineRule('ranked', options, build, faultsIn);
}
