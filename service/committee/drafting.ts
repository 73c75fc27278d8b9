import { refusal } from '../../core/committee/refusal.ts';
import { type Progress, silent } from '../../core/progress.ts';
import { allOf, counted } from '../../core/words.ts';
import { authorOf } from '../../data/audit/author.ts';
import type { Proposal, ProposalStatus } from '../../data/committee/proposals.ts';
import { requireReason } from '../../data/store/edit.ts';
import type { Session } from '../session.ts';
import { lostVoters } from './attendance.ts';
import { freeze, requestOf } from './freeze.ts';
import { requireEffect } from './idle-actions.ts';
import { movementOf, renewedTerms } from './movement.ts';
import type { ProposalRequest } from './request.ts';

export interface OfProposal {
  number: number;
  by?: string | undefined;
}

export function requireStatus({ number, status }: Proposal, allowed: readonly ProposalStatus[], remedy: string): void {
  if (!allowed.includes(status))
    throw refusal(`Proposal ${number} is ${status === 'draft' ? 'a draft' : status}.`, remedy);
}

export function whatIfWarning({ index }: Pick<Proposal, 'index'>): string {
  return `This is a what-if: the guideline of ${index} allows no discretion in selection, so a forced addition or deletion cannot be approved.`;
}

/** Saves a new draft, or replaces the draft `number`. */
export function saveDraft(
  session: Session,
  { request, number: edited }: { request: ProposalRequest; number?: number | undefined },
  progress: Progress = silent,
): Proposal {
  const { chain, proposals } = session.workspace;
  return chain.recordPrepared(() => {
    const earlier = edited === undefined ? undefined : proposals.numbered(edited);
    if (earlier) requireStatus(earlier, ['draft'], 'Only a draft can be edited. Draft another proposal.');
    const draft = { ...freeze(session, request, progress), who: authorOf(request.by) };
    if (earlier && (earlier.index !== draft.index || earlier.terms.kind !== request.kind))
      throw refusal('The index and kind of a draft cannot be changed.', 'Withdraw it, and draft another.');
    const number = edited ?? proposals.count + 1;
    const summary = `${earlier ? 'Edited' : 'Drafted'} proposal ${number} for ${draft.index}: ${draft.title}`;
    return () => {
      proposals.addDraft(number, draft);
      const newEntry = {
        action: earlier ? 'edit-draft' : 'draft',
        summary,
        reason: draft.reason || null,
        who: draft.who,
      };
      return { result: proposals.numbered(number), newEntry };
    };
  });
}

function requireSubmittable(proposal: Proposal, roster: readonly string[]): void {
  requireStatus(proposal, ['draft', 'submitted'], 'Draft another proposal.');
  if (proposal.whatIf) throw refusal(whatIfWarning(proposal), 'Keep it as a draft, or propose a rule change.');
  if (proposal.reason === '' && proposal.terms.kind !== 'rebalance')
    throw refusal(`Proposal ${proposal.number} gives no reason.`, 'Edit the draft and add a reason.');
  if (roster.length === 0)
    throw refusal('The committee has no members.', 'Name them under Reviews, Committee, or with iwb roster.');
}

/** Submits a draft, or resubmits a proposal whose data has changed or that has lost a voter, which clears its votes. */
export function submitProposal(session: Session, { number, by }: OfProposal, progress: Progress = silent): Proposal {
  const { chain, proposals } = session.workspace;
  return chain.recordPrepared(() => {
    const [proposal, roster, who] = [proposals.numbered(number), proposals.roster, authorOf(by)];
    requireSubmittable(proposal, roster);
    const movement = movementOf(session, proposal, progress);
    const earlier = proposal.submissions.at(-1);
    // Otherwise resubmitting could be used to discard votes against.
    const lost = lostVoters(proposal, roster);
    if (earlier && !movement && lost.length === 0)
      throw refusal(
        `Proposal ${number} is already submitted, and its data has not changed since.`,
        'Vote on it, or withdraw it.',
      );
    const draft = movement && {
      ...freeze(session, requestOf({ ...proposal, terms: renewedTerms(session, proposal) }), progress),
      who: proposal.who,
    };
    if (draft) requireSubmittable({ ...proposal, ...draft }, roster);
    requireEffect(session, { ...proposal, ...draft }, progress);
    const cleared = earlier ? `, which clears ${counted(earlier.votes.length, 'vote')}` : '';
    const summary = `${earlier ? 'Resubmitted' : 'Submitted'} proposal ${number} to ${counted(roster.length, 'member')}, on revision ${(draft ?? proposal).revision}${cleared}`;
    return () => {
      if (draft) proposals.addDraft(number, draft);
      proposals.addSubmission(number, who);
      const reason = earlier ? (movement?.summary.join(' ') ?? `${allOf(lost)} left the committee.`) : null;
      return {
        result: proposals.numbered(number),
        newEntry: { action: earlier ? 'resubmit' : 'submit', summary, reason, who },
      };
    };
  });
}

export function withdrawProposal(
  { workspace }: Session,
  { number, by, reason: given }: OfProposal & { reason: string },
): Proposal {
  const { chain, proposals } = workspace;
  const reason = requireReason(given);
  return chain.record(
    () => {
      requireStatus(proposals.numbered(number), ['draft', 'submitted'], 'Only an open proposal can be withdrawn.');
      proposals.addEnding(number, { outcome: 'withdrawn', reason, revision: null, source: null });
      return proposals.numbered(number);
    },
    ({ title }) => ({
      action: 'withdraw',
      summary: `Withdrew proposal ${number}: ${title}`,
      reason,
      who: authorOf(by),
    }),
  );
}
