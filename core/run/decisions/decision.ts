import type { Day } from '../../dates/day.ts';
import type { Definition } from '../../formulas/registry.ts';
import type { EventRow } from '../../market/rows.ts';

/** What a committee may decide for one index, from `date`. */
export type Action =
  /**
   * Takes out a bond at `price` (by default that day's), or a stock at the previous close. No rebalance up to `until`
   * selects it. Without `until`, none ever does.
   */
  | { action: 'remove'; date: Day; id: string; price: number | null; until?: Day | undefined }
  /** Ends a removal, so that rebalances from `date` may select the security. On the removal's own day, it annuls it. */
  | { action: 'reinstate'; date: Day; id: string }
  /** The security is selected at the first rebalance from `date`, and until then no event takes it out. */
  | { action: 'keep'; date: Day; id: string }
  | { action: 'set-price'; date: Day; until: Day; id: string; price: number }
  /** An event that counts for this index alone. */
  | ({ action: 'apply-event' } & EventRow)
  /** The rebalance of `date` takes effect on `to` instead. Its selection day stays. */
  | { action: 'postpone'; date: Day; to: Day }
  /** The day has no level. */
  | { action: 'disrupt'; date: Day }
  /** `date` is the last day with a level. */
  | { action: 'end'; date: Day }
  /** Governs every close, and every rebalance that takes effect, from `date`. */
  | { action: 'change-rules'; date: Day; definition: Definition };

/** Scales the index's history to `level` on `date`. A user sets it, not the committee, but a run follows it in the same way. */
export interface Anchor {
  action: 'anchor';
  date: Day;
  level: number;
  /** The stretch of data that holds `date`, if any. Only a run from its first day is scaled. It is slow to find. */
  stretch: () => { from: Day; to: Day } | undefined;
}

export type Decision = (Action | Anchor) & {
  /** The source id recorded on the prices and events that the decision creates. */
  source: number;
  /** How the run's notes and verdicts name it: "proposal 3". */
  name: string;
};

/** The source id of a proposal that has not been decided yet. */
export const UNDECIDED = 0;

export function decisionsTo<Kind extends Decision['action']>(
  action: Kind,
  decisions: readonly Decision[],
): Extract<Decision, { action: Kind }>[] {
  return decisions.filter((decision): decision is Extract<Decision, { action: Kind }> => decision.action === action);
}

export function anchorIn(decisions: readonly Decision[]): (Decision & Anchor) | undefined {
  return decisionsTo('anchor', decisions).at(-1);
}

/** Only what the committee decided. */
export function withoutAnchor(decisions: readonly Decision[]): Decision[] {
  return decisions.filter(({ action }) => action !== 'anchor');
}
