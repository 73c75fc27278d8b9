import type { DayFacts } from '../../core/close/day-facts.ts';
import { holdsOn } from '../../core/close/holds.ts';
import { type Day, fromIso, iso } from '../../core/dates/day.ts';
import { Failure } from '../../core/failure.ts';
import type { Definition } from '../../core/formulas/registry.ts';
import { lazy } from '../../core/memoize.ts';
import type { Progress } from '../../core/progress.ts';
import { launchDayOf } from '../../core/run/caveats.ts';
import type { ClosedLevel } from '../../data/close/closed-days.ts';
import { indexDefinition, indicesOf, isIndex } from '../runs/indices.ts';
import { overtakenInWords } from '../runs/overtaken.ts';
import type { Session } from '../session.ts';
import { firstCloseHolds, restatementHolds } from './earlier-days.ts';
import { changedDays, factsOf, type Outline, outlineOf } from './history.ts';
import { noticesDue } from './notices.ts';

/** A restatement shows on the first days that it changes. Judging every later one would make each close slow. */
const RESTATED_DAYS_JUDGED = 3;

export type CloseStatus = 'ready' | 'closed' | 'held' | 'holiday' | 'no-data';

/** Where one day of one index stands. */
export interface PlannedDay {
  index: string;
  day: Day;
  status: CloseStatus;
  /** Why it is held, or has no level. */
  reasons: string[];
  /** On the session's data. Null without a level. */
  facts: DayFacts | null;
  closed: ClosedLevel | undefined;
}

function whyNoLevel(outline: Outline | Failure, day: Day): string {
  if (outline instanceof Failure) return `${outline.message} ${outline.remedy}`;
  const { first, days, missing } = outline;
  return missing.get(day) ?? `Its levels run from ${iso(first)} to ${iso(days[days.length - 1])}.`;
}

/** The close of a rebalance day sends out the new composition, so it waits if the notice gave another. */
function unannounced(session: Session, index: string, day: Day, progress: Progress): string[] {
  return noticesDue(session, index, progress)
    .filter(({ outlook }) => outlook?.rebalanceDay === day)
    .map(overtakenInWords);
}

/**
 * The days that closing `target` takes, oldest first: every day with a level since the index's last close, and the
 * target itself. An index's first close takes the target alone, but a launched index's takes every day
 * from its live date. A held day holds those after it, whose levels rest on it.
 */
export function planClose(session: Session, definition: Definition, target: Day, progress: Progress): PlannedDay[] {
  const { id: index } = definition;
  const { closedDays } = session.workspace;
  const [accepted, { limits }] = [closedDays.acceptances(), closedDays];
  const last = closedDays.lastDate(index, iso(target));
  const live = launchDayOf(definition);
  const first = last === undefined ? (live ?? target) : fromIso(last) + 1;
  const from = Math.min(first, target);
  const [closed, outline] = [closedDays.since(index, iso(from)), outlineOf(session, index, from, progress)];
  const days = outline instanceof Failure ? [] : outline.days;
  const missed = days.filter((day) => day >= first && day < target);
  const restated = lazy(() =>
    restatementHolds(session, index, changedDays(session, index, progress).slice(0, RESTATED_DAYS_JUDGED), progress),
  );
  const holdsBehind = (day: Day): string[] =>
    last === undefined ? firstCloseHolds(session, index, day, progress) : restated();
  let heldSince: Day | undefined;
  return [...missed, target].map((day): PlannedDay => {
    if (live !== undefined && day < live)
      return {
        index,
        day,
        facts: null,
        closed: undefined,
        status: 'no-data',
        reasons: [`It goes live on ${iso(live)}.`],
      };
    const facts = days.includes(day) ? factsOf(session, index, day, progress) : null;
    const planned = { index, day, facts, closed: closed.get(iso(day)) };
    if (planned.closed && planned.closed.level !== null) return { ...planned, status: 'closed', reasons: [] };
    if (!facts) {
      const isOpen = session.market().calendars.join(definition.calendar).isOpen(day);
      return isOpen
        ? { ...planned, status: 'no-data', reasons: [whyNoLevel(outline, day)] }
        : { ...planned, status: 'holiday', reasons: [] };
    }
    const own = [
      ...holdsOn(facts, limits, (key) => accepted.has(key)),
      ...unannounced(session, index, day, progress),
      ...(heldSince === undefined ? holdsBehind(day) : []),
    ];
    const reasons = heldSince === undefined ? own : [`It waits for ${iso(heldSince)}, which is held.`, ...own];
    if (own.length > 0) heldSince ??= day;
    return { ...planned, status: reasons.length > 0 ? 'held' : 'ready', reasons };
  });
}

/** The indices that were named, or else all of them. */
export function definitionsToClose(session: Session, ids: readonly string[] | undefined): Definition[] {
  const unknown = ids?.find((id) => !isIndex(session, id));
  if (unknown !== undefined)
    throw new Failure(
      'unknown-index',
      `There is no index "${unknown}".`,
      'The close is for those that "iwb indices" lists, and not for backtests.',
    );
  return ids ? [...new Set(ids.map((id) => indexDefinition(session, id).definition))] : indicesOf(session);
}
