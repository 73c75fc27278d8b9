import type { Day } from '../../core/dates/day.ts';
import type { ParsedDefinition } from '../../core/definition/parse.ts';
import { type Progress, silent } from '../../core/progress.ts';
import { calculate } from '../runs/calculate.ts';
import type { Session } from '../session.ts';
import { blankReport } from './blocks.ts';
import type { Report } from './report.ts';
import type { Subject } from './subject.ts';

export interface RuleChangeSubject extends Subject {
  /** The version in force until `effective`. */
  current: ParsedDefinition;
  changed: ParsedDefinition;
  effective: Day;
}

export function ruleChangeReport(session: Session, subject: RuleChangeSubject, progress: Progress = silent): Report {
  calculate(subject.changed.definition, session.market(), { from: subject.from }, progress);
  return blankReport(session, subject.definition, 'Rule change');
}
