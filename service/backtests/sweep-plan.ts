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
import type { Market } from '../../core/market/market.ts';
import { lazy } from '../../core/memoize.ts';
import type { Progress } from '../../core/progress.ts';
import { unbrokenPrices } from '../../core/run/coverage.ts';
import { runDates } from '../../core/run/dates.ts';
import { counted } from '../../core/words.ts';
import { definitionInText, readOnce } from '../../data/definitions.ts';
import { calculate, type Calculated, type Dates } from '../runs/calculate.ts';
import { approvedFor, changesTheIndex } from '../runs/decisions.ts';
import { datesOf, definitionOf } from '../runs/definition-of.ts';
import type { RunRequest } from '../runs/run-request.ts';
import { supersededIn } from '../runs/what-if-rules.ts';
import type { Session } from '../session.ts';
import { axesOf, type Axis } from './sweep-values.ts';

/** Everything a worker needs to calculate consistently, even if the workspace changes meanwhile. */
export interface SweepRequest {
  workspace: string;
  revision: number;
  file: DefinitionFile;
  asked: Dates;
  /** `usual` is the parameter's value in the reference. */
  axes: (Axis & { usual: string })[];
  /** What is known against the rules of every point. */
  warnings: string[];
  /** Why the reference differs from the index of its name. */
  cautions: string[];
}

/** What every point is measured on. */
export interface SweepPlan {
  from: Day;
  to: Day;
  /** The levels of the unchanged index; or its error message. */
  reference: Series | string;
  statistics: Statistic[];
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

export function sweepRequestOf(
  session: Session,
  { definition, yaml }: ParsedDefinition,
  { vary, from, to }: Dates & { vary: readonly string[] },
): SweepRequest {
  const file = readOnce({ name: definition.id, text: yaml() });
  const axes = axesOf(vary).map((axis) => {
    const usual = shownValue(definition.parameters[axis.parameter]);
    // A name that is unknown, or that no rule uses, is refused here once rather than at every point.
    definitionInText(file, { [axis.parameter]: usual });
    return { ...axis, usual };
  });
  const decided = approvedFor(session, definition.id).filter(({ terms }) => changesTheIndex(terms)).length;
  const cautions =
    decided === 0
      ? []
      : [
          `These runs are backtests, so they leave out the committee's ${counted(decided, 'decision')} on ${definition.id}.`,
        ];
  const warnings = [supersededIn(session, definition, true)?.text ?? []].flat();
  return {
    workspace: session.workspace.path,
    revision: session.revision,
    file,
    axes,
    asked: { from, to },
    warnings,
    cautions,
  };
}

export function requestSweep(session: Session, request: RunRequest & { vary: string[] }): SweepRequest {
  return sweepRequestOf(session, definitionOf(session, request), { ...datesOf(session, request), vary: request.vary });
}

/** `known` are the warnings that every point carries. */
function measured(
  { run, notices }: Calculated,
  plan: SweepPlan,
  known: readonly string[],
): Omit<SweepPoint, 'settings'> {
  const reference = typeof plan.reference === 'string' ? seriesOf(run) : plan.reference;
  const days = commonDays([run, reference]);
  if (days.length === 0)
    throw new Failure('missing-data', 'It has no level on any day of the reference.', 'Choose other dates.');
  const lacking = reference.days.length - days.length;
  const figures = {
    ...measure(run, onDays(seriesOf(run), days), onDays(reference, days)),
    ...changesOver(seriesOf(run), plan.periods),
  };
  const hindsight = hindsightWarnings(run, notices);
  return {
    statistics: Object.fromEntries(plan.statistics.map(({ name }) => [name, figures[name]])),
    problem:
      lacking === 0
        ? null
        : `It has no level on ${counted(lacking, 'day')} of the reference, and is measured on ${counted(days.length, 'day')} from ${iso(days[0])} to ${iso(days[days.length - 1])}.`,
    warnings: [
      ...new Set([...known, ...hindsight, ...notices.flatMap(({ kind, text }) => (kind === 'warning' ? text : []))]),
    ],
    hindsight,
  };
}

type Span = Pick<SweepPlan, 'from' | 'to'>;

/** The calculations of one sweep, on one thread. */
export class Sweeper {
  readonly #market: Market;
  readonly #request: SweepRequest;
  #ahead: { key: string; calculated: Calculated } | undefined;

  constructor(session: Session, request: SweepRequest) {
    this.#market = session.at(request.revision).market();
    this.#request = request;
  }

  readonly #span = lazy((): Span => {
    const { file, asked } = this.#request;
    // Caps are ignored here: they do not affect the available dates, and may be what makes the index fail.
    const { from, to } = runDates(
      { ...definitionInText(file).definition, caps: [] },
      this.#market,
      asked.from,
      asked.to,
    );
    return { from, to };
  });

  /** `#span` makes every selection, so the whole range of the prices is tried first. It is right if the index runs over it. */
  readonly #likelySpan = lazy((): Span => {
    const { definition } = definitionInText(this.#request.file);
    const { from, to } = this.#request.asked;
    const whole = from === undefined && formulaOf(definition).chains && unbrokenPrices(definition, this.#market);
    return whole && whole.from <= (to ?? whole.to) ? { from: whole.from, to: to ?? whole.to } : this.#span();
  });

  /** Runs the unchanged index. */
  plan(progress: Progress): SweepPlan {
    const { definition } = definitionInText(this.#request.file);
    const over = (span: Span): Span & Pick<SweepPlan, 'reference'> => ({
      ...span,
      reference: resultOrMessage(() => seriesOf(this.#run({}, span, progress, true).run)),
    });
    const likely = over(this.#likelySpan());
    const { from, to, reference } = typeof likely.reference === 'string' ? over(this.#span()) : likely;
    // A yield may have no level at either end of those dates.
    const days =
      typeof reference === 'string'
        ? this.#market.calendars.join(definition.calendar).businessDays(from, to)
        : reference.days;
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
    return { from: days[0], to: days[days.length - 1], reference, statistics, periods };
  }

  /** Runs a point on the dates that the plan is likely to have, while another thread makes it. */
  runAhead(settings: Settings, progress: Progress): void {
    resultOrMessage(() => this.#run(settings, this.#likelySpan(), progress, true));
  }

  /** A point that cannot be calculated is returned with its problem. */
  point(plan: SweepPlan, settings: Settings, progress: Progress): SweepPoint {
    const { warnings } = this.#request;
    const point = resultOrMessage(() => measured(this.#run(settings, plan, progress), plan, warnings));
    return typeof point === 'string'
      ? { settings, statistics: null, problem: point, warnings, hindsight: [] }
      : { settings, ...point };
  }

  /** A run that is made ahead of its point is kept for the next call. */
  #run(settings: Settings, { from, to }: Span, progress: Progress, isAhead = false): Calculated {
    const { definition } = definitionInText(this.#request.file, settings);
    const key = JSON.stringify([definition.parameters, from, to]);
    const kept = this.#ahead?.key === key ? this.#ahead.calculated : undefined;
    this.#ahead = undefined;
    const calculated = kept ?? calculate(definition, this.#market, { from, to }, progress);
    if (isAhead) this.#ahead = { key, calculated };
    return calculated;
  }
}
