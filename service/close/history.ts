// What the close needs of an index's history, kept for as long as the revision is: a run itself is too large to keep for all.
import { selectionsOf } from '../../core/analysis/rebalance-changes.ts';
import { type DayException, dayFacts, type DayFacts } from '../../core/close/day-facts.ts';
import { type Input, pricedWeight } from '../../core/close/priced-weight.ts';
import { type Day, lastOnOrBefore } from '../../core/dates/day.ts';
import { termsExceptions } from '../../core/exceptions/changed-terms.ts';
import { exceptionsOn } from '../../core/exceptions/exceptions.ts';
import { HISTORY_DAYS } from '../../core/exceptions/series.ts';
import { Failure, orFailure } from '../../core/failure.ts';
import type { Progress } from '../../core/progress.ts';
import { type Run, selectionInForce } from '../../core/run/run.ts';
import type { OfficialLevel } from '../../data/audit/official-runs.ts';
import { recordedLevels } from '../../data/close/closed-days.ts';
import { type LevelChange, levelChanges, levelsOf } from '../audit/level-changes.ts';
import { perRevision } from '../audit/per-revision.ts';
import { runOf } from '../runs/run-cache.ts';
import { indexDefinition } from '../runs/indices.ts';
import type { Session } from '../session.ts';
import { continuedOf } from '../audit/checkpoints/continued.ts';
import { marketFrom } from '../audit/checkpoints/recent-market.ts';

const DAYS_KEPT = 2000;

export function historyOf(session: Session, index: string, progress: Progress): Run | Failure {
  const run = orFailure(() => runOf(session, { index }, progress).run);
  if (run instanceof Failure && ['cancelled', 'bad-workspace'].includes(run.code)) throw run;
  return run;
}

/** A run that shows `day` and the days after it: from a checkpoint if one holds, and otherwise the whole history. */
export function historyFrom(session: Session, index: string, day: Day, progress: Progress): Run | Failure {
  return continuedOf(session, index, day, progress)?.run ?? historyOf(session, index, progress);
}

export interface Outline {
  /** The first day of the history with a level. */
  first: Day;
  /** From the day that was asked for, or earlier. */
  days: readonly Day[];
  /** Why a business day of the run has no level. */
  missing: ReadonlyMap<Day, string>;
}

function outline({ days, missing }: Run, first = days[0]): Outline {
  return { first, days, missing: new Map(missing.map(({ day, cause }) => [day, cause.message])) };
}

const outlines = perRevision<(Outline & { levels: OfficialLevel[] }) | Failure>(DAYS_KEPT);

function wholeOutline(session: Session, index: string, progress: Progress): ReturnType<typeof outlines> {
  return outlines(session, [index], () => {
    const run = historyOf(session, index, progress);
    return run instanceof Failure ? run : { ...outline(run), levels: levelsOf(run) };
  });
}

export function outlineOf(session: Session, index: string, day: Day, progress: Progress): Outline | Failure {
  const continued = continuedOf(session, index, day, progress);
  return continued ? outline(continued.run, continued.checkpoint.firstLevel) : wholeOutline(session, index, progress);
}

const exceptions = perRevision<DayException[]>(DAYS_KEPT);

export function exceptionsOfDay(session: Session, day: Day): DayException[] {
  return exceptions(session, [day], () => {
    const market = marketFrom(session, day - HISTORY_DAYS);
    return [...termsExceptions(market, day), ...exceptionsOn(market, day)];
  });
}

function lastOn(session: Session, index: string, day: Day, progress: Progress): [Run, position: number] {
  const run = historyFrom(session, index, day, progress);
  if (run instanceof Failure) throw run;
  return [run, lastOnOrBefore(run.days, day)];
}

const facts = perRevision<DayFacts>(DAYS_KEPT);

/** For a day that has a level. */
export function factsOf(session: Session, index: string, day: Day, progress: Progress): DayFacts {
  return facts(session, [index, day], () =>
    dayFacts(...lastOn(session, index, day, progress), exceptionsOfDay(session, day)),
  );
}

const awaited = perRevision<Input[]>(DAYS_KEPT);

/** For a day after the index's last level: what its last holdings would need. */
export function awaitedInputs(session: Session, index: string, day: Day, progress: Progress): Input[] {
  return awaited(session, [index, day], () =>
    pricedWeight(...lastOn(session, index, day, progress), day).inputs.filter(({ kind }) => kind === 'price'),
  );
}

/** Empty while the index cannot be calculated at all: its closed days then stand, and Today says why it has no level. */
export function changedDays(session: Session, index: string, progress: Progress): LevelChange[] {
  const { closedDays } = session.workspace;
  if (closedDays.lastDate(index) === undefined || continuedOf(session, index, Infinity, progress)) return [];
  const [closed, whole] = [closedDays.of(index), wholeOutline(session, index, progress)];
  if (whole instanceof Failure) return [];
  return levelChanges(
    indexDefinition(session, index).definition,
    recordedLevels(closed.values()),
    whole.levels.filter(({ date }) => closed.has(date)),
  );
}

const behind = perRevision<Day[]>(DAYS_KEPT);

/** The earlier days with a level that set a day's holdings and its change. */
export function daysBehind(session: Session, index: string, day: Day, progress: Progress): Day[] {
  return behind(session, [index, day], () => {
    const run = historyOf(session, index, progress);
    if (run instanceof Failure) throw run;
    const { selectionDay, rebalanceDay } = selectionInForce(run, day);
    return [...new Set([selectionDay, rebalanceDay, run.days[lastOnOrBefore(run.days, day) - 1]])].filter(
      (each) => each < day && run.days.includes(each),
    );
  });
}

/** The days with a level, from `first` to `last`, on which the holdings after `last` were selected or took effect; and `last` itself. */
export function daysAhead(session: Session, index: string, [first, last]: [Day, Day], progress: Progress): Day[] {
  const run = historyFrom(session, index, last, progress);
  if (run instanceof Failure) return [];
  const selections = selectionsOf(run);
  const inForce = selections.findLastIndex(({ rebalanceDay }) => rebalanceDay <= last);
  const days = selections
    .slice(Math.max(0, inForce))
    .flatMap(({ selectionDay, rebalanceDay }) => [selectionDay, rebalanceDay]);
  return [...new Set([...days, last])].filter((day) => {
    const outline = day >= first && day <= last && outlineOf(session, index, day, progress);
    return outline !== false && !(outline instanceof Failure) && outline.days.includes(day);
  });
}
