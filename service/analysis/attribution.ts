import { attribute, type Attribution, type Period } from '../../core/analysis/attribution/attribution.ts';
import { type Grouping, groupingsOf } from '../../core/analysis/attribution/groupings.ts';
import { periodChanges, seriesOf } from '../../core/analysis/performance.ts';
import { iso } from '../../core/dates/day.ts';
import { type Part, PART_NAMES } from '../../core/formulas/contribution.ts';
import { sum } from '../../core/numbers/sums.ts';
import { highest } from '../../core/order.ts';
import type { Progress } from '../../core/progress.ts';
import { runOf } from '../runs/run-cache.ts';
import { resultCsv } from '../runs/run-files.ts';
import type { RunRequest } from '../runs/run-request.ts';
import type { Session } from '../session.ts';

export interface AttributionRow {
  name: string;
  id: string | null;
  weight: number;
  parts: number[];
  total: number;
}

/** Figures are fractions of the first level; for a yield, percentage points. */
export interface AttributionView extends Pick<Attribution, 'firstLevel' | 'lastLevel' | 'change' | 'parts' | 'totals'> {
  from: string;
  to: string;
  names: string[];
  by: Grouping;
  groupings: readonly Grouping[];
  /** The standard periods that fit in the run. Each ends on `lastDay`. */
  presets: { label: string; since: string }[];
  lastDay: string;
  rows: AttributionRow[];
  path: { day: string; parts: number[]; change: number }[];
}

function rowsOf({ groups }: Attribution): AttributionRow[] {
  return groups.map(({ security, ...group }) => ({ ...group, id: security?.id ?? null }));
}

export function attributionView(
  session: Session,
  request: RunRequest & Period & { by?: Grouping | undefined },
  progress: Progress,
): AttributionView {
  const { run } = runOf(session, request, progress);
  const by = request.by ?? 'security';
  const attribution = attribute(run, by, request, progress);
  const { from, to, firstLevel, lastLevel, change, parts, totals, path } = attribution;
  return {
    ...{ from: iso(from), to: iso(to), firstLevel, lastLevel, change, parts, totals, by },
    names: parts.map((part) => PART_NAMES[part]),
    groupings: groupingsOf(run),
    presets: periodChanges(seriesOf(run)).flatMap(({ label, from: since }) =>
      since === null ? [] : { label, since: iso(since) },
    ),
    lastDay: iso(run.days[run.days.length - 1]),
    // A few of many securities are in sight, and the worst matter as much as the best.
    rows: by === 'security' ? rowsOf(attribution).sort(highest(({ total }) => Math.abs(total))) : rowsOf(attribution),
    path: path.map((each) => ({ ...each, day: iso(each.day) })),
  };
}

/** A return's parts are fractions, and a yield's are basis points. */
function unitOf(parts: readonly Part[]): { factor: number; suffix: string } {
  return parts.includes('yields') ? { factor: 100, suffix: '_bp' } : { factor: 1, suffix: '' };
}

/** One row for each group, and a last one for the whole index. */
export function attributionCsv(attribution: Attribution, simulated: boolean): string {
  const { from, to, parts, totals } = attribution;
  const { factor, suffix } = unitOf(parts);
  const rows = rowsOf(attribution);
  const whole = {
    name: 'Total',
    id: null,
    weight: sum(rows, ({ weight }) => weight),
    parts: totals,
    total: sum(totals, (total) => total),
  };
  return resultCsv(
    ['from', 'to', 'group', 'id', 'weight', ...[...parts, 'total'].map((part) => part + suffix)],
    [...rows, whole].map((row) => [
      iso(from),
      iso(to),
      row.name,
      row.id,
      row.weight,
      ...[...row.parts, row.total].map((value) => value * factor),
    ]),
    simulated,
  );
}

/** The parts, and the index's own change, from the first close to each day. */
export function attributionPathCsv({ parts, path }: Attribution, simulated: boolean): string {
  const { factor, suffix } = unitOf(parts);
  return resultCsv(
    ['date', ...[...parts, 'index'].map((part) => part + suffix)],
    path.map((each) => [iso(each.day), ...[...each.parts, each.change].map((value) => value * factor)]),
    simulated,
  );
}
