import { Failure } from '../../core/failure.ts';
import type { Progress } from '../../core/progress.ts';
import { allOf } from '../../core/words.ts';
import type { Proposal } from '../../data/committee/proposals.ts';
import { reportFile } from '../reports/report-file.ts';
import type { Report, ReportFormat } from '../reports/report.ts';
import { inUtc } from '../reports/wording.ts';
import type { Session } from '../session.ts';
import { amendmentOf, overtakenOf } from './amendment.ts';
import { minutesOf } from './minutes.ts';
import { withProposal } from './packs/proposal.ts';
import { proposalReport, proposalView, statusInWords } from './views.ts';

export type ProposalPart = 'proposal' | 'notice' | 'amended' | 'minutes';

/** The report with the proposal's record and votes, for export. */
function documentOf(session: Session, number: number, progress: Progress): Report {
  const view = proposalView(session, number, progress);
  const { ending, movement, amendment, warnings, consequences } = view;
  const submission = view.submissions.at(-1);
  const report = proposalReport(session, number, progress);
  return withProposal(
    { ...report, blocks: [...(amendment?.tables ?? []), ...report.blocks] },
    {
      title: view.title,
      status: statusInWords(view),
      reason: view.reason,
      warnings: [
        ...(amendment ? [amendment.summary.join(' ')] : []),
        ...warnings,
        ...(movement ? [`These figures are out of date. ${movement.summary.join(' ')}`] : []),
      ],
      facts: [
        { label: 'Drafted', value: `${inUtc(view.drafted)}, by ${view.who}` },
        { label: 'Frozen', value: `Revision ${view.revision}, from ${view.from} to ${view.to}` },
        ...(submission
          ? [{ label: 'Submitted', value: `${inUtc(submission.time)}, to ${allOf(submission.committee)}` }]
          : []),
        ...(ending
          ? [{ label: 'Closed', value: `${inUtc(ending.time)}: ${ending.outcome} (${ending.reason})` }]
          : [
              { label: 'If approved', value: consequences.approved },
              { label: 'If rejected', value: consequences.rejected },
            ]),
      ],
      votes: (submission?.votes ?? []).map(({ member, choice, time, comment }) => ({
        member,
        vote: choice,
        time: inUtc(time) + (view.lateVoters.includes(member) ? ', after the decision' : ''),
        comment,
      })),
    },
  );
}

function amendedNoticeOf(session: Session, number: number, progress: Progress): Report {
  const notice = amendmentOf(session, session.workspace.proposals.numbered(number), progress)?.notice;
  if (notice) return notice;
  throw new Failure(
    'not-found',
    `Proposal ${number} has no amended notice.`,
    'One is drafted when the lists of an approved rebalance change, until the committee approves it again.',
  );
}

/** As it was stored, but it must not go out again unremarked once it is no longer true. */
function firstNoticeOf(session: Session, proposal: Proposal, progress: Progress): Report {
  const notice = session.workspace.proposals.notice(proposal.number) as Report;
  const overtaken = overtakenOf(session, proposal, progress);
  if (!overtaken) return notice;
  return { ...notice, warnings: [`This notice is out of date. ${overtaken.change}`, ...notice.warnings] };
}

export function proposalFile(
  session: Session,
  { number, format, part }: { number: number; format: ReportFormat; part: ProposalPart },
  progress: Progress,
): Promise<Uint8Array> {
  if (part === 'proposal') return reportFile(documentOf(session, number, progress), format);
  if (part === 'minutes') return reportFile(minutesOf(session, number, progress), format);
  if (part === 'amended') return reportFile(amendedNoticeOf(session, number, progress), format);
  const proposal = session.workspace.proposals.numbered(number);
  if (proposal.status === 'approved') return reportFile(firstNoticeOf(session, proposal, progress), format);
  throw new Failure(
    'not-found',
    `Proposal ${number} has no public notice.`,
    'One is drafted when a proposal is approved.',
  );
}
