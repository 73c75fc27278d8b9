import { z } from 'zod';
import { iso } from '../../dates/day.ts';
import { groupKey, labelOf, RuleFailure } from '../../fields/lookup.ts';
import type { SecurityKind } from '../../market/kinds.ts';
import type { Security } from '../../market/security.ts';
import { sum } from '../../numbers/sums.ts';
import { firstBy, highest } from '../../order.ts';
import { allOf, figure, oneOf, percent, plural, someOf } from '../../words.ts';
import { fieldOption, impossibleGroups, namedField } from '../named-field.ts';
import {
  type Context,
  defineRule,
  type OptionFault,
  type RuleSchema,
  warnOfAbsentGroups,
  type WeightingLogic,
} from '../rule.ts';
import { type BaseOption, startingFrom, valuesFor } from './by-field.ts';

interface Grouping {
  by: string;
  /** Each group's weight. Without it, groups weigh by `field`, or else all the same. */
  weights?: Record<string, number> | undefined;
  field?: string | undefined;
}

function faultsIn({ by, weights, field }: Grouping): OptionFault[] {
  if (!weights) return [];
  if (field !== undefined) return [{ path: ['field'], message: 'Give either weights or field' }];
  const names = Object.keys(weights);
  const total = sum(names, (name) => weights[name]);
  const twice = names.find((name, at) => names.findIndex((other) => groupKey(other) === groupKey(name)) < at);
  return [
    ...impossibleGroups(by, names, (position) => ['weights', names[position]]),
    ...(twice === undefined ? [] : [{ path: ['weights', twice], message: 'This group is listed twice' }]),
    // Thirds cannot be written exactly, and are rescaled with the rest.
    ...(Math.abs(total - 1) < 5e-4
      ? []
      : [{ path: ['weights'], message: `They add up to ${figure(100 * total)}%, and not 100%` }]),
  ];
}

interface Group {
  name: string;
  members: Security[];
  weight: number;
}

/** The groups that have a selected security, with weights that sum to 1. */
function groupsOf(
  { by, weights, field }: Grouping,
  kind: SecurityKind,
  selected: readonly Security[],
  context: Context,
): Group[] {
  const { selectionDay: day } = context;
  const { label, group } = namedField(by, kind, 'group', context);
  const listed = weights && new Map(Object.entries(weights).map(([name, weight]) => [groupKey(name), weight]));
  const sizeOf = (name: string, members: readonly Security[]): number => {
    if (listed) {
      const weight = listed.get(groupKey(name));
      if (weight !== undefined) return weight;
      throw new RuleFailure(
        'weights',
        `The ${label} ${name} has no weight, but ${members[0].nameAndId(day)} is selected on ${iso(day)}.`,
        `Give it a weight, or screen it out.`,
      );
    }
    if (field === undefined) return 1;
    const size = namedField(field, kind, 'number', context);
    const values = valuesFor(size, members, context, { mustBePositive: true });
    const other = values.findIndex((value) => value !== values[0]);
    if (other < 0) return values[0];
    throw new RuleFailure(
      field,
      `The ${label} ${name} has two values for ${size.label} on ${iso(day)}: ${values[0]} for ${members[0].id}, and ${values[other]} for ${members[other].id}.`,
      `Give all the ${kind.name}s of one ${label} the same value.`,
    );
  };
  const groups = Array.from(Map.groupBy(selected, group), ([name, members]): Group => {
    if (name !== null) return { name, members, weight: sizeOf(name, members) };
    throw new RuleFailure(
      by,
      `${members[0].nameAndId(day)} has no ${label} on ${iso(day)}, so it cannot be weighted.`,
      `Import its ${label}, or add a screen on that field.`,
    );
  });
  const total = sum(groups, ({ weight }) => weight);
  return groups.map((each) => ({ ...each, weight: each.weight / total }));
}

function absentFrom(groups: readonly Group[], { weights = {} }: Grouping): string[] {
  const present = new Set(groups.map(({ name }) => groupKey(name)));
  return Object.keys(weights).filter((name) => !present.has(groupKey(name)));
}

function sharesInWords({ by, weights, field }: Grouping, kind: string): string {
  const label = labelOf(by);
  if (field !== undefined) return `Each ${label} weighs in proportion to its ${labelOf(field)}`;
  if (!weights) return `Every ${label} has the same weight`;
  const listed = Object.entries(weights).map(([name, weight]) => `${name} ${figure(100 * weight)}%`);
  return `The weights by ${label} are ${allOf(listed)}, rescaled over those that have a ${kind}`;
}

/** Sets the weight of each group. Inside a group, the securities keep the proportions of the base weighting. */
export function groupWeights<Item extends Security>(
  kind: SecurityKind<Item>,
  baseOption: BaseOption<Item>,
): RuleSchema<WeightingLogic<Item>> {
  const options = {
    by: fieldOption(kind, 'group'),
    weights: z.record(z.string(), z.number().gt(0).max(1, 'Expected a fraction, as 0.4 for 40%')).optional(),
    field: fieldOption(kind, 'number').optional(),
    base: baseOption,
  };
  const build = ({ base, ...grouping }: z.output<z.ZodObject<typeof options>>): WeightingLogic<Item> => {
    const label = labelOf(grouping.by);
    return {
      title: `${grouping.weights ? 'Fixed weights' : grouping.field ? 'Weights' : 'Equal weights'} by ${label}`,
      text: `${sharesInWords(grouping, kind.name)}. Inside each: ${base.text.charAt(0).toLowerCase()}${base.text.slice(1)}`,
      ...startingFrom(base, grouping.by, ...(grouping.field === undefined ? [] : [grouping.field])),
      coverageCaveat: (selected, context) => {
        const groups = groupsOf(grouping, kind, selected, context);
        const absent = absentFrom(groups, grouping).length;
        if (absent > 0) return `${groups.length} of ${groups.length + absent} ${plural(label)}`;
        return base.coverageCaveat?.(selected, context) ?? null;
      },
      weigh: (selected, pool, choice, context, explain) => {
        const groups = groupsOf(grouping, kind, selected, context);
        const absent = absentFrom(groups, grouping);
        if (absent.length > 0)
          warnOfAbsentGroups(
            context,
            `${kind.name} of ${absent.length > 7 ? someOf(absent, 6) : oneOf(absent)}`,
            plural(label),
          );
        const before = base.weigh(selected, pool, choice, context, explain);
        const weights = new Map<Security, number>(selected.map((security, at) => [security, before[at]]));
        for (const { name, members, weight } of groups) {
          const total = sum(members, (security) => weights.get(security) ?? 0);
          for (const security of members) {
            weights.set(security, (weight * (weights.get(security) ?? 0)) / total);
            explain?.(security as Item, () => `its ${label}, ${name}, has ${percent(weight)}`);
          }
        }
        return selected.map((security) => weights.get(security) ?? 0);
      },
      missedAim: (weights, context) => {
        const reached = groupsOf(grouping, kind, [...weights.keys()], context).map((group) => ({
          ...group,
          actual: sum(group.members, (security) => weights.get(security as Item) ?? 0),
        }));
        const worst = firstBy(
          reached,
          highest(({ actual, weight }) => Math.abs(actual - weight)),
        );
        if (!worst || Math.abs(worst.actual - worst.weight) < 1e-6) return null;
        return `the ${label} ${worst.name} has ${percent(worst.actual)}, and not ${percent(worst.weight)}`;
      },
    };
  };
  return defineRule('group-weights', options, build, faultsIn);
}
