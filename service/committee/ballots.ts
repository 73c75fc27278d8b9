import { refusal } from '../../core/committee/refusal.ts';
import type { Choice } from '../../core/committee/tally.ts';
import { Failure, orFailure } from '../../core/failure.ts';
import { lowest } from '../../core/order.ts';
import { type Progress, silent } from '../../core/progress.ts';
import { textsIn, withoutMarkup } from '../../data/committee/mail.ts';
import { ballotsIn, type Legible, PAGE_DATA, type SentBallot } from '../../display/ballot-line.ts';
import type { Report } from '../reports/report.ts';
import type { Session } from '../session.ts';
import { folded, rosterWarnings } from './attendance.ts';
import { type Ballot, castVotes, tallyIn, tallyInWords, weighVotes } from './voting.ts';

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
  /** Only a preview has `ready`. */
  status: 'recorded' | 'ready' | 'refused';
  /** The cause of a refusal and its remedy, or what a recorded vote did. */
  note: string;
}

export interface BallotsReceipt {
  results: BallotResult[];
  /** Where each proposal that took a vote now stands. */
  standings: string[];
  warnings: string[];
}

export interface BallotsRequest {
  files: readonly BallotFile[];
  /** The positions, among the results of a preview, of the ballots that are not to be recorded. */
  leftOut?: readonly number[] | undefined;
}

const SEND_AGAIN = 'Ask the member to fill in the ballot on the page again.';

/** A ballot in a file, or why there is none. */
interface Given {
  file: BallotFile;
  ballot: SentBallot | Failure;
  /** What can still be read of a damaged line. */
  damaged?: Legible;
}

/** A message often holds one ballot several times: as text, as HTML, as an attachment or in a quotation. */
function ballotsOf(file: BallotFile): Given[] {
  const texts = textsIn(file.bytes);
  // The page holds a line for every member and choice, for readers without scripts. None of them is a vote.
  const replies = texts.filter((text) => !text.includes(PAGE_DATA));
  const found = [...Map.groupBy(replies.map(withoutMarkup).flatMap(ballotsIn), ({ mark }) => mark).values()];
  if (found.length === 0) {
    const ballot =
      replies.length < texts.length
        ? refusal(
            "It holds the proposal's page, and no ballot.",
            'Ask the member for the file or line that the page gives.',
          )
        : refusal('It holds no ballot.', 'A ballot is a line that starts with IWB-BALLOT.');
    return [{ file, ballot }];
  }
  return found.map((copies) => {
    const ballot = copies.find((copy) => copy.ballot)?.ballot;
    if (ballot) return { file, ballot };
    const damage = refusal('The ballot is damaged: its line was cut short or changed.', SEND_AGAIN);
    return { file, ballot: damage, damaged: copies[0].legible };
  });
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

/** Whether a damaged line may be this member's, on this proposal. Only what is plainly another's is ruled out. */
function mayReplace(damaged: Legible, ballot: SentBallot, committee: readonly string[]): boolean {
  const others = committee.map(folded).filter((name) => name !== folded(ballot.member));
  if (damaged.member !== null && others.includes(folded(damaged.member))) return false;
  return damaged.number === ballot.number || damaged.page === null || damaged.page === ballot.page;
}

/** A vote cannot be changed, so neither the order of the files nor damage to one line may choose between two. */
function requireOneChoice(session: Session, ballot: SentBallot, given: readonly Given[]): void {
  const { number, member, choice } = ballot;
  const submission = session.workspace.proposals.numbered(number).submissions.at(-1);
  if (!submission || submission.votes.some((vote) => folded(vote.member) === folded(member))) return;
  const isTheirs = (other: Legible): boolean =>
    other.number === number && folded(other.member ?? '') === folded(member);
  const theirs = given.flatMap(({ file, ballot: other }) =>
    other instanceof Failure || !isTheirs(other) || orFailure(() => pageOf(session, other)) instanceof Failure
      ? []
      : { file, choice: other.choice },
  );
  if (theirs.some((other) => other.choice !== choice))
    throw refusal(
      `${member} has given two ballots on proposal ${number} that differ.`,
      'Ask which one stands, and record that one alone.',
    );
  // A line in a file of its own may be the one that was asked for again, so there only a different vote casts doubt.
  const doubt = given.find(
    ({ file, damaged }) =>
      damaged &&
      (theirs.some((other) => other.file === file)
        ? mayReplace(damaged, ballot, submission.committee)
        : isTheirs(damaged) && damaged.choice !== choice),
  );
  if (!doubt) return;
  const reads = doubt.damaged?.choice ? `, which reads ${doubt.damaged.choice.toUpperCase()}` : '';
  throw refusal(
    `It is held back: ${doubt.file.name} has a damaged ballot that may also be from ${member}${reads}. A vote cannot be changed once it is recorded.`,
    `Ask ${member} which vote stands, and record that line alone.`,
  );
}

function attempt<Result>(work: () => Result): Result | Failure {
  const outcome = orFailure(work);
  if (outcome instanceof Failure && ['cancelled', 'bad-workspace'].includes(outcome.code)) throw outcome;
  return outcome;
}

/** Records the ballots on one proposal together. Gives, for each, what it did or why it was refused. */
function record(
  session: Session,
  number: number,
  ballots: readonly Ballot[],
  progress: Progress,
): (string | Failure)[] {
  const cast = attempt(() => castVotes(session, number, ballots, progress));
  if (cast instanceof Failure) return ballots.map(() => cast);
  const { proposal, refusals, isLate } = cast;
  const count = refusals.filter((refused) => refused === null).length;
  const decides = count === 1 ? 'It decides' : `It is one of ${count} ballots that decide together`;
  const ofOpen = proposal.ending ? `${decides}: the proposal is ${proposal.ending.outcome}.` : '';
  return refusals.map((refused) => refused ?? (isLate ? 'It came after the decision, and is kept on record.' : ofOpen));
}

/** Checks each ballot in the files, and hands the good ones to `take`, a proposal at a time. */
function resultsOf(
  session: Session,
  { files, leftOut = [] }: BallotsRequest,
  status: 'recorded' | 'ready',
  take: (number: number, ballots: readonly Ballot[]) => (string | Failure)[],
): BallotResult[] {
  const given = files.flatMap(ballotsOf);
  const checked = given.map(({ ballot }, at) =>
    ballot instanceof Failure
      ? ballot
      : attempt((): Ballot => {
          if (leftOut.includes(at)) throw refusal('It is left out.', 'It can be recorded later.');
          const read = pageOf(session, ballot);
          requireOneChoice(session, ballot, given);
          return { ...ballot, ...read };
        }),
  );
  const good = checked
    .flatMap((ballot) => (ballot instanceof Failure ? [] : ballot))
    .sort(lowest(({ number }) => number));
  const outcomes = new Map<Ballot, string | Failure>();
  for (const [number, ballots] of Map.groupBy(good, (ballot) => ballot.number))
    take(number, ballots).forEach((outcome, at) => outcomes.set(ballots[at], outcome));
  return given.map(({ file, ballot }, at): BallotResult => {
    const sent = checked[at];
    const outcome = sent instanceof Failure ? sent : (outcomes.get(sent) ?? '');
    const { number = null, member = null, choice = null } = ballot instanceof Failure ? {} : ballot;
    const voter = { file: file.name, proposal: number, member, choice };
    return outcome instanceof Failure
      ? { ...voter, status: 'refused', note: `${outcome.message} ${outcome.remedy}` }
      : { ...voter, status, note: outcome };
  });
}

/** What `recordBallots` would do. A vote cannot be changed, so this is shown first. */
export function previewBallots(session: Session, request: BallotsRequest, progress: Progress = silent): BallotsReceipt {
  const standings: string[] = [];
  const warnings: string[] = [];
  const results = resultsOf(session, request, 'ready', (number, ballots) => {
    const weighed = attempt(() => weighVotes(session, number, ballots, progress));
    if (weighed instanceof Failure) return ballots.map(() => weighed);
    const { proposal, refusals, isLate, votes, tally } = weighed;
    if (votes.length > 0) {
      const stands = isLate
        ? `stay ${proposal.status}`
        : tally.outcome
          ? `be ${tally.outcome}, which cannot be undone`
          : 'stay open';
      standings.push(`Proposal ${number} for ${proposal.index} would ${stands}: ${tallyInWords(tally)}.`);
      warnings.push(...rosterWarnings(proposal, session.workspace.proposals.roster));
    }
    return refusals.map((refused) => refused ?? (isLate ? 'It comes after the decision, and changes nothing.' : ''));
  });
  return { results, standings, warnings };
}

/** Records the good ballots in the files, and gives the cause of each refusal. */
export function recordBallots(session: Session, request: BallotsRequest, progress: Progress = silent): BallotsReceipt {
  const results = resultsOf(session, request, 'recorded', (number, ballots) =>
    record(session, number, ballots, progress),
  );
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
