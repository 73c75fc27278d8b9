import { refusal } from '../../core/committee/refusal.ts';
import type { Progress } from '../../core/progress.ts';
import { allOf } from '../../core/words.ts';
import type { Proposal } from '../../data/committee/proposals.ts';
import { perRevision } from '../audit/per-revision.ts';
import type { Session } from '../session.ts';
import { perIndex } from './freeze.ts';
import { impactOn } from './impact.ts';
import { eventTitle } from './titles.ts';

const PROPOSALS_KEPT = 20;
const remembered = perRevision<string[]>(PROPOSALS_KEPT);

/** A sentence for each action that changes none of the proposal's indices, and for each index that no action changes. */
function idleActions(session: Session, proposal: Proposal, progress: Progress): string[] {
  const { terms, revision, to } = proposal;
  if (!('actions' in terms) || terms.actions.length === 0) return [];
  const frozen = session.at(revision);
  return remembered(frozen, [proposal.index, terms], () => {
    const parts = perIndex(session, proposal);
    const idle = parts.map((part) => {
      const { subject, isIdle } = impactOn(frozen, proposal, part, progress);
      return subject.proposed.map(isIdle);
    });
    const nameOf = (id: string): string => frozen.market().security(id)?.name(Infinity) ?? id;
    const same = `on the data up to ${to}, every level, holding and rebalance is the same without it`;
    const ofActions = terms.actions.flatMap((action, at) =>
      idle.every((each) => each[at])
        ? `"${eventTitle([action], nameOf)}" has no effect on ${allOf(parts.map(({ index }) => index))}: ${same}.`
        : [],
    );
    if (ofActions.length > 0) return ofActions;
    return parts.flatMap(({ index }, at) =>
      idle[at].every(Boolean) ? `The proposal has no effect on ${index}: ${same}.` : [],
    );
  });
}

const IDLE_REMEDY = 'Edit the draft: check the security and the day, or leave that out.';

export function idleWarnings(session: Session, proposal: Proposal, progress: Progress): string[] {
  const idle = proposal.status === 'draft' && !proposal.whatIf ? idleActions(session, proposal, progress) : [];
  return idle.length === 0 ? [] : [`${idle.join(' ')} So the proposal cannot be submitted. ${IDLE_REMEDY}`];
}

export function requireEffect(session: Session, proposal: Proposal, progress: Progress): void {
  const idle = idleActions(session, proposal, progress);
  if (idle.length > 0) throw refusal(idle.join(' '), proposal.status === 'draft' ? IDLE_REMEDY : 'Withdraw it.');
}
