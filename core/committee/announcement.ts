import { type Status, statusOf } from '../analysis/rebalance-changes.ts';
import type { Day } from '../dates/day.ts';
import type { ScheduledDays } from '../dates/schedule.ts';
import { Failure, orFailure } from '../failure.ts';
import { lowest } from '../order.ts';
import { decidedRebalances } from '../run/decisions/decided-schedule.ts';
import type { Run } from '../run/run.ts';
import { type Outlook, outlookAfter, outlookOn } from './outlook.ts';

/** Holidays move a rebalance by fewer days than this, and a postponement by at most a year. */
const [LONGEST_DRIFT, LONGEST_DELAY] = [14, 366];

/** What the notice of an approved rebalance said. */
export interface Announcement extends ScheduledDays {
  /** The last day whose data it used. */
  knownOn: Day;
  added: readonly string[];
  deleted: readonly string[];
}

/** A security that a rebalance treats otherwise than its notice said. */
export interface Amendment {
  id: string;
  name: string;
  /** Null if it was on neither list. */
  announced: 'added' | 'deleted' | null;
  now: Status;
}

export interface Departure {
  /** Null if the rebalance no longer takes place. */
  outlook: Outlook | null;
  /** It takes effect on another day, and not because the committee postponed it. */
  hasMoved: boolean;
  /** The lists were announced before the selection day, which the data has since reached. */
  wasPreliminary: boolean;
  amendments: Amendment[];
}

function amendmentsOf({ added, deleted }: Announcement, { run, changes }: Outlook): Amendment[] {
  const { market } = run.pricer;
  const announced = new Map<string, Amendment['announced']>([
    ...added.map((id) => [market.currentId(id), 'added'] as const),
    ...deleted.map((id) => [market.currentId(id), 'deleted'] as const),
  ]);
  const concerned = new Map(
    [...changes.before.keys(), ...changes.after.keys()].map((security) => [security.id, security]),
  );
  return [...new Set([...announced.keys(), ...[...changes.added, ...changes.deleted].map(({ id }) => id)])]
    .map((id): Amendment => {
      const security = concerned.get(id);
      const name = (security ?? market.security(id))?.name(changes.day) ?? id;
      return { id, name, announced: announced.get(id) ?? null, now: security ? statusOf(security, changes) : 'out' };
    })
    .filter((each) => each.announced !== each.now)
    .sort(lowest(({ name }) => name));
}

/**
 * How a run departs from a notice, or null if it does not. The lists are drawn up again as of the same day, so that a bond
 * which matures or is issued after the notice is no departure.
 */
export function departureFrom(announcement: Announcement, run: Run): Departure | null {
  const { selectionDay, rebalanceDay, knownOn } = announcement;
  const { definition, calendar, decisions } = run;
  if (knownOn < run.days[0]) return null;
  const until = Math.min(rebalanceDay + LONGEST_DELAY, calendar.last);
  const near = decidedRebalances(definition, calendar, decisions, rebalanceDay - LONGEST_DRIFT, until);
  const due =
    near.find((each) => each.rebalanceDay === rebalanceDay) ??
    (run.formula.portfolio &&
      near.find(
        (each) => each.selectionDay === selectionDay || Math.abs(each.rebalanceDay - rebalanceDay) < LONGEST_DRIFT,
      ));
  if (!due) return { outlook: null, hasMoved: false, wasPreliminary: false, amendments: [] };
  if (knownOn > run.end) return null;
  const isNowSelected = knownOn < due.selectionDay && due.selectionDay <= run.end;
  const asOf = isNowSelected ? due.selectionDay : knownOn;
  const outlook = orFailure(() =>
    asOf < due.rebalanceDay ? outlookAfter(run, asOf) : outlookOn(run, due.rebalanceDay),
  );
  if (outlook instanceof Failure || outlook.rebalanceDay !== due.rebalanceDay) return null;
  const isPostponed = decisions.some(
    (each) =>
      each.action === 'postpone' && calendar.onOrAfter(each.to) === due.rebalanceDay && each.to !== rebalanceDay,
  );
  const [hasMoved, amendments] = [
    due.rebalanceDay !== rebalanceDay && !isPostponed,
    amendmentsOf(announcement, outlook),
  ];
  if (!hasMoved && amendments.length === 0) return null;
  return { outlook, hasMoved, wasPreliminary: isNowSelected && knownOn < selectionDay, amendments };
}
