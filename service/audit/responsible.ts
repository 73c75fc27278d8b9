import type { Day } from '../../core/dates/day.ts';
import { orFailure } from '../../core/failure.ts';
import type { LevelLine } from '../../core/formulas/formula.ts';
import type { Market } from '../../core/market/market.ts';
import { memoize } from '../../core/memoize.ts';
import type { Run } from '../../core/run/run.ts';
import type { Version } from '../../data/sqlite/cells.ts';
import type { ChangedRow } from '../../data/store/changed-rows.ts';
import { withoutChanges } from '../../data/store/without-changes.ts';
import type { Session } from '../session.ts';

/** The runs that one search may make: as many as fit in so many days × securities, within these bounds. */
const WORK = 8e6;
const [LEAST_RUNS, MOST_RUNS] = [12, 32];

/** How to tell whether changed rows matter to a result. */
export interface Trial {
  /** The run on the latest data, whose size sets how many more are made. */
  run: Run;
  /** Whether the result on that data is the same as on the latest. */
  isSameOn: (market: Market) => boolean;
  /** True for a row that is known to matter without another run. */
  isCertain?: (row: ChangedRow) => boolean;
}

/** A price is certain to matter if a day's level changed, and used it, and valued the security differently. */
export function pricedIn(before: Run, after: Run, changed: readonly Day[]): (row: ChangedRow) => boolean {
  const days = new Set(changed);
  const linesOn = memoize((day: Day) =>
    [before, after].map((run) => {
      const position = run.days.indexOf(day);
      const lines = position < 0 ? [] : run.formula.lines(run.breakdown(position));
      return new Map(
        lines.flatMap((line) => (typeof line.of === 'string' || !line.priced ? [] : [[line.of.id, line] as const])),
      );
    }),
  );
  return (row) => {
    const { table, day, latest } = row;
    if ((table !== 'prices' && table !== 'closes') || day === null || !days.has(day)) return false;
    // The earlier run may end before the day, and then cannot say how a row that has changed since was valued.
    if (row.before && day > before.end) return false;
    const [old, now] = linesOn(day).map((lines) => lines.get(after.pricer.market.currentId(String(latest.cells.id))));
    const uses = (line: LevelLine | undefined, version: Version | undefined): boolean =>
      line?.priced?.date === day &&
      line.priced.source === version?.source &&
      line.priced.line === version.line &&
      (line.priced.fixing ?? null) === (version.cells.fixing ?? null);
    return old?.price !== now?.price && (uses(now, row.after) || uses(old, row.before));
  };
}

/** Rows of one table that change in the same columns tend to matter alike. */
function split(rows: readonly ChangedRow[]): ChangedRow[][] {
  const kindOf = ({ table, before, after }: ChangedRow): string =>
    `${table} ${Object.keys(after?.cells ?? {})
      .filter((column) => before?.cells[column] !== after?.cells[column])
      .join()}`;
  const kinds = [...Map.groupBy(rows, kindOf).values()];
  if (kinds.length > 1) return kinds;
  const half = Math.ceil(rows.length / 2);
  return [rows.slice(0, half), rows.slice(half)];
}

/**
 * Takes rows back to what they were, and drops those that leave the result as it is. They stay taken back, so
 * that of two rows that each suffice, one remains. Many rows are tried in ever smaller groups until the runs are used up:
 * `untested` counts the rows that remain in a group, of which only some need matter.
 */
export function rowsWithEffect(
  session: Session,
  rows: readonly ChangedRow[],
  { run, isSameOn, isCertain = () => false }: Trial,
): { rows: ChangedRow[]; untested: number } {
  const now = session.workspace.marketData(session.revision);
  const size = (run.whole ?? run).days.length * (run.rebalances[0]?.lookedAt.length ?? 1);
  let runsLeft = Math.max(LEAST_RUNS, Math.min(MOST_RUNS, Math.floor(WORK / size)));
  let idle: ChangedRow[] = [];
  let groups = [rows.filter((row) => !isCertain(row))].filter(({ length }) => length > 0);
  for (; groups.length > 0 && runsLeft > 0; runsLeft -= 1) {
    const [group, ...others] = groups;
    const tried = [...idle, ...group];
    groups = others;
    if (orFailure(() => isSameOn(session.market().over(withoutChanges(now, tried)))) === true) idle = tried;
    else if (group.length > 1) groups.push(...split(group));
    if (groups.flat().length < runsLeft) groups = groups.flat().map((row) => [row]);
  }
  const dropped = new Set(idle);
  return { rows: rows.filter((row) => !dropped.has(row)), untested: groups.flat().length };
}
