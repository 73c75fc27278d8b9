import { type Day, iso } from '../../core/dates/day.ts';
import { nextRebalance } from '../../core/dates/schedule.ts';
import type { Decision } from '../../core/decisions/decision.ts';
import { type Progress, silent } from '../../core/progress.ts';
import { calculate } from '../runs/calculate.ts';
import type { Session } from '../session.ts';
import { blankReport } from './blocks.ts';
import type { Report } from './report.ts';
import type { Subject } from './subject.ts';

export interface RebalanceSubject extends Subject {
  /** A rebalance day gives that rebalance; any other day the coming one, as then known. By default the last prices' day. */
  day?: Day | undefined;
  /** Forced additions (`keep`) and deletions (`remove`) that go with it. */
  proposed?: readonly Decision[];
}

export interface RebalanceReport extends Report {
  selectionDay: string;
  rebalanceDay: string;
  /** The last day whose data it uses. */
  knownOn: string;
  /** The selection day is still to come. */
  preliminary: boolean;
}

export function rebalanceReport(
  session: Session,
  subject: RebalanceSubject,
  progress: Progress = silent,
): RebalanceReport {
  const { definition, decisions, from, day } = subject;
  const { run } = calculate(definition, session.market(), { from }, progress, decisions);
  const next = nextRebalance(run.rulebook.schedule, run.calendar, (day ?? run.end) - 1) ?? run.rebalances[0];
  const knownOn = Math.min(day ?? run.end, run.end);
  return {
    ...blankReport(session, definition, `Rebalance of ${iso(next.rebalanceDay)}`),
    ...{ selectionDay: iso(next.selectionDay), rebalanceDay: iso(next.rebalanceDay), knownOn: iso(knownOn) },
    preliminary: knownOn < next.selectionDay,
  };
}
