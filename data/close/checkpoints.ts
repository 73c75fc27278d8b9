import { Repository } from '../sqlite/connection.ts';

/** Where a later close may take up an index's calculation. Rows are only ever added, and the log seals them. */
export interface StoredCheckpoint {
  index: string;
  date: string;
  /** The revision that it was calculated on, and on which the closed days before it had the right levels. */
  revision: number;
  /** A hash of this row and of what it rests on besides the data. */
  digest: string;
  /** JSON. */
  state: string;
}

export class Checkpoints extends Repository {
  /** The latest before a date, leaving out any before which a day has been closed or corrected since it was stored. */
  before(index: string, date: string): StoredCheckpoint | undefined {
    // The plus signs make SQLite read the few later rows by their id, and not all the rows of the index.
    const sql = `SELECT "index", date, revision, digest, state FROM checkpoints AS this
      WHERE "index" = ? AND date < ? AND NOT EXISTS (
        SELECT 1 FROM closed_levels WHERE id > this.last_closed AND +"index" = this."index" AND +date < this.date)
      ORDER BY date DESC, id DESC LIMIT 1`;
    return this.connection.all<StoredCheckpoint>(sql, index, date).at(0);
  }

  /** Call it inside `Chain.record`, after adding the closed levels. */
  add({ index, date, revision, digest, state }: StoredCheckpoint): void {
    const lastClosed = this.connection.number('SELECT coalesce(max(id), 0) FROM closed_levels');
    const row = [index, date, revision, lastClosed, digest, state];
    this.connection.run('INSERT INTO checkpoints VALUES (NULL, ?, ?, ?, ?, ?, ?)', row);
  }
}
