import { sectorAbroad } from '../analysis/attribution/groupings.ts';
import { memoize } from '../memoize.ts';
import { inShort } from '../words.ts';
import type { Cell, HoldingColumn } from './columns.ts';
import type { Line, Snapshot } from './snapshot.ts';

/** A line's group. Groups with a rank have an order of their own, such as term bands; the others go by weight. */
export interface Group {
  name: string;
  rank: number | null;
}

/** The rank of the securities that have no value, and then that of cash and the other terms of the level. */
export const BLANK_RANK = 1e15;
export const NO_SECURITY_RANK = 2e15;

export interface HoldingsGrouping {
  /** As it is asked for, with the width of its bands where it has one: `yield:0.5`. */
  name: string;
  label: string;
  column: HoldingColumn;
  groups: (snapshot: Snapshot) => Group[];
}

/** A round width that gives most of the values about eight bands. */
function usualWidth(cells: readonly Cell[], scale: number): number {
  const values = cells.flatMap((cell) => (typeof cell === 'number' ? cell * scale : [])).sort((a, b) => a - b);
  const at = (share: number): number => values[Math.round(share * (values.length - 1))] ?? 0;
  const rough = (at(0.95) - at(0.05) || Math.abs(at(0.5)) || 1) / 8;
  const power = 10 ** Math.floor(Math.log10(rough));
  return Number((([1, 2, 5].find((each) => each * power >= rough) ?? 10) * power).toPrecision(3));
}

/** Like a term band, it includes its upper bound. */
function bandOf(value: number, width: number): number {
  const steps = value / width;
  // Rounding is slow, and matters only beside a bound.
  const isNearBound = Math.abs(steps - Math.round(steps)) <= 1e-10 * Math.abs(steps);
  return Math.ceil(isNearBound ? Number(steps.toPrecision(12)) : steps);
}

function bandGroup(rank: number, width: number): Group {
  const bound = (steps: number): string => {
    const at = Number((steps * width).toPrecision(12));
    return (at < 0 ? '−' : '') + (Math.abs(at) >= 1e6 ? inShort(Math.abs(at)) : String(Math.abs(at)));
  };
  return { name: `${bound(rank - 1)} to ${bound(rank)}`, rank };
}

function groupOfOther({ of, currency, level }: Line & { of: string }, by: string): Group {
  if (by === 'currency') return { name: currency, rank: null };
  const kind = level?.rates ? 'Currency hedge' : of.startsWith('Cash in ') ? 'Cash' : of;
  return { name: by === 'name' ? of : kind, rank: NO_SECURITY_RANK };
}

/** Two securities of one name stay apart. */
function distinctNames(groups: Group[], { lines }: Snapshot): Group[] {
  const alike = Map.groupBy(groups, ({ name }) => name);
  return groups.map((group, at) => {
    const { of } = lines[at];
    const isShared = typeof of !== 'string' && (alike.get(group.name)?.length ?? 0) > 1;
    return isShared ? { ...group, name: `${group.name} (${of.id})` } : group;
  });
}

export interface GroupingOptions {
  /** The width of a number's bands. For a rating, any width means notch by notch. */
  width: number | undefined;
  /** The holdings from which a width is chosen, if none is given. */
  sample: () => Snapshot;
  /** Whether Canada's sectors take the general names, to group with other countries'. */
  isAbroad: boolean;
}

/** Text groups by its value, a rating by its band, a date by its year, and a number by bands of equal width. */
export function groupingBy(column: HoldingColumn, options: GroupingOptions): HoldingsGrouping {
  const { facts, field } = column;
  const width =
    facts.type === 'number' ? (options.width ?? usualWidth(column.cells(options.sample()), facts.scale)) : 0;
  const isByNotch = facts.type === 'rating' && options.width !== undefined;
  const blank = {
    name: field?.groupName?.(null) ?? `No ${field?.label ?? facts.label.toLowerCase()}`,
    rank: BLANK_RANK,
  };
  const band = memoize((rank: number) => bandGroup(rank, width));
  const groupOf = (cell: Cell): Group => {
    if (cell === null) return blank;
    if (facts.type === 'number') return band(bandOf(Number(cell) * facts.scale, width));
    if (facts.type === 'date') return { name: String(cell).slice(0, 4), rank: Number(String(cell).slice(0, 4)) };
    if (isByNotch) return { name: facts.grades?.[Number(cell) - 1] ?? String(cell), rank: Number(cell) };
    const own = facts.type === 'rating' ? (field?.groupName?.(cell) ?? String(cell)) : String(cell);
    const name = facts.name === 'sector' && options.isAbroad ? sectorAbroad(own) : own;
    return { name, rank: field?.order?.indexOf(name) ?? null };
  };
  const known = memoize(groupOf);
  return {
    name: width ? `${facts.name}:${width}` : isByNotch ? `${facts.name}:1` : facts.name,
    label: facts.type === 'number' && facts.unit ? `${facts.label} (${facts.unit})` : facts.label,
    column,
    groups(snapshot) {
      const groups = column.cells(snapshot).map((cell, at) => {
        const { of } = snapshot.lines[at];
        if (typeof of === 'string') return groupOfOther({ ...snapshot.lines[at], of }, facts.name);
        return facts.type === 'number' ? groupOf(cell) : known(cell);
      });
      return facts.name === 'name' ? distinctNames(groups, snapshot) : groups;
    },
  };
}
