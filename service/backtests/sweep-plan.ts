import { commonDays, onDays } from '../../core/analysis/comparison.ts';
import { hindsightWarnings } from '../../core/analysis/hindsight.ts';
import { type Series, seriesOf } from '../../core/analysis/performance.ts';
import { measure, type Measured, type Statistic, statisticsFor } from '../../core/analysis/statistics.ts';
import { changesOver, type SubPeriod, subPeriodsOf } from '../../core/analysis/sub-periods.ts';
import { type Day, iso } from '../../core/dates/day.ts';
import type { DefinitionFile } from '../../core/definition/document.ts';
import type { Settings } from '../../core/definition/parameters.ts';
import type { ParsedDefinition } from '../../core/definition/parse.ts';
import { shownValue } from '../../core/definition/rules-in-words.ts';
import { Failure } from '../../core/failure.ts';
import { formulaOf } from '../../core/formulas/registry.ts';
import type { Progress } from '../../core/progress.ts';
import { runDates } from '../../core/run/dates.ts';
import { counted } from '../../core/words.ts';
import { definitionInText } from '../../data/definitions.ts';
import { calculate, type Dates } from '../runs/calculate.ts';
import { datesOf, definitionOf } from '../runs/definition-of.ts';
import type { RunRequest } from '../runs/run-request.ts';
import { supersededIn } from '../runs/what-if-rules.ts';
import type { Session } from '../session.ts';
import { axesOf, type Axis } from './sweep-values.ts';

/** Everything a worker needs to calculate any point consistently, even if the workspace changes meanwhile. */
export interface SweepPlan {
  workspace: string;
  revision: number;
  file: DefinitionFile;
  from: Day;
  to: Day;
  /** `usual` is the parameter's value in the reference. */
  axes: (Axis & { usual: string })[];
  /** The levels of the unchanged index, against which each point is measured; or its error message. */
  reference: Series | string;
  statistics: Statistic[];
  /** What is known against the rules of every point. */
  warnings: string[];
  /** The halves and calendar years. They are among the statistics too. */
  periods: SubPeriod[];
}

export interface SweepPoint {
  settings: Settings;
  /** Null if it failed. */
  statistics: Measured | null;
  /** Why it failed, or why its figures are not comparable with the others. */
  problem: string | null;
  warnings: string[];
  /** Those of the warnings that say it knew the future. */
  hindsight: string[];
}

/** Returns a failure's message, since a sweep may be a search for the values at which an index can run. */
function resultOrMessage<Result>(work: () => Result): Result | string {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Failure) || error.code === 'cancelled' || error.code === 'bad-workspace') throw error;
    return `${error.message} ${error.remedy}`;
  }
}

export function sweepPlanOf(
  session: Session,
  { definition, yaml }: ParsedDefinition,
  { vary, ...dates }: Dates & { vary: readonly string[] },
  progress: Progress,
): SweepPlan {
  const file = { name: definition.id, text: yaml() };
  const axes = axesOf(vary).map((axis) => {
    const usual = shownValue(definition.parameters[axis.parameter]);
    // A name that is unknown, or that no rule uses, is refused here once rather than at every point.
    definitionInText(file, { [axis.parameter]: usual });
    return { ...axis, usual };
  });
  const market = session.market();
  // Caps are ignored here: they do not affect the available dates, and may be what makes the index fail.
  const { from, to } = runDates({ ...definition, caps: [] }, market, dates.from, dates.to);
  const reference = resultOrMessage(() => seriesOf(calculate(definition, market, { from, to }, progress).run));
  // A yield may have no level at either end of those dates.
  const days =
    typeof reference === 'string' ? market.calendars.join(definition.calendar).businessDays(from, to) : reference.days;
  if (days.length === 0)
    throw new Failure(
      'missing-data',
      `${definition.id} has no business day from ${iso(from)} to ${iso(to)}.`,
      'Choose other dates.',
    );
  const { unit } = formulaOf(definition);
  const periods = subPeriodsOf(days, unit);
  const statistics = [...statisticsFor(unit), ...periods].filter(
    ({ isRelative }) => !isRelative || typeof reference !== 'string',
  );
  return {
    ...{ workspace: session.workspace.path, revision: session.revision, file, axes, reference },
    ...{ from: days[0], to: days[days.length - 1], statistics, periods },
    warnings: [supersededIn(session, definition, true)?.text ?? []].flat(),
  };
}

export function planSweep(session: Session, request: RunRequest & { vary: string[] }, progress: Progress): SweepPlan {
  const asked = { ...datesOf(session, request), vary: request.vary };
  return sweepPlanOf(session, definitionOf(session, request), asked, progress);
}

function calculatePoint(session: Session, plan: SweepPlan, settings: Settings, progress: Progress): SweepPoint {
  const { run, notices } = calculate(
    definitionInText(plan.file, settings).definition,
    session.market(),
    plan,
    progress,
  );
  const reference = typeof plan.reference === 'string' ? seriesOf(run) : plan.reference;
  const days = commonDays([run, reference]);
  if (days.length === 0)
    throw new Failure('missing-data', 'It has no level on any day of the reference.', 'Choose other dates.');
  const lacking = reference.days.length - days.length;
  const measured = {
    ...measure(run, onDays(seriesOf(run), days), onDays(reference, days)),
    ...changesOver(seriesOf(run), plan.periods),
  };
  const hindsight = hindsightWarnings(run, notices);
  return {
    settings,
    statistics: Object.fromEntries(plan.statistics.map(({ name }) => [name, measured[name]])),
    problem:
      lacking === 0
        ? null
        : `It has no level on ${counted(lacking, 'day')} of the reference, and is measured on ${counted(days.length, 'day')} from ${iso(days[0])} to ${iso(days[days.length - 1])}.`,
    warnings: [
      ...new Set([
        ...plan.warnings,
        ...hindsight,
        ...notices.flatMap(({ kind, text }) => (kind === 'warning' ? text : [])),
      ]),
    ],
    hindsight,
  };
}

/** A point that cannot be calculated is returned with its problem. */
export function sweepPoint(session: Session, plan: SweepPlan, settings: Settings, progress: Progress): SweepPoint {
  const point = resultOrMessage(() => calculatePoint(session, plan, settings, progress));
  return typeof point === 'string'
    ? { settings, statistics: null, problem: point, warnings: plan.warnings, hindsight: [] }
    : point;
}
