import { periodChanges, seriesOf } from '../../core/analysis/performance.ts';
import { addMonths, iso, isoOrNull } from '../../core/dates/day.ts';
import { nextRebalance } from '../../core/dates/schedule.ts';
import { Failure } from '../../core/failure.ts';
import { type Definition, formulaOf } from '../../core/formulas/registry.ts';
import type { TableName } from '../../core/market/rows.ts';
import { Shortfall } from '../../core/market/shortfall.ts';
import type { Progress } from '../../core/progress.ts';
import { caveatsOf } from '../../core/run/caveats.ts';
import { decisionsTo } from '../../core/run/decisions/decision.ts';
import { pricedDays } from '../../core/run/priced-days.ts';
import { calculateIndex, type IndexRun } from '../runs/calculate-index.ts';
import { decisionsOf } from '../runs/decisions.ts';
import { definitionOf } from '../runs/definition-of.ts';
import { runOf } from '../runs/run-cache.ts';
import type { RunRequest } from '../runs/run-request.ts';
import { indicesOf } from '../runs/indices.ts';
import type { Session } from '../session.ts';
import { identityOf } from './identity.ts';
import { type Need, needsOf } from './needs.ts';

export interface Latest {
  day: string;
  level: number;
  /** Fractions; for a yield, percentage points. */
  dayChange: number | null;
  yearToDate: number | null;
  oneYear: number | null;
  /** The last year's levels, thinned out. */
  spark: number[];
  nextSelection: string | null;
  nextRebalance: string | null;
  warnings: string[];
  /** Short caveats to show beside the level. */
  caveats: string[];
  hasArbitraryScale: boolean;
}

export interface Lacking {
  message: string;
  remedy: string;
  tables: readonly TableName[];
  /** The dates of the index's history, for which it needs data. */
  historyStart: string | null;
  /** The files that it waits for. Empty where no file is known to help. */
  needs: Need[];
  /** Whether it could be approximated, by assuming that its bonds are large enough. */
  mayAssume: boolean;
}

export type IndexSummary = { id: string } & ({ latest: Latest; lacking: null } | { latest: null; lacking: Lacking });

export interface SummariesRequest {
  family: string;
  /** Set to approximate the yields whose bonds have no amounts. */
  amounts?: 'assumed' | undefined;
}

const SPARK_POINTS = 60;

/** A yield does not depend on earlier days, so calculating a little over a year is enough here. */
function recentRun(session: Session, request: RunRequest, progress: Progress): IndexRun {
  const { definition } = definitionOf(session, request);
  const priced = formulaOf(definition).chains ? [] : pricedDays(definition, session.market());
  if (priced instanceof Shortfall) throw priced;
  const ends = decisionsTo('end', decisionsOf(session, definition)).map(({ date }) => date);
  const to = priced.findLast((day) => ends.every((end) => day <= end));
  try {
    if (to !== undefined)
      return calculateIndex(session, definition, { from: Math.max(priced[0], addMonths(to, -12) - 7), to }, progress);
  } catch (error) {
    // The index may have levels only before that year, so fall back to the full run.
    if (!(error instanceof Shortfall)) throw error;
  }
  return runOf(session, request, progress);
}

function latestOf({ run, notices, hasArbitraryScale }: IndexRun): Latest {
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
    oneYear: change('1 year'),
    spark: year
      .filter((_level, position) => (year.length - 1 - position) % every === 0)
      .map(({ unrounded }) => unrounded),
    nextSelection: isoOrNull(next?.selectionDay ?? null),
    nextRebalance: isoOrNull(next?.rebalanceDay ?? null),
    warnings: notices.filter(({ kind }) => kind === 'warning').map(({ text }) => text),
    caveats: caveatsOf(run),
    hasArbitraryScale,
  };
}

function summaryOf(session: Session, definition: Definition, assumes: boolean, progress: Progress): IndexSummary {
  const { id, canAssumeAmounts: canAssume } = identityOf(definition);
  try {
    const request = { index: id, ...(assumes && canAssume && { set: { unknown_amounts: 'large-enough' } }) };
    return { id, latest: latestOf(recentRun(session, request, progress)), lacking: null };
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
        needs: error instanceof Shortfall ? needsOf(definition, session.market(), error) : [],
        mayAssume: canAssume && tables.includes('amounts'),
      },
    };
  }
}

/** A family at a time, so that the list fills as the results come. */
export function familySummaries(
  session: Session,
  { family, amounts }: SummariesRequest,
  progress: Progress,
): IndexSummary[] {
  return indicesOf(session)
    .filter((definition) => definition.family === family)
    .map((definition) => summaryOf(session, definition, amounts === 'assumed', progress));
}
