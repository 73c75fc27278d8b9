import type { Day } from '../../core/dates/day.ts';
import type { Decision } from '../../core/decisions/decision.ts';
import type { Definition } from '../../core/definition/schema.ts';

/** The index that a report is about. The data is the session's, at whatever revision that is. */
export interface Subject {
  /** Its first version: later ones are among the decisions. */
  definition: Definition;
  /** Those approved before this proposal, in the order in which they were taken. */
  decisions: readonly Decision[];
  /** Where its run starts. Without it, as early as the data allows. */
  from?: Day | undefined;
}
