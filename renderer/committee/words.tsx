import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Choice, Tally } from '../../core/committee/tally.ts';
import type { ProposalSummary } from '../../service/committee/views.ts';
import type { Tone } from '../kit/tag.tsx';

export const KINDS: Record<ProposalSummary['kind'], string> = {
  rebalance: 'Rebalance',
  event: 'Extraordinary event',
  'rule-change': 'Rule change',
  launch: 'Launch',
};

const STATUSES: Record<ProposalSummary['status'], [string, Tone]> = {
  draft: ['Draft', 'plain'],
  submitted: ['Submitted', 'accent'],
  approved: ['Approved', 'positive'],
  rejected: ['Rejected', 'negative'],
  withdrawn: ['Withdrawn', 'plain'],
};

export const CHOICES: Record<Choice, [string, Tone]> = {
  for: ['For', 'positive'],
  against: ['Against', 'negative'],
  abstain: ['Abstain', 'plain'],
};

export function statusOf({ status, hasMoved, whatIf, overtaken }: ProposalSummary): [string, Tone] {
  if (overtaken) return ['Overtaken', overtaken === 'needs notice' ? 'caution' : 'plain'];
  if (status === 'submitted' && hasMoved) return ['Needs resubmitting', 'caution'];
  return status === 'draft' && whatIf ? ['What-if', 'caution'] : STATUSES[status];
}

export function countOfVotes(tally: Tally): string {
  return `${tally.for} for, ${tally.against} against${tally.abstain > 0 ? `, ${tally.abstain} abstaining` : ''}`;
}

export function proposalAddress(number: number): string {
  return `/reviews/proposals/${number}`;
}

export function NotALogin(): ReactNode {
  return (
    <Text c="dimmed" size="xs">
      Votes are not authenticated: anyone who can open the workspace can vote under any name. The log records the
      computer account with each vote.
    </Text>
  );
}
