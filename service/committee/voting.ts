import { refusal } from '../../core/committee/refusal.ts';
import { type Choice, type Tally, tallyOf } from '../../core/committee/tally.ts';
import { Failure, orFailure } from '../../core/failure.ts';
import { type Progress, silent } from '../../core/progress.ts';
import { allOf, capitalised, counted, oneOf } from '../../core/words.ts';
import { authorOf } from '../../data/audit/author.ts';
import type { NewLogEntry } from '../../data/audit/chain.ts';
import type { NewVote, Proposal, Submission } from '../../data/committee/proposals.ts';
import type { Workspace } from '../../data/store/workspace.ts';
import { namesIn } from '../../display/roster.ts';
import type { Report } from '../reports/report.ts';
import type { Session } from '../session.ts';
import { droppedFrom, folded } from './attendance.ts';
import { requireStatus } from './drafting.ts';
import { renameLaunchedBacktest, requireFreeId } from './launch.ts';
import { movementOf } from './movement.ts';
import { noticeOf } from './proposal-report.ts';

export interface Ballot {
  number: number;
  member: string;
  choice: Choice;
  comment?: string | undefined;
  /** The submission that the member read. The vote is refused if there has been another since. */
  seen?: number | undefined;
  /** The hash of the page that the member read, if the vote came as a ballot. */
  page?: string | undefined;
}

export function setRoster(
  { workspace }: Session,
  request: { members: readonly string[]; reason?: string | undefined; by?: string | undefined },
): string[] {
  const { chain, proposals } = workspace;
  const members = request.members.flatMap(namesIn);
  if (members.length === 0 || request.members.some((text) => namesIn(text).length === 0))
    throw refusal('A committee needs members, and each needs a name.', 'Give a name or a role, such as Chair.');
  const twice = members.find((name, at) => members.slice(0, at).map(folded).includes(folded(name)));
  if (twice !== undefined) throw refusal(`${twice} is on the roster twice.`, 'Give each member a name of their own.');
  const newEntry = {
    action: 'roster',
    summary: `The committee is now ${allOf(members)}`,
    reason: request.reason,
    who: authorOf(request.by),
  };
  chain.record(
    () => {
      const isNew = JSON.stringify(proposals.roster) !== JSON.stringify(members);
      if (isNew) proposals.addRoster(members);
      return isNew;
    },
    (isNew) => (isNew ? newEntry : null),
  );
  return members;
}

export function tallyIn({ committee, votes }: Submission, ...more: Choice[]): Tally {
  return tallyOf(committee.length, [...votes.map(({ choice }) => choice), ...more]);
}

export function tallyInWords(tally: Tally): string {
  const abstaining = tally.abstain > 0 ? `, ${tally.abstain} abstaining` : '';
  return `${tally.for} for, ${tally.against} against${abstaining}; approval takes ${tally.needed} of ${counted(tally.members, 'member')}`;
}

function voterOf(
  { member, number, seen }: Ballot,
  submission: Submission,
  roster: readonly string[],
  alongside: readonly NewVote[],
): string {
  const { id, committee, votes } = submission;
  if (seen !== undefined && seen !== id)
    throw refusal(`Proposal ${number} was resubmitted meanwhile.`, 'Read it again, and then vote.');
  const voter = committee.find((name) => folded(name) === folded(member));
  if (voter === undefined)
    throw refusal(
      `${member} was not on the committee when proposal ${number} was submitted.`,
      `Vote as ${oneOf(committee)}.`,
    );
  if ([...votes, ...alongside].some((vote) => vote.member === voter))
    throw refusal(`${voter} has already voted on proposal ${number}.`, 'A vote cannot be changed once it is cast.');
  if (droppedFrom(submission, roster).includes(voter))
    throw refusal(
      `${voter} is no longer on the roster, and cannot vote on proposal ${number}.`,
      'Put the member back on the roster, or resubmit the proposal to the present committee.',
    );
  return voter;
}

/** A decision creates a revision, so runs on earlier revisions are not affected. */
function decide(
  { log, proposals }: Workspace,
  proposal: Proposal,
  outcome: 'approved' | 'rejected',
  reason: string,
  notice: Report | null,
): NewLogEntry {
  const { number, index, title } = proposal;
  const revision = log.latest + 1;
  const source = outcome === 'approved' ? log.nextSource : null;
  const summary = `${capitalised(outcome)} proposal ${number} for ${index}: ${title}`;
  log.addRevision({ number: revision, kind: 'decision', summary, reason, changes: [] });
  if (source !== null)
    log.addSource({ id: source, revision, name: `Proposal ${number}`, sha256: null, simulated: false });
  proposals.addEnding(number, { outcome, reason, revision, source }, notice);
  return { action: outcome === 'approved' ? 'approve' : 'reject', summary, reason, revision, who: 'The committee' };
}

function requireVotable(session: Session, proposal: Proposal, progress: Progress): void {
  const movement = movementOf(session, proposal, progress);
  if (movement)
    throw refusal(
      `Proposal ${proposal.number} needs resubmitting. ${movement.summary.join(' ')}`,
      'Resubmit it, which clears its votes, or withdraw it.',
    );
  if (proposal.terms.kind === 'launch') requireFreeId(session, proposal.index);
}

function voteEntry(number: number, { member, choice, comment, page }: NewVote, isLate: boolean): NewLogEntry {
  const summary = `${choice === 'abstain' ? 'Abstained on' : `Voted ${choice}`} proposal ${number}${page === null ? '' : `, by a ballot from page ${page}`}${isLate ? ', after the decision' : ''}`;
  return { action: 'vote', summary, reason: comment || null, who: member };
}

export interface VotesCast {
  proposal: Proposal;
  /** One for each ballot. Null if it was recorded. */
  refusals: (Failure | null)[];
  /** The proposal had been decided before. */
  isLate: boolean;
}

export interface VotesWeighed extends VotesCast {
  submission: Submission;
  /** Those that are not refused. */
  votes: NewVote[];
  /** With them. */
  tally: Tally;
}

/** What the ballots would do, without recording them. */
export function weighVotes(
  session: Session,
  number: number,
  ballots: readonly Ballot[],
  progress: Progress,
): VotesWeighed {
  const { proposals } = session.workspace;
  const proposal = proposals.numbered(number);
  requireStatus(
    proposal,
    ['submitted', 'approved', 'rejected'],
    proposal.ending ? 'It takes no more votes.' : 'Submit it first.',
  );
  const submission = proposal.submissions[proposal.submissions.length - 1];
  const votes: NewVote[] = [];
  const refusals = ballots.map((ballot) => {
    const member = orFailure(() => voterOf(ballot, submission, proposals.roster, votes));
    if (member instanceof Failure) return member;
    votes.push({ member, choice: ballot.choice, comment: ballot.comment?.trim() ?? '', page: ballot.page ?? null });
    return null;
  });
  const isLate = proposal.ending !== null;
  if (votes.length > 0 && !isLate) requireVotable(session, proposal, progress);
  const tally = tallyIn(submission, ...votes.map(({ choice }) => choice));
  return { proposal, refusals, isLate, submission, votes, tally };
}

/**
 * Votes on one proposal that are cast together count together, whatever their order. They decide if they make a majority,
 * or put one out of reach. Later votes are recorded, and change nothing.
 */
export function castVotes(session: Session, number: number, ballots: readonly Ballot[], progress: Progress): VotesCast {
  const { workspace } = session;
  const { chain, proposals } = workspace;
  const cast = chain.recordPrepared<VotesCast>(() => {
    const { proposal, refusals, isLate, submission, votes, tally } = weighVotes(session, number, ballots, progress);
    if (votes.length === 0) return () => ({ result: { proposal, refusals, isLate }, newEntry: null });
    const outcome = isLate ? null : tally.outcome;
    const notice = outcome === 'approved' ? noticeOf(session, proposal, progress) : null;
    return () => {
      proposals.addVotes(submission, votes);
      const newEntries = votes.map((vote) => voteEntry(number, vote, isLate));
      if (outcome) newEntries.push(decide(workspace, proposal, outcome, tallyInWords(tally), notice));
      return { result: { proposal: proposals.numbered(number), refusals, isLate }, newEntry: newEntries };
    };
  });
  if (cast.refusals.includes(null)) renameLaunchedBacktest(session, cast.proposal);
  return cast;
}

export function castVote(session: Session, ballot: Ballot, progress: Progress = silent): Proposal {
  const {
    proposal,
    refusals: [refused],
  } = castVotes(session, ballot.number, [ballot], progress);
  if (refused) throw refused;
  return proposal;
}
