import { z } from 'zod';
import { type Day, iso } from '../dates/day.ts';
import { Failure } from '../failure.ts';
import { groupKey, labelOf } from '../fields/lookup.ts';
import type { SecurityKind } from '../market/kinds.ts';
import type { Security } from '../market/security.ts';
import { sum } from '../numbers/sums.ts';
import { fieldOption, impossibleGroups, namedField } from '../rules/named-field.ts';
import { groupName } from '../rules/options.ts';
import type { Context } from '../rules/rule.ts';
import { allOf, counted, figure, oneOf, plural } from '../words.ts';
import { withinBounds } from './bounded-weights.ts';

const weightKey = z.number().gt(0).max(1, 'Expected a fraction, as 0.05 for 5%').optional();

/** On the selection day no group weighs more than `max` or less than `min`. With `groups`, that holds for those alone. */
export const capKey = z
  .strictObject({
    /** `security`, or a field that makes groups. */
    by: fieldOption(undefined, 'group'),
    max: weightKey,
    min: weightKey,
    groups: z.array(groupName).min(1).optional(),
    section: z.string({ error: 'Write the section in quotes, as "2.1"' }).optional(),
  })
  .superRefine(({ by, max, min, groups = [] }, context) => {
    const faults = [
      ...impossibleGroups(by, groups, (position) => ['groups', position]),
      ...((max ?? min) ? [] : [{ path: ['max'], input: undefined, message: 'Give a max, a min or both' }]),
      ...((min ?? 0) > (max ?? 1)
        ? [{ path: ['min'], input: min, message: `Expected at most the max, ${max ?? 1}` }]
        : []),
    ];
    for (const fault of faults) context.addIssue({ code: 'custom', ...fault });
  });

export type Cap = z.output<typeof capKey>;
export type Side = 'cap' | 'floor';

export interface CappedGroup {
  cap: Cap;
  side: Side;
  group: string;
  uncapped: number;
}

export interface Capping {
  /** The factor by which the caps multiply a security's weight. It also applies to securities that join later. */
  factorOf: (security: Security) => number;
  /** The groups that are held at their cap or floor. */
  binding: readonly CappedGroup[];
  /** Those of `binding` that a security belongs to. */
  holding: (security: Security) => CappedGroup[];
}

const TOLERANCE = 1e-13;
const MOST_ROUNDS = 20_000;

export const fieldOfCap = ({ by }: Cap): string => (by === 'security' ? 'id' : by);
const kindOfGroup = ({ by }: Cap): string => (by === 'exchange' ? by : labelOf(by));

export const limitOf = ({ min = 0, max = 1 }: Cap, side: Side): number => (side === 'cap' ? max : min);

export function sidesOf({ min, max }: Cap): Side[] {
  return [...(max === undefined ? [] : ['cap' as const]), ...(min === undefined ? [] : ['floor' as const])];
}

/** "5% for each issuer", or "30% for the country US". */
export function capInWords(cap: Cap, side: Side = sidesOf(cap)[0]): string {
  const { groups } = cap;
  const which = !groups
    ? `each ${kindOfGroup(cap)}`
    : groups.length === 1
      ? `the ${kindOfGroup(cap)} ${groups[0]}`
      : `each of the ${plural(kindOfGroup(cap))} ${allOf(groups)}`;
  return `${figure(100 * limitOf(cap, side))}% for ${which}`;
}

interface Group {
  name: string;
  members: number[];
  min: number;
  max: number;
  factor: number;
}

function requireFeasible(cap: Cap, groups: readonly Group[], day: Day): void {
  const [least, most] = [sum(groups, ({ min }) => min), sum(groups, ({ max }) => max)];
  const bounded = groups.filter(({ min }) => min > 0).length;
  const found = (count: number): string => counted(count, kindOfGroup(cap), plural(kindOfGroup(cap)));
  if (most < 1 - 1e-12) {
    const raise = `Raise the cap to at least ${figure(Math.ceil(1e4 / groups.length) / 100)}%`;
    throw new Failure(
      'bad-definition',
      `The cap of ${capInWords(cap, 'cap')} cannot be met on ${iso(day)}: the selection has ${found(groups.length)}, which can carry only ${figure(100 * most)}%.`,
      `${groups.length === 1 ? 'Remove the cap' : raise}, or let more securities in.`,
    );
  }
  // A group without a floor still needs some weight.
  if (least > (bounded < groups.length ? 1 - 1e-9 : 1 + 1e-12))
    throw new Failure(
      'bad-definition',
      `The floor of ${capInWords(cap, 'floor')} cannot be met on ${iso(day)}: ${found(bounded)} would need ${figure(100 * least)}%${least > 1 + 1e-12 ? '' : ', and leave nothing for the others'}.`,
      `Lower the floor to less than ${figure(Math.floor(1e4 / bounded) / 100)}%, or select fewer securities.`,
    );
}

interface Limit {
  cap: Cap;
  groups: Group[];
  groupOf: (security: Security) => string;
}

function limitFor(cap: Cap, securities: readonly Security[], kind: SecurityKind, context: Context): Limit {
  const { selectionDay: day, warn } = context;
  const field = namedField(fieldOfCap(cap), kind, 'group', context);
  const groupOf = (security: Security): string => {
    const group = field.group(security);
    if (group !== null) return group;
    throw new Failure(
      'missing-data',
      `${security.id} has no ${cap.by}, so the cap by ${cap.by} cannot be applied on ${iso(day)}.`,
      `Import its ${cap.by}, or cap by security.`,
    );
  };
  const named = cap.groups && new Set(cap.groups.map(groupKey));
  const groups = Array.from(
    Map.groupBy(securities.keys(), (at) => groupOf(securities[at])),
    ([name, members]): Group => {
      const { min = 0, max = 1 } = (named?.has(groupKey(name)) ?? true) ? cap : {};
      return { name, members, min, max, factor: 1 };
    },
  );
  const absent = cap.groups?.filter((name) => !groups.some((group) => groupKey(group.name) === groupKey(name))) ?? [];
  if (absent.length > 0)
    warn(
      `No selected ${kind.name} has the ${kindOfGroup(cap)} ${oneOf(absent)}, so ${cap.min === undefined ? 'its cap does nothing' : 'its floor is not met'}. Check the spelling and the screens.`,
    );
  requireFeasible(cap, groups, day);
  return { cap, groups, groupOf };
}

/**
 * Takes each group's excess over its cap, and its shortfall under its floor, from or to the others, pro rata. Several
 * caps are applied in turn, each first undoing its own previous change, until the weights converge. The result is the one
 * nearest to the uncapped weights, and does not depend on the order of the caps.
 */
export function applyCaps(
  uncapped: ReadonlyMap<Security, number>,
  caps: readonly Cap[],
  kind: SecurityKind,
  context: Context,
): Capping {
  if (caps.length === 0 || uncapped.size === 0) return { factorOf: () => 1, binding: [], holding: () => [] };
  const securities = [...uncapped.keys()];
  const start = [...uncapped.values()];
  const weights = [...start];
  const limits = caps.map((cap) => limitFor(cap, securities, kind, context));
  let scale = 1;
  for (let round = 0, moved = Infinity; moved > TOLERANCE; round += 1) {
    if (round === MOST_ROUNDS || !Number.isFinite(scale) || scale <= 0) throw capsConflict(caps, context.selectionDay);
    moved = 0;
    for (const { groups } of limits) {
      const bounded = withinBounds(
        groups.map(({ members, factor, min, max }) => ({
          weight: sum(members, (at) => weights[at]) / factor,
          min,
          max,
        })),
      );
      scale *= bounded.scale;
      for (const [order, group] of groups.entries()) {
        const change = (bounded.scale * bounded.factors[order]) / group.factor;
        for (const at of group.members) weights[at] *= change;
        moved = Math.max(moved, Number.isNaN(change) ? Infinity : Math.abs(change - 1));
        group.factor = bounded.factors[order];
      }
    }
  }
  const results = limits.map(({ cap, groups, groupOf }) => ({
    groupOf,
    factors: new Map(groups.map(({ name, factor }) => [name, factor])),
    binding: groups
      .filter(({ factor }) => Math.abs(factor - 1) > 1e-9)
      .map(({ name, members, factor }): CappedGroup => {
        return { cap, side: factor < 1 ? 'cap' : 'floor', group: name, uncapped: sum(members, (at) => start[at]) };
      }),
  }));
  return {
    factorOf: (security) =>
      results.reduce((product, { groupOf, factors }) => product * (factors.get(groupOf(security)) ?? 1), scale),
    binding: results.flatMap(({ binding }) => binding),
    holding: (security) =>
      results.flatMap(({ groupOf, binding }) => binding.filter(({ group }) => group === groupOf(security))),
  };
}

function capsConflict(caps: readonly Cap[], day: Day): Failure {
  const hasFloors = caps.some(({ min }) => min !== undefined);
  const all = allOf(
    caps.flatMap((cap) => sidesOf(cap).map((side) => `${hasFloors ? `${side} of ` : ''}${capInWords(cap, side)}`)),
  );
  return new Failure(
    'bad-definition',
    `The ${hasFloors ? '' : 'caps of '}${all} cannot all be met on ${iso(day)}, although each could alone.`,
    `${hasFloors ? 'Raise a cap or lower a floor' : 'Raise one of them'}, or let more securities in.`,
  );
}
