import type { Decision } from '../../core/decisions/decision.ts';
import { type Progress, silent } from '../../core/progress.ts';
import { calculate } from '../runs/calculate.ts';
import type { Session } from '../session.ts';
import { blankReport } from './blocks.ts';
import type { Report } from './report.ts';
import type { Subject } from './subject.ts';

export interface EventSubject extends Subject {
  /** At least one. Their source is `UNDECIDED` until they are approved. */
  proposed: readonly Decision[];
}

/** From the runs with and without what is proposed. */
export function eventReport(session: Session, subject: EventSubject, progress: Progress = silent): Report {
  const { definition, decisions, proposed, from } = subject;
  calculate(definition, session.market(), { from }, progress, [...decisions, ...proposed]);
  return blankReport(session, definition, 'Extraordinary event');
}
