import { refusal } from '../../core/committee/refusal.ts';
import type { Choice } from '../../core/committee/tally.ts';
import type { Progress } from '../../core/progress.ts';
import { allOf, counted } from '../../core/words.ts';
import type { Proposal, Submission } from '../../data/committee/proposals.ts';
import { KEYWORD, SENTENCE, tableOf, TEXT } from '../reports/blocks.ts';
import type { Report, ReportTable } from '../reports/report.ts';
import { inUtc } from '../reports/wording.ts';
import type { Session } from '../session.ts';
import { lateVotes, unheardIn } from './attendance.ts';
import { packWarnings, packWarningsAt } from './pack-warnings.ts';
import { proposalReport, proposalView, type ProposalView } from './views.ts';
import { tallyIn, tallyInWords } from './voting.ts';

const VERBS: Record<Choice, string> = { for: 'voted for', against: 'voted against', abstain: 'abstained' };
/** Enough of a page's hash to find it in the log. */
const HASH_SHOWN = 12;

function votesTable(title: string, submission: Submission): ReportTable {
  const late = lateVotes(submission);
  const rows = [
    ...submission.votes.map((vote) => ({ member: vote.member, vote })),
    ...unheardIn(submission).map((member) => ({ member, vote: undefined })),
  ];
  return tableOf(title, rows, [
    { header: 'Member', ...TEXT, value: ({ member }) => member },
    { header: 'Vote', ...KEYWORD, value: ({ vote }) => vote?.choice ?? 'did not vote' },
    { header: 'Recorded', ...TEXT, value: ({ vote }) => vote && inUtc(vote.time) },
    {
      header: 'How',
      ...SENTENCE,
      value: ({ vote }) =>
        vote &&
        (vote.page === null ? 'In the workspace' : `By ballot, from page ${vote.page.slice(0, HASH_SHOWN)}`) +
          (late.includes(vote) ? ', after the decision' : ''),
    },
    { header: 'Comment', ...SENTENCE, value: ({ vote }) => vote?.comment },
  ]);
}

function outcomeInWords({ ending, consequences }: ProposalView, submission: Submission): string {
  if (!ending) return `It is not yet decided. So far: ${tallyInWords(tallyIn(submission))}.`;
  const { outcome, time, reason, revision } = ending;
  return outcome === 'withdrawn'
    ? `It was withdrawn on ${inUtc(time)}, undecided: ${reason}`
    : `The committee ${outcome} it on ${inUtc(time)}, in revision ${revision ?? ''} (${reason}). ${consequences[outcome]}`;
}

function votesInWords({ ending }: Pick<Proposal, 'ending'>, submission: Submission): string[] {
  const late = lateVotes(submission);
  const dissent = { approved: 'against', rejected: 'for', withdrawn: null, open: null }[ending?.outcome ?? 'open'];
  const unheard = unheardIn(submission);
  return [
    ...(late.length > 0
      ? [`${counted(late.length, 'vote')} came after the decision. In all: ${tallyInWords(tallyIn(submission))}.`]
      : []),
    ...submission.votes
      .filter(({ choice }) => choice === dissent)
      .map(
        ({ member, choice, comment }) =>
          `Dissent: ${member} ${VERBS[choice]}${comment === '' ? '.' : `: "${comment}"`}`,
      ),
    ...(unheard.length > 0 ? [`No vote is recorded for ${allOf(unheard)}.`] : []),
  ];
}

/** The pack's warnings as they last stood while it was open. A page sent at the submission lacked those that arose later. */
function warningsTold(session: Session, number: number, submission: Submission, progress: Progress): string[] {
  const proposal = session.workspace.proposals.numbered(number);
  const { ending } = proposal;
  const last = ending
    ? packWarningsAt(session, proposal, ending.time, progress)
    : packWarnings(session, proposal, progress);
  // A warning's first sentence is its finding. The rest may change by the day.
  const finding = (text: string): string => text.split('. ')[0];
  const first = packWarningsAt(session, proposal, submission.time, progress);
  const isIn = (texts: string[], text: string): boolean => texts.map(finding).includes(finding(text));
  return [
    ...first.filter((text) => !isIn(last, text)).map((text) => `Warning at the submission: ${text}`),
    ...last.map((text) => `Warning${isIn(first, text) ? '' : ' that arose after the submission'}: ${text}`),
  ];
}

/** What was put to the committee, who voted how, and what was decided. */
export function minutesOf(session: Session, number: number, progress: Progress): Report {
  const view = proposalView(session, number, progress);
  const { submissions, title, index, indexName, reason, who } = view;
  const submission = submissions.at(-1);
  if (!submission) throw refusal(`Proposal ${number} was never submitted, so it has no minutes.`, 'Submit it first.');
  const report = proposalReport(session, number, progress);
  const told = [
    ...warningsTold(session, number, submission, progress),
    ...report.warnings,
    ...report.summary,
    ...(report.unusual ?? []),
  ];
  return {
    ...{ index: report.index, simulated: report.simulated, revision: report.revision, unusual: null, figures: [] },
    title: `Draft minutes of proposal ${number}`,
    status: 'A draft for the chair to check and sign',
    warnings: [...(view.amendment ? [view.amendment.summary.join(' ')] : []), ...view.warnings],
    summary: [
      `On ${inUtc(submission.time)}, ${submission.who} put proposal ${number} for ${indexName} (${index}) to ${allOf(submission.committee)}: ${title}.`,
      ...(reason === '' ? [] : [`The reason given by ${who}: ${reason}`]),
      outcomeInWords(view, submission),
      ...votesInWords(view, submission),
    ],
    blocks: [
      {
        ...votesTable('Votes', submission),
        note: 'Names are as they were given. A vote is a record, and not a login.',
      },
      { type: 'text', title: 'What the committee was told', note: report.status, paragraphs: told },
      ...submissions.slice(0, -1).map((earlier, at) => ({
        ...votesTable(`Cleared votes ${at + 1}`, earlier),
        note: `On the submission of ${inUtc(earlier.time)}, of revision ${earlier.revision}.`,
      })),
    ],
  };
}
