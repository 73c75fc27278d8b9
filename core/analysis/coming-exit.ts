import type { Day } from '../dates/day.ts';
import { lastRebalance } from '../dates/schedule.ts';
import type { Security, SecurityEvent } from '../market/security.ts';
import type { Run } from '../run/run.ts';

export interface DaysAhead {
  run: Run;
  knownOn: Day;
  rebalanceDay: Day;
}

/** A removal for a time leaves a rebalance alone if it begins by the selection day, and ends before the rebalance. */
function isOverBy({ date, until = Infinity }: SecurityEvent, { run, rebalanceDay }: DaysAhead): boolean {
  if (until >= rebalanceDay) return false;
  return date <= (lastRebalance(run.rulebook.schedule, run.calendar, rebalanceDay)?.selectionDay ?? -Infinity);
}

/** The event, if known by `knownOn`, that will remove the security for cash on or before the rebalance day. */
export function comingExit(security: Security, days: DaysAhead): SecurityEvent | undefined {
  return security.events.between(days.knownOn, days.rebalanceDay).find((event) => {
    const { type, announced } = event;
    const isKnown = type === 'removal' || (announced ?? Infinity) <= days.knownOn;
    return security.leavesBy(event) && isKnown && type !== 'exchange' && type !== 'funge' && !isOverBy(event, days);
  });
}
