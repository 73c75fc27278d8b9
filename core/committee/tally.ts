export const CHOICES = ['for', 'against', 'abstain'] as const;
export type Choice = (typeof CHOICES)[number];

export interface Tally extends Record<Choice, number> {
  members: number;
  /** The number of votes in favour needed for approval. */
  needed: number;
  /** Null while it can still go either way. */
  outcome: 'approved' | 'rejected' | null;
}

/** Approval takes more than half of the whole committee (Canadian guideline, 1.6 and 2.3), so a tie fails. */
export const votesNeeded = (members: number): number => Math.floor(members / 2) + 1;

export function tallyOf(members: number, choices: readonly Choice[]): Tally {
  const count = (wanted: Choice): number => choices.filter((choice) => choice === wanted).length;
  const needed = votesNeeded(members);
  const reachable = count('for') + members - choices.length;
  const outcome = count('for') >= needed ? 'approved' : reachable < needed ? 'rejected' : null;
  return { members, needed, for: count('for'), against: count('against'), abstain: count('abstain'), outcome };
}
