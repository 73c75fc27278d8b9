import type { Tally } from '../../core/committee/tally.ts';
import type { Definition } from '../../core/formulas/registry.ts';
import type { Progress } from '../../core/progress.ts';
import type { Proposal, ProposalStatus } from '../../data/committee/proposals.ts';
import type { ProposalKind } from '../../data/committee/terms.ts';
import { frozenDefinition } from '../audit/rerun.ts';
import type { Report } from '../reports/report.ts';
import { coveredBy } from '../runs/decisions.ts';
import { definitionOf } from '../runs/definition-of.ts';
import type { Session } from '../session.ts';
import { type Amendment, amendmentOf, overtakenOf } from './amendment.ts';
import { lateVotes, lostVoters, mayVoteOn } from './attendance.ts';
import { type Consequences, consequencesOf } from './consequences.ts';
import { requestOf } from './freeze.ts';
import { idleWarnings } from './idle-actions.ts';
import { type FigureChange, movedFigures } from './moved-figures.ts';
import { type Movement, movementOf, versionNotes } from './movement.ts';
import { packWarnings } from './pack-warnings.ts';
import { reportOf } from './proposal-report.ts';
import type { ProposalRequest } from './request.ts';
import { tallyIn, tallyInWords } from './voting.ts';

export interface ProposalSummary {
  number: number;
  kind: ProposalKind;
  index: string;
  indexName: string;
  /** The further indices that it covers. */
  also: string[];
  title: string;
  reason: string;
  status: ProposalStatus;
  whatIf: boolean;
  /** It is open, and its inputs have changed since it was frozen. */
  hasMoved: boolean;
  /** It is an approved rebalance that the index no longer makes as announced, and whether a later notice says so. */
  overtaken: 'needs notice' | 'superseded' | null;
  effective: string;
  revision: number;
  /** The time of its latest change. */
  time: string;
  tally: Tally | null;
  /** Those who have yet to vote on it, while it is open. */
  waitingFor: string[];
  /** The same, but also once it is decided. */
  mayVote: string[];
}

export interface ProposalView
  extends ProposalSummary, Pick<Proposal, 'who' | 'from' | 'to' | 'submissions' | 'ending'> {
  drafted: string;
  /** The members who voted after the decision. */
  lateVoters: string[];
  /** The members who left the committee before they voted. */
  lostVoters: string[];
  decimals: number;
  warnings: string[];
  consequences: Consequences;
  movement: (Movement & { figures: FigureChange[] }) | null;
  notice: Report | null;
  amendment: Amendment | null;
  /** Prefills the form when the draft is edited. */
  request: ProposalRequest;
}

/** Until a launch is approved, its index exists only in the proposal. */
function subjectOf(session: Session, proposal: Proposal): Definition {
  return proposal.terms.kind === 'launch' ? frozenDefinition(proposal) : definitionOf(session, proposal).definition;
}

function summaryOf(session: Session, proposal: Proposal, progress: Progress): ProposalSummary {
  const { number, index, title, reason, status, whatIf, effective, revision, terms, ending } = proposal;
  const overtaken = overtakenOf(session, proposal, progress);
  const submission = proposal.submissions.at(-1);
  const mayVote = mayVoteOn(proposal, session.workspace.proposals.roster);
  return {
    ...{ number, index, title, reason, status, whatIf, effective, revision, kind: terms.kind },
    indexName: subjectOf(session, proposal).name,
    also: coveredBy(proposal).slice(1),
    hasMoved: movementOf(session, proposal, progress) !== null,
    overtaken: overtaken ? (overtaken.needsNotice ? 'needs notice' : 'superseded') : null,
    time: (ending ?? submission?.votes.at(-1) ?? submission ?? proposal).time,
    tally: submission ? tallyIn(submission) : null,
    waitingFor: ending ? [] : mayVote,
    mayVote,
  };
}

/** Oldest first. */
export function listProposals(session: Session, _input: undefined, progress: Progress): ProposalSummary[] {
  return session.workspace.proposals.all().map((proposal) => summaryOf(session, proposal, progress));
}

export function committeeRoster({ workspace }: Session): string[] {
  return workspace.proposals.roster;
}

export function proposalView(session: Session, number: number, progress: Progress): ProposalView {
  const { proposals } = session.workspace;
  const proposal = proposals.numbered(number);
  const { who, from, to, submissions, ending, time: drafted } = proposal;
  const movement = movementOf(session, proposal, progress);
  return {
    ...summaryOf(session, proposal, progress),
    ...{ who, from, to, submissions, ending, drafted },
    decimals: subjectOf(session, proposal).decimals,
    warnings: ending
      ? versionNotes(session, proposal, progress)
      : [...idleWarnings(session, proposal, progress), ...packWarnings(session, proposal, progress)],
    lateVoters: submissions
      .slice(-1)
      .flatMap(lateVotes)
      .map(({ member }) => member),
    lostVoters: lostVoters(proposal, proposals.roster),
    consequences: consequencesOf(proposal),
    movement: movement && { ...movement, figures: movedFigures(session, proposal, progress) },
    notice: proposals.notice(number) as Report | null,
    amendment: amendmentOf(session, proposal, progress),
    request: requestOf(proposal),
  };
}

export function proposalReport(session: Session, number: number, progress: Progress): Report {
  return reportOf(session, session.workspace.proposals.numbered(number), progress);
}

export function statusInWords({ number, status, whatIf, hasMoved, overtaken, tally }: ProposalSummary): string {
  const state =
    status === 'submitted' && hasMoved ? 'needs resubmitting' : whatIf && status === 'draft' ? 'what-if' : status;
  return `Proposal ${number}: ${state}${overtaken ? ', but overtaken' : ''}${tally ? ` (${tallyInWords(tally)})` : ''}`;
}
