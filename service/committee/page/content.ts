import { type Outlook, outlookOn } from '../../../core/committee/outlook.ts';
import { fromIso, iso } from '../../../core/dates/day.ts';
import { nextRebalance } from '../../../core/dates/schedule.ts';
import { Failure, orFailure } from '../../../core/failure.ts';
import type { Progress } from '../../../core/progress.ts';
import type { Proposal } from '../../../data/committee/proposals.ts';
import { packageVersion } from '../../../data/package-root.ts';
import { rerun } from '../../audit/rerun.ts';
import { identityOf, type IndexIdentity } from '../../indices/identity.ts';
import { type RebalanceView, viewOfRebalance } from '../../indices/rebalance-view.ts';
import type { Report } from '../../reports/report.ts';
import { basisOf, inUtc, NOT_OFFICIAL } from '../../reports/wording.ts';
import { decisionsIn } from '../../runs/decisions.ts';
import type { Session } from '../../session.ts';
import type { Consequences } from '../consequences.ts';
import { proposalReport, proposalView, type ProposalView } from '../views.ts';
import { tallyIn } from '../voting.ts';

export interface PagePicture {
  title: string;
  note: string;
  /** It is what is proposed, so it comes before the report's tables. */
  leads: boolean;
  index: IndexIdentity;
  view: RebalanceView;
}

/** All that the page shows. A ballot carries the hash of this, as JSON. */
export interface PageContent {
  number: number;
  title: string;
  reason: string;
  /** Who drafted it, when it was submitted, and what it froze. */
  facts: { label: string; value: string }[];
  warnings: string[];
  report: Report;
  picture: PagePicture | null;
  /** Null if it takes no votes, which a warning explains. */
  ballot: { submitted: string; members: string[]; rule: string; consequences: Consequences } | null;
  footer: string;
}

function outlookOf(frozen: Session, proposal: Proposal, progress: Progress): Outlook {
  const { index, terms, number, effective } = proposal;
  const run = rerun(frozen, proposal, progress, decisionsIn(index, terms, `proposal ${number}`));
  // A daily index's picture is of the yields that made a level, so there is none of a day to come.
  if (run.rulebook.schedule.rule === 'daily')
    return outlookOn(run, run.days.find((day) => iso(day) >= effective) ?? run.days[run.days.length - 1]);
  if (terms.kind === 'rebalance') return outlookOn(run, fromIso(terms.day));
  const from = Math.max(fromIso(effective), run.days[0]);
  return outlookOn(run, nextRebalance(run.rulebook.schedule, run.calendar, from - 1)?.rebalanceDay ?? from);
}

/** The rebalance that is proposed, or the first that the proposal bears on. Null if the index has none left. */
function pictureOf(session: Session, proposal: Proposal, progress: Progress): PagePicture | null {
  const frozen = session.at(proposal.revision);
  const outlook = orFailure(() => outlookOf(frozen, proposal, progress));
  if (outlook instanceof Failure) {
    if (outlook.code === 'cancelled') throw outlook;
    return null;
  }
  const { run, rebalanceDay, knownOn, stage } = outlook;
  const { id } = run.definition;
  const basis =
    stage === 'done'
      ? ''
      : `${stage === 'preliminary' ? 'Preliminary' : 'Selected'}, on the data up to ${iso(knownOn)}.`;
  const isEarlier = iso(rebalanceDay) < proposal.effective;
  const leads = proposal.terms.kind === 'rebalance' && !isEarlier;
  const inForce = leads ? '' : 'The first rebalance with the proposal in force.';
  const bearing = isEarlier ? 'The last day with prices, which is before the proposal takes effect.' : inForce;
  return {
    title: `The selection of ${id} for ${iso(rebalanceDay)}`,
    note: `${bearing} ${basis}`.trim(),
    leads,
    index: identityOf(run.definition),
    view: { ...viewOfRebalance({ ...outlook, session: frozen }), upcoming: stage !== 'done' },
  };
}

function standingOf({ status, ending, movement, amendment }: ProposalView): string[] {
  const stale = [
    ...(movement ? [`These figures are out of date. ${movement.summary.join(' ')}`] : []),
    ...(amendment ? [amendment.summary.join(' ')] : []),
  ];
  if (!ending) {
    if (status === 'draft') return ['This is a draft, so the page has no ballot.', ...stale];
    return movement ? [...stale, 'No vote is taken until it is resubmitted, so the page has no ballot.'] : [];
  }
  const ended = `It was ${ending.outcome} on ${inUtc(ending.time)}.`;
  return [
    ...stale,
    status === 'withdrawn' ? ended : `${ended} A vote is still recorded, but cannot change the decision.`,
  ];
}

export function pageContent(session: Session, number: number, progress: Progress): PageContent {
  const proposal = session.workspace.proposals.numbered(number);
  const view = proposalView(session, number, progress);
  const report = proposalReport(session, number, progress);
  const { title, reason, consequences, lostVoters } = view;
  const submission = proposal.submissions.at(-1);
  const takesVotes = submission && view.status !== 'withdrawn' && (view.ending !== null || !view.hasMoved);
  return {
    ...{ number, title, reason, report },
    facts: [
      { label: 'Index', value: `${view.indexName} (${view.index})` },
      { label: 'Takes effect', value: view.effective },
      { label: 'Drafted', value: `${inUtc(view.drafted)}, by ${view.who}` },
      ...(submission ? [{ label: 'Submitted', value: `${inUtc(submission.time)}, by ${submission.who}` }] : []),
      { label: 'Frozen', value: `Revision ${view.revision}, from ${view.from} to ${view.to}. ${report.status}` },
    ],
    warnings: [...standingOf(view), ...view.warnings],
    picture: pictureOf(session, proposal, progress),
    ballot: takesVotes
      ? {
          submitted: submission.time,
          members: submission.committee.filter((name) => !lostVoters.includes(name)),
          rule: `Approval takes ${tallyIn(submission).needed} of ${submission.committee.length}. An abstention is no support.`,
          consequences,
        }
      : null,
    footer: `${basisOf(report, packageVersion())}. ${NOT_OFFICIAL}`,
  };
}
