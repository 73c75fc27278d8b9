import type { Choice } from '../../core/committee/tally.ts';
import { Failure } from '../../core/failure.ts';
import { Repository } from '../sqlite/connection.ts';
import type { Terms } from './terms.ts';

/** One version of a proposal, with the inputs that it freezes. An edit or resubmission adds one. Dates are ISO text. */
export interface ProposalDraft {
  id: number;
  time: string;
  who: string;
  index: string;
  title: string;
  reason: string;
  revision: number;
  /** The index's original definition. Later versions are decisions, which `revision` determines. */
  definition: string;
  from: string;
  to: string;
  effective: string;
  /** It forces a selection where the guideline allows no discretion, so it can never be submitted. */
  whatIf: boolean;
  terms: Terms;
  /** The product version that created the draft. */
  productVersion: string;
}

export interface Vote {
  member: string;
  choice: Choice;
  time: string;
  comment: string;
  /** The hash of the page on which the member filled in a ballot. Null for a vote entered in the workspace. */
  page: string | null;
}

export interface Submission {
  id: number;
  time: string;
  who: string;
  /** The revision that it froze. */
  revision: number;
  /** The roster at that time. */
  committee: string[];
  votes: Vote[];
}

export interface Ending {
  outcome: 'approved' | 'rejected' | 'withdrawn';
  time: string;
  reason: string;
  /** Null for a withdrawal, which makes no revision. */
  revision: number | null;
  /** The source to which an approval's prices and events are attributed. */
  source: number | null;
}

export type ProposalStatus = 'draft' | 'submitted' | Ending['outcome'];

export interface Proposal extends Omit<ProposalDraft, 'id'> {
  number: number;
  status: ProposalStatus;
  /** Oldest first. Only the last one's votes count. */
  submissions: Submission[];
  ending: Ending | null;
}

export type Launch = Pick<ProposalDraft, 'index' | 'definition'> & { proposal: number };
export type NewVote = Omit<Vote, 'time'>;
export type NewDraft = Omit<ProposalDraft, 'id' | 'time'>;
type DraftRow = Omit<ProposalDraft, 'id' | 'terms' | 'whatIf'> & { terms: string; whatIf: number };

/** This version did not record itself in drafts. */
const FIRST_VERSION = '0.1.0';

const now = (): string => new Date().toISOString();

/** The committee and its proposals. Call the writing methods inside `Chain.record`. */
export class Proposals extends Repository {
  get roster(): string[] {
    return (this.connection.json('SELECT members FROM rosters ORDER BY id DESC LIMIT 1') ?? []) as string[];
  }

  rosterAt(time: string): string[] {
    const sql = 'SELECT members FROM rosters WHERE time <= ? ORDER BY id DESC LIMIT 1';
    return (this.connection.json(sql, time) ?? []) as string[];
  }

  get count(): number {
    return this.connection.number('SELECT coalesce(max(proposal), 0) FROM drafts');
  }

  all(): Proposal[] {
    const numbers = this.connection.tuples<[number]>('SELECT DISTINCT proposal FROM drafts ORDER BY proposal');
    return numbers.map(([number]) => this.numbered(number));
  }

  numbered(number: number): Proposal {
    return this.connection.read(() => {
      const sql = `SELECT time, who, "index", title, reason, revision, definition, first_date AS "from", last_date AS "to",
        effective_date AS effective, what_if AS whatIf, terms, coalesce(product_version, '${FIRST_VERSION}') AS productVersion
        FROM drafts WHERE proposal = ? ORDER BY id DESC LIMIT 1`;
      const draft = this.connection.all<DraftRow>(sql, number).at(0);
      if (!draft)
        throw new Failure('not-found', `There is no proposal ${number}.`, 'Reviews, or iwb proposals, lists them.');
      const endings = 'SELECT outcome, time, reason, revision, source FROM decisions WHERE proposal = ?';
      const ending = this.connection.all<Ending>(endings, number).at(0) ?? null;
      const submissions = this.#submissions(number);
      const status = ending?.outcome ?? (submissions.length > 0 ? 'submitted' : 'draft');
      const terms = JSON.parse(draft.terms) as Terms;
      return { ...draft, whatIf: draft.whatIf === 1, terms, number, status, submissions, ending };
    });
  }

  /** The proposals for these indices that were approved up to a revision, in order of approval. */
  approved(indices: readonly string[], revision: number): Proposal[] {
    const sql = `SELECT proposal FROM decisions WHERE outcome = 'approved' AND revision <= ? AND proposal IN (
      SELECT proposal FROM drafts, json_each(?) AS wanted
      WHERE drafts.id = (SELECT max(id) FROM drafts AS others WHERE others.proposal = drafts.proposal)
        AND (wanted.value = "index" OR wanted.value IN (SELECT value FROM json_each(terms, '$.also')))) ORDER BY revision`;
    return this.connection
      .tuples<[number]>(sql, revision, JSON.stringify(indices))
      .map(([number]) => this.numbered(number));
  }

  /** The indices that approved proposals have launched, in order of approval. */
  launches(): Launch[] {
    return this.connection.all<Launch>(`SELECT decisions.proposal, "index", definition FROM decisions
      JOIN drafts ON drafts.id = (SELECT max(id) FROM drafts WHERE proposal = decisions.proposal)
      WHERE outcome = 'approved' AND terms ->> 'kind' = 'launch' ORDER BY decisions.id`);
  }

  /** The public notice that was drafted on approval, as JSON, or null. */
  notice(number: number): unknown {
    return this.connection.json('SELECT notice FROM decisions WHERE proposal = ?', number);
  }

  addRoster(members: readonly string[]): void {
    this.connection.run('INSERT INTO rosters VALUES (NULL, ?, ?)', now(), JSON.stringify(members));
  }

  addDraft(number: number, draft: NewDraft): void {
    const { who, index, title, reason, revision, definition, from, to, effective, whatIf, terms } = draft;
    const row = [number, now(), who, index, title, reason, revision, definition, from, to, effective];
    const sql = 'INSERT INTO drafts VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)';
    this.connection.run(sql, row, Number(whatIf), JSON.stringify(terms), draft.productVersion);
  }

  /** Submits the proposal's latest draft to the current roster. */
  addSubmission(number: number, who: string): void {
    const draft = this.connection.number('SELECT max(id) FROM drafts WHERE proposal = ?', number);
    const row = [number, draft, now(), who, JSON.stringify(this.roster)];
    this.connection.run('INSERT INTO submissions VALUES (NULL, ?, ?, ?, ?, ?)', row);
  }

  /** Votes that are recorded together share a time, which is never that of the vote before them. */
  addVotes({ id, votes: earlier }: Submission, votes: readonly NewVote[]): void {
    const clock = now();
    const time = clock === earlier.at(-1)?.time ? new Date(Date.parse(clock) + 1).toISOString() : clock;
    for (const { member, choice, comment, page } of votes)
      this.connection.run('INSERT INTO votes VALUES (NULL, ?, ?, ?, ?, ?, ?)', [
        id,
        member,
        choice,
        time,
        comment,
        page,
      ]);
  }

  addPage(submission: number, hash: string): void {
    this.connection.run('INSERT INTO proposal_pages VALUES (NULL, ?, ?, ?)', submission, hash, now());
  }

  /** The page, among those written for the committee, whose hash starts with these digits. */
  page(digits: string): { hash: string; submission: number; proposal: number } | undefined {
    const sql = `SELECT hash, submission, proposal FROM proposal_pages JOIN submissions ON submissions.id = submission
      WHERE substr(hash, 1, ?) = ?`;
    return this.connection
      .all<{ hash: string; submission: number; proposal: number }>(sql, digits.length, digits)
      .at(0);
  }

  addEnding(number: number, { outcome, reason, revision, source }: Omit<Ending, 'time'>, notice: unknown = null): void {
    const row = [number, outcome, now(), reason, revision, source, notice === null ? null : JSON.stringify(notice)];
    this.connection.run('INSERT INTO decisions VALUES (NULL, ?, ?, ?, ?, ?, ?, ?)', row);
  }

  #submissions(number: number): Submission[] {
    const sql = `SELECT this.id, this.time, this.who, revision, committee FROM submissions AS this
      JOIN drafts ON drafts.id = draft WHERE this.proposal = ? ORDER BY this.id`;
    const votes = 'SELECT member, choice, time, comment, page FROM votes WHERE submission = ? ORDER BY id';
    return this.connection
      .all<Omit<Submission, 'committee' | 'votes'> & { committee: string }>(sql, number)
      .map((row) => ({
        ...row,
        committee: JSON.parse(row.committee) as string[],
        votes: this.connection.all<Vote>(votes, row.id),
      }));
  }
}
