import { iso } from '../../core/dates/day.ts';
import { Failure } from '../../core/failure.ts';
import type { Cell } from '../../core/holdings/columns.ts';
import { BLANK_RANK, type Group, type HoldingsGrouping } from '../../core/holdings/grouping.ts';
import type { Snapshot } from '../../core/holdings/snapshot.ts';
import { highest } from '../../core/order.ts';
import type { Progress } from '../../core/progress.ts';
import { someOf } from '../../core/words.ts';
import { type Bases, totalOf } from '../../display/totals.ts';
import type { Drawn, Grouped, GroupFigure, Plan } from './exploration.ts';
import { type WeighedLine, weighedLines } from './kept-snapshots.ts';
import { inDisplayOrder } from './sides.ts';

/** How many groups a view shows unless told. More lines than this cannot be told apart. */
const USUAL_TOP = { bars: 25, table: 15, lines: 8, areas: 8, scatter: 8, curves: Infinity };
const MOST_ACROSS = 12;

/** Counts the groups that a view meets, and then decides which of them it shows. */
export class GroupTally {
  readonly #seen = new Map<string, Group & { weight: number }>();

  add(group: Group, weight: number): void {
    const seen = this.#seen.get(group.name);
    if (seen) seen.weight += weight;
    else this.#seen.set(group.name, { ...group, weight });
  }

  get names(): string[] {
    return inDisplayOrder(this.#seen.values()).map(({ name }) => name);
  }

  /** Keeps the `top` heaviest groups, and puts the rest together. Bands are all kept unless `top` was asked for. */
  shown({ name, label }: HoldingsGrouping, top: number, isAsked: boolean): Grouped & { nameOf(group: string): string } {
    const all = inDisplayOrder(this.#seen.values());
    const ranked = all.filter(({ rank }) => rank === null || (isAsked && rank < BLANK_RANK));
    const cut = ranked.toSorted(highest(({ weight }) => weight)).slice(top);
    // One group by itself takes no more room than "Others".
    const rest = new Set(cut.length > (isAsked ? 0 : 1) ? cut.map((group) => group.name) : []);
    const others = rest.size > 0 ? `Others (${rest.size})` : null;
    const kept = (last: boolean): string[] =>
      all.flatMap((group) => (rest.has(group.name) || (group.rank ?? 0) >= BLANK_RANK !== last ? [] : group.name));
    return {
      ...{ name, label, others, groups: [...kept(false), ...(others ? [others] : []), ...kept(true)] },
      nameOf: (group) => (others && rest.has(group) ? others : group),
    };
  }
}

export function shownGroups(tally: GroupTally, { by, request }: Plan): ReturnType<GroupTally['shown']> | null {
  if (!by) return null;
  const { only, top, view } = request;
  if (only === undefined) return tally.shown(by[0], top ?? USUAL_TOP[view], top !== undefined);
  const found = tally.names.find((name) => name.toLowerCase() === only.toLowerCase());
  if (found !== undefined)
    return { name: by[0].name, label: by[0].label, groups: [found], others: null, nameOf: (group) => group };
  throw new Failure(
    'bad-usage',
    `No holding is in the group "${only}" of ${by[0].name}.`,
    `Choose from ${someOf(tally.names, 20)}.`,
  );
}

export const withoutNaming = (shown: ReturnType<GroupTally['shown']> | null): Grouped | null =>
  shown && { name: shown.name, label: shown.label, groups: shown.groups, others: shown.others };

/** The holdings of one group, summed so that groups can still be put together. */
interface Subtotal {
  group: string;
  across: string;
  value: number | null;
  bases: Bases;
}

function subtotalsOf(plan: Plan, side: number, snapshot: Snapshot, tallies: readonly GroupTally[]): Subtotal[] {
  const { total } = plan.measures[side].facts;
  const cells = plan.measures[side].cells(snapshot);
  const [groups, crossed] = [plan.by, plan.across].map((each) => each?.[side].groups(snapshot));
  const parts = new Map<string, Omit<Subtotal, 'value'> & { valued: WeighedLine[] }>();
  for (const line of weighedLines(snapshot)) {
    const { at, bases } = line;
    // The index's own weights choose the groups, and the other side's only break ties.
    const weight = side === 0 ? bases.weight : bases.weight * 1e-9;
    if (groups) tallies[0].add(groups[at], weight);
    if (crossed) tallies[1].add(crossed[at], weight);
    const group = groups?.[at].name ?? '';
    const across = crossed?.[at].name ?? '';
    const key = crossed ? `${group}\n${across}` : group;
    let part = parts.get(key);
    if (!part) parts.set(key, (part = { group, across, bases: { weight: 0, face: 0, opening: 0 }, valued: [] }));
    if (cells[at] === null) continue;
    part.valued.push(line);
    part.bases.weight += bases.weight;
    part.bases.face += bases.face;
    part.bases.opening += bases.opening;
  }
  const cellOf = ({ at }: WeighedLine): Cell => cells[at];
  return Array.from(parts.values(), ({ group, across, bases, valued }) => ({
    group,
    across,
    bases,
    value: totalOf(total, valued, cellOf),
  }));
}

/** The measure of each group on each day, with the totals of the rows, the columns and the whole. */
export function groupFigures(plan: Plan, progress: Progress): Drawn {
  const { total } = plan.measures[0].facts;
  const tallies = [new GroupTally(), new GroupTally()];
  const daily = plan.days.map((day, done) => {
    progress('Adding up the holdings', done, plan.days.length);
    return plan.sides.map((_side, side) => {
      const snapshot = plan.snapshot(side, day);
      return snapshot && subtotalsOf(plan, side, snapshot, tallies);
    });
  });
  const by = shownGroups(tallies[0], plan);
  const across = plan.across && tallies[1].shown(plan.across[0], MOST_ACROSS, false);
  const figures = daily.flatMap((sides, at) => {
    const day = iso(plan.days[at]);
    const byGroup = sides.map((parts) => parts && Map.groupBy(parts, ({ group }) => by?.nameOf(group)));
    return [...(by?.groups ?? []), null].flatMap((group) =>
      [...(across?.groups ?? []), null].map((column): GroupFigure => {
        const values = sides.map((parts, side) => {
          if (!parts?.some(({ value }) => value !== null)) return null;
          const inRow = group === null ? parts : (byGroup[side]?.get(group) ?? []);
          const inCell = inRow.filter((part) => column === null || across?.nameOf(part.across) === column);
          // A group that is not held has a weight of 0, but no yield.
          return totalOf(total, inCell, ({ value }) => value) ?? (total === 'sum' && inCell.length === 0 ? 0 : null);
        });
        return { day, group, across: column, values };
      }),
    );
  });
  return {
    ...{ by: withoutNaming(by), across: withoutNaming(across), figures, points: [], isOneCurve: false },
    narrowing: { groups: tallies[0].names, only: plan.request.only === undefined ? null : (by?.groups[0] ?? null) },
  };
}
