import { iso } from '../../core/dates/day.ts';
import type { LevelLine } from '../../core/formulas/formula.ts';
import { basesOf, type Cell, type ColumnFacts, type HoldingColumn } from '../../core/holdings/columns.ts';
import type { Group } from '../../core/holdings/grouping.ts';
import { isHeld, type Snapshot } from '../../core/holdings/snapshot.ts';
import { sum } from '../../core/numbers/sums.ts';
import type { Progress } from '../../core/progress.ts';
import { counted, oneOf } from '../../core/words.ts';
import type { Bases } from '../../display/totals.ts';
import { shownRunOf } from '../runs/run-cache.ts';
import type { RunRequest } from '../runs/run-request.ts';
import type { Session } from '../session.ts';
import type { HoldingsRequest } from './requests.ts';
import { groupingsOf, inDisplayOrder, levelDay, requireSnapshot, type Side, sidesOf } from './sides.ts';

export interface HoldingRow {
  /** Null for what is not a security. */
  id: string | null;
  name: string;
  /** Whether it is a security that is still held. */
  isHeld: boolean;
  group: string | null;
  across: string | null;
  bases: Bases;
  /** One for each column. */
  cells: Cell[];
}

export interface HoldingsTable {
  day: string;
  /** The index, or what it is set against. */
  of: string;
  columns: ColumnFacts[];
  rows: HoldingRow[];
  /** The groups are in display order. */
  grouping: { name: string; label: string; groups: string[] } | null;
  /** Every column that these holdings have. */
  choices: ColumnFacts[];
  cautions: string[];
}

/** The usual columns, or with `level` only the terms of the level's sum. One that says nothing about these holdings is left out. */
function usualColumns({ columns, isParent }: Side, { lines, day, index }: Snapshot, isOfLevel: boolean): string[] {
  const some = (test: (level: LevelLine) => unknown): boolean => lines.some(({ level }) => level && test(level));
  const isForeign = lines.some(({ currency }) => currency !== index.pricer.currency);
  const names = [
    ...(isOfLevel ? ['id'] : ['id', 'weight', 'yield', 'duration', 'return', 'contribution']),
    ...['quantity', 'price', some(({ settlement = day }) => settlement !== day) && 'settlement', 'accrued'],
    some(({ couponAdjustment }) => couponAdjustment) && 'coupon_due',
    ...[isForeign && 'fx', some((level) => level.yield !== undefined) && 'yield', 'weight', 'points'],
    some(({ value, contribution }) => value !== undefined && value !== contribution) && 'value',
    ...[isForeign && 'currency', 'price_date', some(({ priced }) => priced?.fixing) && 'fixing', 'source'],
  ];
  return names.flatMap((name) => (name && columns.has(name) && !(isParent && columns.get(name)?.isOwn) ? name : []));
}

/** Says how much of the index the means leave out. `cells` has those of each column. */
export function blanksCaution(
  columns: readonly HoldingColumn[],
  { lines }: Snapshot,
  cells: readonly Cell[][],
): string[] {
  const shares = columns.flatMap(({ facts, field }, column) => {
    if (facts.total !== 'weight' && facts.total !== 'face') return [];
    const blank = lines.filter(({ of, weight }, at) => typeof of !== 'string' && weight && cells[column][at] === null);
    const share = (100 * sum(blank, ({ weight = 0 }) => weight)).toFixed(2);
    return blank.length === 0
      ? []
      : `${field?.label ?? facts.label} (${counted(blank.length, 'holding')}, ${share}% of the weight)`;
  });
  return shares.length === 0 ? [] : [`A mean leaves out the holdings with no ${oneOf(shares)}.`];
}

/** One row for each term of a day's level. `columns` may be `all`, or `level`. */
export function holdingsTableOf(
  sides: readonly Side[],
  request: Omit<HoldingsRequest, keyof RunRequest>,
): HoldingsTable {
  const at = request.side === 'against' ? sides.length - 1 : 0;
  const side = sides[at];
  const { run } = sides[0];
  const day = levelDay(request.day === undefined ? run : (run.whole ?? run), request.day);
  const [by, across] = [request.by, request.across].map((name) =>
    name === undefined ? undefined : groupingsOf(sides, name, day)[at],
  );
  const offered = [...side.columns.values()].filter(({ isOwn }) => !(side.isParent && isOwn));
  const plain = requireSnapshot(side, day, false);
  const expanded = (name: string): string[] =>
    name === 'all'
      ? offered.map(({ facts }) => facts.name)
      : name === 'level'
        ? usualColumns(side, plain, true)
        : [name];
  const asked = request.columns?.flatMap(expanded) ?? usualColumns(side, plain, false);
  const names = [...new Set(asked)].filter((name) => name !== 'name');
  const columns = names.flatMap((name) => offered.find(({ facts }) => facts.name === name) ?? []);
  const hasGains = [...columns, by?.column, across?.column].some((column) => column?.isGain);
  const snapshot = hasGains ? requireSnapshot(side, day, true) : plain;
  const cells = columns.map((column) => column.cells(snapshot));
  const [groups, crossed] = [by?.groups(snapshot), across?.groups(snapshot)];
  const rows = snapshot.lines.map((line, row): HoldingRow => ({
    ...(typeof line.of === 'string' ? { id: null, name: line.of } : { id: line.of.id, name: line.of.name(day) }),
    ...{ group: groups?.[row].name ?? null, across: crossed?.[row].name ?? null },
    isHeld: isHeld(line),
    bases: basesOf(line, snapshot),
    cells: cells.map((column) => column[row]),
  }));
  const weighed = new Map<string, Group & { weight: number }>();
  for (const [row, group] of (groups ?? []).entries())
    weighed.set(group.name, { ...group, weight: (weighed.get(group.name)?.weight ?? 0) + rows[row].bases.weight });
  return {
    ...{ day: iso(snapshot.day), of: side.label, columns: columns.map(({ facts }) => facts), rows },
    grouping: by
      ? { name: by.name, label: by.label, groups: inDisplayOrder(weighed.values()).map(({ name }) => name) }
      : null,
    choices: offered.map(({ facts }) => facts),
    cautions: blanksCaution(columns, snapshot, cells),
  };
}

/** A day before the run shows its first. A remembered column that this index lacks is left out. */
export function holdingsTable(session: Session, request: HoldingsRequest, progress: Progress): HoldingsTable {
  const { run } = shownRunOf(session, request, progress);
  const day = request.day === undefined ? undefined : Math.max(request.day, run.days[0]);
  return holdingsTableOf(sidesOf(session, run, request.against, progress), { ...request, day });
}
