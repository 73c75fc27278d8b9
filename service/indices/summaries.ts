import { periodChanges } from '../../core/analysis/performance.ts';
import { pricedDays } from '../../core/analysis/priced-days.ts';
import { addMonths, iso, isoOrNull } from '../../core/dates/day.ts';
import { nextRebalance } from '../../core/dates/schedule.ts';
import { decisionsTo } from '../../core/decisions/decision.ts';
import type { Definition } from '../../core/definition/schema.ts';
import { Failure } from '../../core/failure.ts';
import type { TableName } from '../../core/market/rows.ts';
import { Shortfall } from '../../core/market/shortfall.ts';
import type { Progress } from '../../core/progress.ts';
import { builtInDefinitions } from '../../data/definitions.ts';
import { calculateIndex } from '../reviews/calculate-index.ts';
import { decisionsOf } from '../reviews/decisions.ts';
import type { Calculated } from '../runs/calculate.ts';
import type { Session } from '../session.ts';
import { runOf } from './run-cache.ts';
import { seriesOf } from './series.ts';

export interface Latest {
  day: string;
  level: number;
  /** Fractions; for a yield, percentage points. */
  dayChange: number | null;
  yearToDate: number | null;
  /** The last year's levels, thinned out. */
  spark: number[];
  nextSelection: string | null;
  nextRebalance: string | null;
  warnings: string[];
}

export interface Lacking {
  message: string;
  remedy: string;
  tables: readonly TableName[];
  /** The dates for which the index has a history, and so wants data. */
  historyStart: string | null;
}

export type IndexSummary = { id: string } & ({ latest: Latest; lacking: null } | { latest: null; lacking: Lacking });

const SPARK_POINTS = 60;

/** A yield needs no earlier day, so a little over a year of it is enough here. */
function recentRun(session: Session, definition: Definition, progress: Progress): Calculated {
  const priced = definition.formula === 'yield' ? pricedDays(definition, session.market()) : [];
  if (priced instanceof Shortfall) throw priced;
  const ends = decisionsTo('end', decisionsOf(session, definition)).map(({ date }) => date);
  const to = priced.findLast((day) => ends.every((end) => day <= end));
  try {
    if (to !== undefined)
      return calculateIndex(session, definition, { from: Math.max(priced[0], addMonths(to, -12) - 7), to }, progress);
  } catch (error) {
    // Its levels may all lie further back.
    if (!(error instanceof Shortfall)) throw error;
  }
  return runOf(session, { index: definition.id }, progress);
}

function latestOf({ run, notices }: Calculated): Latest {
  const last = run.levels[run.levels.length - 1];
  const changes = periodChanges(seriesOf(run));
  const change = (label: string): number | null => changes.find((period) => period.label === label)?.change ?? null;
  const year = run.levels.filter(({ day }) => day >= addMonths(last.day, -12));
  const every = Math.ceil(year.length / SPARK_POINTS);
  const due = nextRebalance(run.rulebook.schedule, run.calendar, run.end);
  const next = due && decisionsTo('end', run.decisions).every(({ date }) => date >= due.rebalanceDay) ? due : undefined;
  return {
    day: iso(last.day),
    level: last.published,
    dayChange: change('1 day'),
    yearToDate: change('Year to date'),
    spark: year
      .filter((_level, position) => (year.length - 1 - position) % every === 0)
      .map(({ unrounded }) => unrounded),
    nextSelection: isoOrNull(next?.selectionDay ?? null),
    nextRebalance: isoOrNull(next?.rebalanceDay ?? null),
    warnings: notices.filter(({ kind }) => kind === 'warning').map(({ text }) => text),
  };
}

function summaryOf(session: Session, definition: Definition, progress: Progress): IndexSummary {
  const { id } = definition;
  try {
    return { id, latest: latestOf(recentRun(session, definition, progress)), lacking: null };
  } catch (error) {
    if (!(error instanceof Failure) || error.code === 'cancelled') throw error;
    const tables = error instanceof Shortfall ? error.tables : [];
    return {
      id,
      latest: null,
      lacking: {
        message: error.message,
        remedy: error.remedy,
        tables,
        historyStart: isoOrNull(definition.history_start ?? null),
      },
    };
  }
}

/** A family at a time, so that the list fills as the results come. */
export function familySummaries(session: Session, { family }: { family: string }, progress: Progress): IndexSummary[] {
  return builtInDefinitions()
    .filter((definition) => definition.family === family)
    .map((definition) => summaryOf(session, definition, progress));
}
