// A regrouping, or another preset, asks for the same days and columns again. A run never changes, so they are kept with it.
import { basesOf, type Cell, type HoldingColumn } from '../../core/holdings/columns.ts';
import type { Snapshot } from '../../core/holdings/snapshot.ts';
import { memoizeWeakly } from '../../core/memoize.ts';
import type { Run } from '../../core/run/run.ts';
import type { Bases } from '../../display/totals.ts';

/** Five years of month-ends of an index of a thousand bonds. */
export const MOST_LINES = 64_000;

const kept = new WeakMap<Run, { snapshots: Map<string, Snapshot>; lines: number }>();

/** `key` tells the run's snapshots apart. When there are too many lines, those that were made first go. */
export function keptSnapshot(run: Run, key: string, make: () => Snapshot): Snapshot {
  const ofRun = kept.get(run) ?? { snapshots: new Map<string, Snapshot>(), lines: 0 };
  kept.set(run, ofRun);
  const known = ofRun.snapshots.get(key);
  if (known) return known;
  const made = make();
  ofRun.lines += made.lines.length;
  for (const [oldest, { lines }] of ofRun.snapshots) {
    if (ofRun.lines <= MOST_LINES) break;
    ofRun.snapshots.delete(oldest);
    ofRun.lines -= lines.length;
  }
  ofRun.snapshots.set(key, made);
  return made;
}

const keptCells = new WeakMap<Snapshot, Map<string, Cell[]>>();

/** The columns of one run, for that run's snapshots. */
export function withKeptCells(columns: ReadonlyMap<string, HoldingColumn>): ReadonlyMap<string, HoldingColumn> {
  const cellsOf = (name: string, column: HoldingColumn, snapshot: Snapshot): Cell[] => {
    const byName = keptCells.get(snapshot) ?? new Map<string, Cell[]>();
    const cells = byName.get(name) ?? column.cells(snapshot);
    keptCells.set(snapshot, byName.set(name, cells));
    return cells;
  };
  return new Map(
    Array.from(columns, ([name, column]) => [
      name,
      { ...column, cells: (snapshot) => cellsOf(name, column, snapshot) },
    ]),
  );
}

/** A line's position in its snapshot, and what it counts for in a mean. */
export interface WeighedLine {
  at: number;
  bases: Bases;
}

export const weighedLines = memoizeWeakly((snapshot: Snapshot): readonly WeighedLine[] =>
  snapshot.lines.map((line, at) => ({ at, bases: basesOf(line, snapshot) })),
);
