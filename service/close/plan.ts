import type { DayFacts } from '../../core/close/day-facts.ts';
import { holdsOn } from '../../core/close/holds.ts';
import { type Day, fromIso, iso } from '../../core/dates/day.ts';
import { Failure } from '../../core/failure.ts';
import { type Definition, formulaOf } from '../../core/formulas/registry.ts';
import { lazy } from '../../core/memoize.ts';
import type { Progress } from '../../core/progress.ts';
import { launchDayOf } from '../../core/run/caveats.ts';
import { pricedDays } from '../../core/run/priced-days.ts';
import type { ClosedLevel } from '../../data/close/closed-days.ts';
import { largestChange, type LevelChange } from '../audit/level-changes.ts';
import { indexDefinition, indicesOf, isIndex } from '../runs/indices.ts';
import { overtakenInWords } from '../runs/overtaken.ts';
import type { Session } from '../session.ts';
import { firstCloseHolds, restatementHolds } from './earlier-days.ts';
import { changedDays, factsOf, type Outline, outlineOf } from './history.ts';
import { noticesDue } from './notices.ts';

/** A restatement shows on the first days that it changes, or where the change is largest. Judging every later one would make each close slow. */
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
  /** It has no level, although it is closed daily and the day has its prices. */
  isStalled?: boolean;
}

function toJudge(days: readonly LevelChange[]): LevelChange[] {
  const largest = largestChange(days);
  return days.filter((day, at) => at < RESTATED_DAYS_JUDGED || day === largest);
}

/** An index that has been closed, and whose history ends before a day on which its securities have prices. */
function whyStalled(
  session: Session,
  definition: Definition,
  outline: Outline | Failure,
  day: Day,
): string | undefined {
  const end = outline instanceof Failure ? undefined : outline.days.at(-1);
  if (end === undefined || end >= day || !formulaOf(definition).chains) return undefined;
  const later = pricedDays(definition, session.market(), end + 1);
  if (later instanceof Failure || !later.includes(day)) return undefined;
  const next = session.market().calendars.join(definition.calendar).step(end, 1);
  return later[0] > next
    ? `Its history stops on ${iso(end)}, because it has no prices from then until ${iso(later[0])}. Import the days between, or anchor the index after the gap.`
    : `Its history stops on ${iso(end)}, although there are later prices. The index's warnings say what is missing.`;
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
    restatementHolds(session, index, toJudge(changedDays(session, index, progress)), progress),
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
      if (!isOpen) return { ...planned, status: 'holiday', reasons: [] };
      const stalled = last === undefined ? undefined : whyStalled(session, definition, outline, day);
      return {
        ...planned,
        status: 'no-data',
        reasons: [stalled ?? whyNoLevel(outline, day)],
        isStalled: stalled !== undefined,
      };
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
