import { tallyOf } from '../../core/committee/tally.ts';
import { allOf } from '../../core/words.ts';
import type { Proposal, Submission, Vote } from '../../data/committee/proposals.ts';

export const folded = (name: string): string => name.trim().normalize().toLowerCase();

/** The members to whom it was submitted, and who are no longer on the roster. */
export function droppedFrom({ committee }: Submission, roster: readonly string[]): string[] {
  return committee.filter((name) => !roster.map(folded).includes(folded(name)));
}

export function unheardIn({ committee, votes }: Submission): string[] {
  return committee.filter((name) => votes.every(({ member }) => member !== name));
}

/** Those whose vote would be recorded. A decided proposal still takes votes, so that a dissent is kept. */
export function mayVoteOn({ submissions, status }: Proposal, roster: readonly string[]): string[] {
  const submission = submissions.at(-1);
  if (!submission || status === 'withdrawn') return [];
  return unheardIn(submission).filter((name) => !droppedFrom(submission, roster).includes(name));
}

/** Members who left before they voted. The majority may then be out of reach, so the proposal may be resubmitted. */
export function lostVoters({ submissions, ending }: Proposal, roster: readonly string[]): string[] {
  const submission = submissions.at(-1);
  if (!submission || ending) return [];
  return droppedFrom(submission, roster).filter((name) => unheardIn(submission).includes(name));
}

export function rosterWarnings(proposal: Proposal, roster: readonly string[]): string[] {
  const submission = proposal.submissions.at(-1);
  if (!submission || proposal.ending) return [];
  const lost = lostVoters(proposal, roster);
  const heard = droppedFrom(submission, roster).filter((name) => !lost.includes(name));
  const { needed, members } = tallyOf(submission.committee.length, []);
  return [
    ...(lost.length > 0
      ? [
          `${allOf(lost)} left the committee after proposal ${proposal.number} was submitted, and can no longer vote. Approval still takes ${needed} of ${members}, unless it is resubmitted to the present committee.`,
        ]
      : []),
    ...heard.map(
      (name) => `${name} has left the committee since voting on proposal ${proposal.number}. That vote still counts.`,
    ),
  ];
}

/** The votes that came after the decision. Those recorded together with the one that decided share its time, and count. */
export function lateVotes({ committee, votes }: Submission): Vote[] {
  const choices = votes.map(({ choice }) => choice);
  const first = votes.findIndex(
    ({ time }, at) =>
      at > 0 && time !== votes[at - 1].time && tallyOf(committee.length, choices.slice(0, at)).outcome !== null,
  );
  return first < 0 ? [] : votes.slice(first);
}
