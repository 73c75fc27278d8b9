import { Failure } from '../../core/failure.ts';
import type { TableName } from '../../core/market/rows.ts';
import { loginName } from '../audit/author.ts';
import type { Problem } from '../batch.ts';
import { Repository } from '../sqlite/connection.ts';

export type RevisionKind = 'import' | 'edit' | 'undo' | 'decision' | 'anchor';

/** An imported file or sheet, or an edit. */
export interface Source {
  id: number;
  revision: number;
  name: string;
  sha256: string | null;
  simulated: boolean;
}

/** What one file did to one table. In an undo, `unchanged` counts the rows left alone because they changed since. */
export interface Change {
  file: string;
  table: TableName;
  added: number;
  changed: number;
  unchanged: number;
  removed: number;
}

export interface Revision {
  number: number;
  kind: RevisionKind;
  /** ISO 8601, in UTC. */
  time: string;
  who: string;
  summary: string;
  reason: string | null;
  undoes: number | null;
  changes: Change[];
  skipped: number;
  undoneBy: number | null;
}

export type NewRevision = Pick<Revision, 'number' | 'kind' | 'summary' | 'changes'> & {
  reason?: string | undefined;
  undoes?: number;
  report?: unknown;
};

/** A bad row that the user chose to leave out, with its cells as they stood in the file. */
export interface SkippedRow extends Problem {
  cells: readonly (string | number | null)[];
}

export function noChange(file: string, table: TableName): Change {
  return { file, table, added: 0, changed: 0, unchanged: 0, removed: 0 };
}

export function changesRows({ added, changed, removed }: Change): boolean {
  return added + changed + removed > 0;
}

const REVISIONS = `SELECT number, kind, time, who, summary, reason, undoes, changes,
  (SELECT count(*) FROM (SELECT DISTINCT file, line FROM skipped_rows WHERE revision = this.number)) AS skipped, undoneBy
  FROM revisions AS this
  LEFT JOIN (SELECT undoes AS undone, max(number) AS undoneBy FROM revisions GROUP BY undoes) ON undone = number`;

/** The history of revisions: who changed the data, when, why, and from which files. `Chain` logs every kind of write. */
export class Log extends Repository {
  timeOf(revision: number): string | undefined {
    return this.connection.tuples<[string]>('SELECT time FROM revisions WHERE number = ?', revision).at(0)?.[0];
  }

  get latest(): number {
    return this.connection.number('SELECT coalesce(max(number), 0) FROM revisions');
  }

  get nextSource(): number {
    return this.connection.number('SELECT coalesce(max(id), 0) + 1 FROM sources');
  }

  /** True until every import of simulated data has been undone without a row left behind. */
  get simulated(): boolean {
    const sql = `SELECT EXISTS (SELECT 1 FROM sources WHERE simulated AND revision NOT IN (
      SELECT undoes FROM revisions WHERE undoes IS NOT NULL
      AND NOT EXISTS (SELECT 1 FROM json_each(changes) WHERE value ->> 'unchanged' > 0)))`;
    return this.connection.number(sql) === 1;
  }

  /** Oldest first. */
  revisions(): Revision[] {
    return this.#revisions('ORDER BY number');
  }

  revision(number: number): Revision {
    const revision = this.#revisions('WHERE number = ?', number).at(0);
    if (revision) return revision;
    const { latest } = this;
    const remedy =
      latest === 0 ? 'Nothing has been imported yet.' : `Choose one from 1 to ${latest}: iwb history lists them.`;
    throw new Failure('not-found', `The workspace has no revision ${number}.`, remedy);
  }

  /** The report that was stored with a revision, such as how each file was read. */
  report(number: number): unknown {
    return this.connection.json('SELECT report FROM revisions WHERE number = ?', number);
  }

  source(id: number): Source {
    const source = this.#sources('id = ?', id).at(0);
    if (!source) throw new RangeError(`There is no source ${id}`);
    return source;
  }

  sourcesOf(revision: number): Source[] {
    return this.#sources('revision = ?', revision);
  }

  skippedRows(revision: number, limit = -1): SkippedRow[] {
    const sql = 'SELECT file, line, "column", value, cause, remedy, cells FROM skipped_rows WHERE revision = ? LIMIT ?';
    return this.connection
      .all<Problem & { cells: string }>(sql, revision, limit)
      .map((row) => ({ ...row, cells: JSON.parse(row.cells) as SkippedRow['cells'] }));
  }

  addRevision({ number, kind, summary, reason, undoes, changes, report }: NewRevision): void {
    const made = [number, kind, new Date().toISOString(), loginName(), summary, reason ?? null, undoes ?? null];
    const json = [JSON.stringify(changes), report === undefined ? null : JSON.stringify(report)];
    this.connection.run('INSERT INTO revisions VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)', made, json);
  }

  addSource({ id, revision, name, sha256, simulated }: Source): void {
    this.connection.run('INSERT INTO sources VALUES (?, ?, ?, ?, ?)', id, revision, name, sha256, Number(simulated));
  }

  addSkippedRow(revision: number, { file, line, column, value, cause, remedy, cells }: SkippedRow): void {
    const row = [revision, file, line, column, value, cause, remedy, JSON.stringify(cells)];
    this.connection.run('INSERT INTO skipped_rows VALUES (?, ?, ?, ?, ?, ?, ?, ?)', row);
  }

  #revisions(rest: string, ...values: unknown[]): Revision[] {
    return this.connection
      .all<Omit<Revision, 'changes'> & { changes: string }>(`${REVISIONS} ${rest}`, ...values)
      .map((row) => ({ ...row, changes: JSON.parse(row.changes) as Change[] }));
  }

  #sources(condition: string, value: number): Source[] {
    return this.connection
      .all<Omit<Source, 'simulated'> & { simulated: number }>(`SELECT * FROM sources WHERE ${condition}`, value)
      .map((row) => ({ ...row, simulated: row.simulated === 1 }));
  }
}
