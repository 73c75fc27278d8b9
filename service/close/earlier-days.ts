// A level rests on earlier days, whose wrong figures reach it through a selection or a rebalance.
import type { DayException } from '../../core/close/day-facts.ts';
import { holdsOn } from '../../core/close/holds.ts';
import { type Day, fromIso, iso } from '../../core/dates/day.ts';
import type { Progress } from '../../core/progress.ts';
import type { ClosedLevel } from '../../data/close/closed-days.ts';
import { firstQuoteChanged } from '../audit/checkpoints/changes-since.ts';
import type { LevelChange } from '../audit/level-changes.ts';
import { indexDefinition } from '../runs/indices.ts';
import type { Session } from '../session.ts';
import { daysAhead, daysBehind, exceptionsOfDay, factsOf } from './history.ts';

function exceptionHolds(
  session: Session,
  index: string,
  day: Day,
  known: readonly DayException[],
  progress: Progress,
): string[] {
  const { closedDays } = session.workspace;
  const accepted = closedDays.acceptances();
  const limits = { ...closedDays.limits, minPricedWeight: 0 };
  return holdsOn(
    factsOf(session, index, day, progress),
    limits,
    (key) => accepted.has(key) || known.some((each) => each.key === key),
  );
}

/** The open exceptions that a day has gained since a revision, and that would have held it. */
function gainedHolds(
  session: Session,
  index: string,
  day: Day,
  since: number | undefined,
  progress: Progress,
): string[] {
  if (exceptionHolds(session, index, day, [], progress).length === 0) return [];
  return exceptionHolds(session, index, day, exceptionsOfDay(session.at(since), day), progress);
}

/** The same for a closed day that was priced well enough then, and no longer is. */
function lostPrices(session: Session, closed: ClosedLevel | undefined, progress: Progress): string[] {
  const { limits } = session.workspace.closedDays;
  if (!closed || (closed.pricedWeight ?? 0) < limits.minPricedWeight) return [];
  return holdsOn(factsOf(session, closed.index, fromIso(closed.date), progress), limits, () => true);
}

/**
 * A security's price on the day that selects it, or on which it joins, moves later levels and none of that day's. So these
 * days are judged again if their prices have changed since the index's last close, whether or not a closed level has.
 */
function pivotalHolds(session: Session, index: string, progress: Progress): string[] {
  const { closedDays } = session.workspace;
  const date = closedDays.lastDate(index);
  const since = date === undefined ? undefined : closedDays.since(index, date).get(date)?.revision;
  if (date === undefined || since === undefined) return [];
  const last = fromIso(date);
  const changed = firstQuoteChanged(
    session,
    { since, until: session.revision },
    indexDefinition(session, index).definition,
  );
  if (changed > last) return [];
  return daysAhead(session, index, [changed, last], progress).flatMap((day) =>
    gainedHolds(session, index, day, since, progress).map(
      (text) =>
        `The data of ${iso(day)} has changed since ${closedDays.since(index, iso(day)).has(iso(day)) ? 'its' : 'the last'} close. ${text}`,
    ),
  );
}

/** What would have held the closed days, had they had today's data. `days` are those of the changed days to judge. */
export function restatementHolds(
  session: Session,
  index: string,
  days: readonly LevelChange[],
  progress: Progress,
): string[] {
  const closed = days.length === 0 ? undefined : session.workspace.closedDays.of(index);
  const ofChanged = days.flatMap(({ date, after }) => {
    if (after === null) return [];
    const row = closed?.get(date);
    return [
      ...lostPrices(session, row, progress),
      ...gainedHolds(session, index, fromIso(date), row?.revision, progress),
    ].map((text) => `The data of ${date} has changed since its close. ${text}`);
  });
  return [...new Set([...ofChanged, ...pivotalHolds(session, index, progress)])];
}

/** No close has judged the days before an index's first. It rests most on the day before, and on its selection and rebalance days. */
export function firstCloseHolds(session: Session, index: string, day: Day, progress: Progress): string[] {
  return daysBehind(session, index, day, progress).flatMap((each) =>
    exceptionHolds(session, index, each, [], progress).map(
      (text) => `It rests on ${iso(each)}, which has an open exception. ${text}`,
    ),
  );
}
