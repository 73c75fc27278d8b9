import type { Proposal } from '../../data/committee/proposals.ts';
import { changesTheIndex } from '../runs/decisions.ts';

/** What each outcome of the vote does, for a member who is about to cast one. */
export interface Consequences {
  approved: string;
  rejected: string;
}

export function consequencesOf({ terms, effective }: Pick<Proposal, 'terms' | 'effective'>): Consequences {
  const notice = 'and its public notice is drafted';
  if (terms.kind === 'launch')
    return {
      approved: `It is an index of the workspace, live from ${effective}, ${notice}. It can be ended, but not removed.`,
      rejected: 'It stays a backtest.',
    };
  if (terms.kind !== 'rebalance' && terms.also)
    return {
      approved: `Each of its ${terms.also.length + 1} indices follows it from ${effective}, ${notice}. That cannot be undone.`,
      rejected: 'The indices stay as they are.',
    };
  if (terms.kind !== 'rebalance')
    return {
      approved: `The index follows it from ${effective}, ${notice}. That cannot be undone.`,
      rejected: 'The index stays as it is.',
    };
  return {
    approved: changesTheIndex(terms)
      ? `The rebalance takes effect with the forced changes, ${notice}. That cannot be undone.`
      : `The rebalance is confirmed, ${notice}.`,
    rejected: 'The index still rebalances by its rules. Only an approved postponement can delay the rebalance.',
  };
}
