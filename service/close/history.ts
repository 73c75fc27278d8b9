// What the close needs of an index's history, kept for as long as the revision is: a run itself is too large to keep for all.
import { dayFacts, type DayFacts } from '../../core/close/day-facts.ts';
import { type Input, pricedWeight } from '../../core/close/priced-weight.ts';
import { WEEKDAYS } from '../../core/dates/calendars.ts';
import { type Day, lastOnOrBefore } from '../../core/dates/day.ts';
import type { PriceException } from '../../core/exceptions/exception.ts';
import { exceptionsOn } from '../../core/exceptions/exceptions.ts';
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

const DAYS_KEPT = 2000;

export function historyOf(session: Session, index: string, progress: Progress): Run | Failure {
  const run = orFailure(() => runOf(session, { index }, progress).run);
  if (run instanceof Failure && ['cancelled', 'bad-workspace'].includes(run.code)) throw run;
  return run;
}

export interface Outline {
  levels: OfficialLevel[];
  /** Why a business day of the run has no level. */
  missing: ReadonlyMap<Day, string>;
}

const outlines = perRevision<Outline | Failure>(DAYS_KEPT);

export function outlineOf(session: Session, index: string, progress: Progress): Outline | Failure {
  return outlines(session, [index], () => {
    const run = historyOf(session, index, progress);
    if (run instanceof Failure) return run;
    return { levels: levelsOf(run), missing: new Map(run.missing.map(({ day, cause }) => [day, cause.message])) };
  });
}

const exceptions = perRevision<PriceException[]>(DAYS_KEPT);

export function exceptionsOfDay(session: Session, day: Day): PriceException[] {
  return exceptions(session, [day], () => exceptionsOn(session.market(), day));
}

function lastOn(session: Session, index: string, day: Day, progress: Progress): [Run, position: number] {
  const run = historyOf(session, index, progress);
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

/** The last weekday with a bond's price or a stock's close. */
export function lastPricedDay(session: Session): Day {
  const { data } = session.market();
  const last = data
    .rows('closes')
    .reduce((latest, { date }) => Math.max(latest, date), data.priceSpan?.()?.last ?? -Infinity);
  if (Number.isFinite(last)) return WEEKDAYS.onOrBefore(last);
  throw new Failure(
    'missing-data',
    'The workspace has no prices, so there is no day to close.',
    'Import prices first.',
  );
}

/** Empty while the index cannot be calculated at all: its closed days then stand, and Today says why it has no level. */
export function changedDays(session: Session, index: string, progress: Progress): LevelChange[] {
  const closed = session.workspace.closedDays.of(index);
  const outline = closed.size === 0 ? undefined : outlineOf(session, index, progress);
  if (!outline || outline instanceof Failure) return [];
  return levelChanges(
    indexDefinition(session, index).definition,
    recordedLevels(closed.values()),
    outline.levels.filter(({ date }) => closed.has(date)),
  );
}

const behind = perRevision<Day[]>(DAYS_KEPT);

/** The earlier days with a level that set a day's holdings and its change. */
export function daysBehind(session: Session, index: string, day: Day, progress: Progress): Day[] {
  return behind(session, [index, day], () => {
    const [run, position] = lastOn(session, index, day, progress);
    const { selectionDay, rebalanceDay } = selectionInForce(run, day);
    return [...new Set([selectionDay, rebalanceDay, run.days[position - 1]])].filter(
      (each) => each < day && run.days.includes(each),
    );
  });
}
