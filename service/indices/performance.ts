import { levelFigures } from '../../core/analysis/level-figures.ts';
import {
  annualReturn,
  drawdowns,
  monthlyChanges,
  oneDayChanges,
  periodsOf,
  seriesOf,
  volatilityOf,
  type YearOfMonths,
} from '../../core/analysis/performance.ts';
import { type Day, iso, isoOrNull } from '../../core/dates/day.ts';
import { Failure, orFailure } from '../../core/failure.ts';
import { isHedged } from '../../core/formulas/hedge.ts';
import type { LevelFigures } from '../../core/formulas/formula.ts';
import type { Progress } from '../../core/progress.ts';
import { caveatsOf } from '../../core/run/caveats.ts';
import type { Notice } from '../../core/run/notices.ts';
import type { Run } from '../../core/run/run.ts';
import { counted } from '../../core/words.ts';
import { builtInDefinitions } from '../../data/definitions.ts';
import { shownRunOf } from '../runs/run-cache.ts';
import type { RunRequest } from '../runs/run-request.ts';
import type { Session } from '../session.ts';

export interface RunOverview {
  from: string;
  to: string;
  notices: Notice[];
  /** Short caveats to show beside the level. */
  caveats: string[];
  /** Its levels are not those of the index's history. */
  restarts: boolean;
  hasArbitraryScale: boolean;
}

export function runOverview(session: Session, request: RunRequest, progress: Progress): RunOverview {
  const { run, notices, restarts, hasArbitraryScale } = shownRunOf(session, request, progress);
  return { from: iso(run.start), to: iso(run.end), notices, caveats: caveatsOf(run), restarts, hasArbitraryScale };
}

export interface DailyLevel {
  day: string;
  /** Null on a day without a level. */
  level: number | null;
  unrounded: number | null;
  change: number | null;
  drawdown: number | null;
  /** What is special about the day. */
  remark: string;
}

export interface Performance {
  id: string;
  name: string;
  days: DailyLevel[];
  periods: { label: string; from: string | null; change: number | null }[];
  years: YearOfMonths[];
  annualReturn: number | null;
  volatility: number | null;
  worstDrawdown: { day: string; depth: number } | null;
  latest: LevelFigures;
}

function remarks(run: Run): (day: Day) => string {
  const stale = Map.groupBy(run.stale, ({ day }) => day);
  const rebalances = new Set(
    run.definition.schedule.rule === 'daily' ? [] : run.rebalances.map(({ rebalanceDay }) => rebalanceDay),
  );
  return (day) => {
    const carried = [
      ...Map.groupBy(stale.get(day) ?? [], ({ kind }) => (kind === 'price' ? 'stale price' : 'stale FX rate')),
    ];
    return [
      ...(rebalances.has(day) ? ['Rebalance'] : []),
      ...carried.map(([what, entries]) => counted(entries.length, what)),
    ].join('; ');
  };
}

function performanceOf(run: Run, restarts = false): Performance {
  const series = seriesOf(run);
  const changes = oneDayChanges(seriesOf(run.whole ?? run)).slice(-run.days.length);
  const { compounds } = series.unit;
  const depths = compounds ? drawdowns(series.levels) : [];
  const worst = depths.reduce((deepest, depth, position) => (depth < depths[deepest] ? position : deepest), 0);
  const remark = remarks(run);
  const levels = run.levels.map(({ day, published, unrounded }, position): DailyLevel => {
    return {
      day: iso(day),
      level: published,
      unrounded,
      change: changes[position],
      drawdown: depths.at(position) ?? null,
      remark: remark(day),
    };
  });
  const missing = run.missing.map(({ day, cause }): DailyLevel => ({
    day: iso(day),
    level: null,
    unrounded: null,
    change: null,
    drawdown: null,
    remark: `No level. ${cause.message}`,
  }));
  return {
    id: run.definition.id,
    name: run.definition.name,
    days: [...levels, ...missing].sort((a, b) => (a.day < b.day ? -1 : 1)),
    periods: periodsOf(run, restarts).map((period) => ({ ...period, from: isoOrNull(period.from) })),
    years: monthlyChanges(series),
    annualReturn: compounds ? annualReturn(series, run.calendar) : null,
    volatility: volatilityOf(series),
    worstDrawdown: compounds ? { day: iso(run.days[worst]), depth: depths[worst] } : null,
    latest: levelFigures(run, run.days.length - 1),
  };
}

export function indexPerformance(session: Session, request: RunRequest, progress: Progress): Performance {
  const { run, restarts } = shownRunOf(session, request, progress);
  return performanceOf(run, restarts);
}

/** The same index with the currency hedge taken off or put on. */
export interface HedgeTwin {
  id: string;
  isHedged: boolean;
  performance: Performance | null;
  /** Why it cannot be calculated for these dates. */
  lacking: string | null;
}

export function hedgeTwin(session: Session, request: RunRequest, progress: Progress): HedgeTwin | null {
  const { run, restarts } = shownRunOf(session, request, progress);
  const own = run.definition;
  const twin = builtInDefinitions().find((other) =>
    isHedged(own) ? other.id === own.extends && !isHedged(other) : other.extends === own.id && isHedged(other),
  );
  if (!twin) return null;
  const found = { id: twin.id, isHedged: isHedged(twin) };
  try {
    const twinFrom = (from: Day | undefined): Run =>
      shownRunOf(session, { ...request, index: twin.id, from, since: run.start, to: run.end }, progress).run;
    // Beside a history goes the twin's own history, if that covers the same days.
    const history = restarts ? null : orFailure(() => twinFrom(undefined));
    const covers = history && !(history instanceof Failure) && history.start === run.start;
    const other = covers ? history : twinFrom((run.whole ?? run).start);
    return { ...found, performance: performanceOf(other), lacking: null };
  } catch (error) {
    if (!(error instanceof Failure) || error.code !== 'missing-data') throw error;
    return { ...found, performance: null, lacking: `${error.message} ${error.remedy}` };
  }
}
