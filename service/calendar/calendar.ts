import { type Day, iso } from '../../core/dates/day.ts';
import { Failure } from '../../core/failure.ts';
import type { Definition } from '../../core/formulas/registry.ts';
import { inTurn, lowest } from '../../core/order.ts';
import { type Progress, silent } from '../../core/progress.ts';
import { oneOf } from '../../core/words.ts';
import { decisionsOf } from '../runs/decisions.ts';
import { indicesOf } from '../runs/indices.ts';
import type { Session } from '../session.ts';
import { noticeEntries, proposalEntries, reviewEntries } from './deadline-entries.ts';
import { type CalendarEntry, ENTRY_KINDS, type EntryKind, type Scope } from './entry.ts';
import { holdersIn } from './holders.ts';
import { holidayEntries, type UsedCalendar, usedCalendars } from './holiday-entries.ts';
import { decisionEntries, isDaily, scheduleEntries } from './index-entries.ts';
import { eventEntries, maturityEntries } from './security-entries.ts';

/** A new kind of entry needs a function here and a name in `ENTRY_KINDS`. Entries outside the range are dropped later. */
const MAKERS: ((scope: Scope) => CalendarEntry[])[] = [
  scheduleEntries,
  noticeEntries,
  proposalEntries,
  reviewEntries,
  decisionEntries,
  holidayEntries,
];

export interface CalendarRequest {
  from: Day;
  to: Day;
  family?: string | undefined;
  /** All, if left out. */
  kinds?: readonly EntryKind[] | undefined;
  /** Gives events and maturities without the indices that hold them, which take seconds to calculate. */
  holders?: 'none' | undefined;
}

export interface CalendarView {
  entries: CalendarEntry[];
  calendars: UsedCalendar[];
  /** The indices that are selected every business day, and so have no entries of their own. */
  daily: string[];
  families: string[];
  simulated: boolean;
}

function ofFamily(
  all: Definition[],
  family: string | undefined,
  families: readonly string[],
): Definition[] | undefined {
  if (family === undefined) return undefined;
  if (families.includes(family)) return all.filter((definition) => definition.family === family);
  throw new Failure('bad-usage', `There is no family "${family}".`, `Choose ${oneOf(families)}.`);
}

/** Builds the calendar of the `chosen` indices, or else of the requested family, or else of all indices. */
export function calendarOf(
  session: Session,
  request: CalendarRequest,
  chosen?: readonly Definition[],
  progress: Progress = silent,
): CalendarView {
  const { from, to, family, kinds = ENTRY_KINDS } = request;
  const all = indicesOf(session);
  const families = [...new Set(all.map((definition) => definition.family))];
  const only = chosen ?? ofFamily(all, family, families);
  const definitions = only ?? all;
  const { source: sourceOf, simulated } = session.workspace;
  const submitted = session.workspace.proposals.all().filter(({ status }) => status === 'submitted');
  const scope: Scope = {
    submitted,
    simulated,
    market: session.market(),
    definitions,
    everything: !only,
    from,
    to,
    sourceOf,
    decisionsOf: (definition) => decisionsOf(session, definition),
    holdersOf: holdersIn(session, request.holders === 'none' ? [] : definitions, request, progress),
  };
  // These two calculate indices, so they are made only when they are wanted.
  const events = kinds.includes('event') ? eventEntries(scope) : [];
  const maturities = kinds.includes('maturity') ? maturityEntries(scope) : [];
  const entries = [...MAKERS.flatMap((make) => make(scope)), ...events, ...maturities]
    .filter(({ date }) => date >= iso(from) && date <= iso(to))
    .filter(({ kind, indices }) => kinds.includes(kind) && (scope.everything || indices.length > 0))
    .sort(
      inTurn(
        lowest(({ date }) => date),
        lowest(({ kind }) => ENTRY_KINDS.indexOf(kind)),
        lowest(({ title }) => title),
      ),
    );
  const daily = definitions.filter(isDaily).map(({ id }) => id);
  return { entries, calendars: usedCalendars(scope), daily, families, simulated };
}

export function calendarView(session: Session, request: CalendarRequest, progress?: Progress): CalendarView {
  return calendarOf(session, request, undefined, progress);
}
