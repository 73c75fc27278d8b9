import type { Day } from '../../core/dates/day.ts';
import { type Progress, silent } from '../../core/progress.ts';
import type { Session } from '../session.ts';
import { blankReport } from './blocks.ts';
import type { EventSubject } from './event-report.ts';
import { rebalanceReport, type RebalanceSubject } from './rebalance-report.ts';
import type { Report } from './report.ts';
import type { RuleChangeSubject } from './rule-change-report.ts';

export type NoticeSubject = (
  | ({ kind: 'rebalance' } & RebalanceSubject)
  | ({ kind: 'event' } & EventSubject)
  | ({ kind: 'rule-change' } & RuleChangeSubject)
) & {
  /** The day on which it would go out: that of the approval. */
  announcedOn: Day;
};

/** A draft. Its `warnings` say so if the notice that the definition asks for cannot be kept. */
export function publicNotice(session: Session, subject: NoticeSubject, progress: Progress = silent): Report {
  if (subject.kind === 'rebalance') return rebalanceReport(session, subject, progress);
  return blankReport(session, subject.definition, 'Draft notice');
}
