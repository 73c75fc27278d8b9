import { refusal } from '../../core/committee/refusal.ts';
import type { Choice } from '../../core/committee/tally.ts';
import { Failure, orFailure } from '../../core/failure.ts';
import { type Progress, silent } from '../../core/progress.ts';
import { textsIn, withoutMarkup } from '../../data/committee/mail.ts';
import { ballotsIn, PAGE_DATA, type SentBallot } from '../../display/ballot-line.ts';
import type { Report } from '../reports/report.ts';
import type { Session } from '../session.ts';
import { folded, rosterWarnings } from './attendance.ts';
import { castVote, tallyIn, tallyInWords } from './voting.ts';

export interface BallotFile {
  name: string;
  bytes: Uint8Array;
}

export interface BallotResult {
  file: string;
  /** These three are null if no ballot could be read. */
  proposal: number | null;
  member: string | null;
  choice: Choice | null;
  status: 'recorded' | 'refused';
  /** The cause of a refusal and its remedy, or what a recorded vote did. */
  note: string;
}

export interface BallotsReceipt {
  results: BallotResult[];
  /** Where each proposal that took a vote now stands. */
  standings: string[];
  warnings: string[];
}

const SEND_AGAIN = 'Ask the member to fill in the ballot on the page again.';

/** A message often holds one ballot several times: as text, as HTML, as an attachment or in a quotation. */
function ballotsOf({ bytes }: BallotFile): (SentBallot | Failure)[] {
  const texts = textsIn(bytes);
  // The page holds a line for every member and choice, for readers without scripts. None of them is a vote.
  const replies = texts.filter((text) => !text.includes(PAGE_DATA));
  const found = [...Map.groupBy(replies.map(withoutMarkup).flatMap(ballotsIn), ({ mark }) => mark).values()];
  if (found.length === 0)
    return [
      replies.length < texts.length
        ? refusal(
            "It holds the proposal's page, and no ballot.",
            'Ask the member for the file or line that the page gives.',
          )
        : refusal('It holds no ballot.', 'A ballot is a line that starts with IWB-BALLOT.'),
    ];
  return found.map(
    (copies) =>
      copies.find(({ ballot }) => ballot)?.ballot ??
      refusal('The ballot is damaged: its line was cut short or changed.', SEND_AGAIN),
  );
}

/** Returns the page's whole hash, and the submission that it showed. */
function pageOf({ workspace: { proposals } }: Session, ballot: SentBallot): { page: string; seen: number } {
  const { number } = ballot;
  const page = proposals.page(ballot.page);
  if (page?.proposal !== number)
    throw refusal(
      'The ballot is from a page that this workspace did not write: it belongs to another workspace, or to a copy of this one.',
      'Record it in that workspace, or send the member a page from this one.',
    );
  if (proposals.numbered(number).submissions.at(-1)?.id !== page.submission)
    throw refusal(
      `The ballot is for an earlier submission: proposal ${number} has been resubmitted since that page was written.`,
      'Send the member the new page.',
    );
  return { page: page.hash, seen: page.submission };
}

/** A vote cannot be changed, so the order of the files must not choose between two that differ. */
function requireOneChoice(session: Session, ballot: SentBallot, all: readonly SentBallot[]): void {
  const { number, member, choice } = ballot;
  const submission = session.workspace.proposals.numbered(number).submissions.at(-1);
  if (submission?.votes.some((vote) => folded(vote.member) === folded(member))) return;
  const differs = (other: SentBallot): boolean =>
    other.number === number && folded(other.member) === folded(member) && other.choice !== choice;
  if (all.some((other) => differs(other) && !(orFailure(() => pageOf(session, other)) instanceof Failure)))
    throw refusal(
      `${member} has given two ballots on proposal ${number} that differ.`,
      'Ask which one stands, and record that one alone.',
    );
}

function record(session: Session, ballot: SentBallot, all: readonly SentBallot[], progress: Progress): string {
  const read = pageOf(session, ballot);
  requireOneChoice(session, ballot, all);
  const wasOpen = session.workspace.proposals.numbered(ballot.number).ending === null;
  const { ending } = castVote(session, { ...ballot, ...read }, progress);
  if (!ending) return '';
  return wasOpen
    ? `It decides: the proposal is ${ending.outcome}.`
    : 'It came after the decision, and is kept on record.';
}

/** Records each good ballot in the files, in order, and gives the cause of each refusal. */
export function recordBallots(
  session: Session,
  { files }: { files: readonly BallotFile[] },
  progress: Progress = silent,
): BallotsReceipt {
  const given = files.flatMap((file) => ballotsOf(file).map((ballot) => ({ file: file.name, ballot })));
  const readable = given.flatMap(({ ballot }) => (ballot instanceof Failure ? [] : ballot));
  const results = given.map(({ file, ballot }): BallotResult => {
    const outcome = ballot instanceof Failure ? ballot : orFailure(() => record(session, ballot, readable, progress));
    if (outcome instanceof Failure && ['cancelled', 'bad-workspace'].includes(outcome.code)) throw outcome;
    const { number = null, member = null, choice = null } = ballot instanceof Failure ? {} : ballot;
    const voter = { file, proposal: number, member, choice };
    return outcome instanceof Failure
      ? { ...voter, status: 'refused', note: `${outcome.message} ${outcome.remedy}` }
      : { ...voter, status: 'recorded', note: outcome };
  });
  const { proposals } = session.workspace;
  const voted = [
    ...new Set(results.flatMap(({ status, proposal }) => (status === 'recorded' ? (proposal ?? []) : []))),
  ].map((number) => proposals.numbered(number));
  return {
    results,
    standings: voted.map(
      ({ number, status, submissions }) =>
        `Proposal ${number} is ${status === 'submitted' ? 'still open' : status}: ${tallyInWords(tallyIn(submissions[submissions.length - 1]))}.`,
    ),
    warnings: voted.flatMap((proposal) => [
      ...rosterWarnings(proposal, proposals.roster),
      ...((proposals.notice(proposal.number) as Report | null)?.warnings ?? []),
    ]),
  };
}
