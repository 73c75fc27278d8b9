import Database from 'better-sqlite3';
import { memoize } from '../../core/memoize.ts';
import { guarded, isBusy } from './faults.ts';
import { watcher } from './watcher.ts';

/** Milliseconds to wait for another writer. This is longer than the largest import locks the file. */
const BUSY_TIMEOUT_MS = 60_000;
/** SQLite cannot be interrupted while it waits for a lock, so it waits in short steps. */
const ONE_WAIT_MS = 100;
const PAGE_BYTES = 16_384;
/** A write blocks readers once its pages reach the file, so up to 130 MB of pages stay in memory until the commit. */
const PAGES_HELD = 8000;

/**
 * A connection to the SQLite file. It uses the rollback journal and not a write-ahead log, so an idle workspace is one
 * file and can be read in a read-only folder. Readers need no snapshot, since a revision never changes.
 */
export class Connection {
  readonly path: string;
  readonly #database: Database.Database;
  #pagesHeld = PAGES_HELD;
  readonly #timeout: number;
  readonly #statement = memoize((sql: string) => this.#database.prepare(sql));

  /** With `contents`, the database is those bytes in memory, and `path` only names it. */
  constructor(path: string, timeout = BUSY_TIMEOUT_MS, contents?: Buffer) {
    this.path = path;
    this.#timeout = timeout;
    this.#database = guarded(path, () => new Database(contents ?? path, { timeout: Math.min(timeout, ONE_WAIT_MS) }));
    // SQLite's own lower() knows only ASCII.
    this.#database.function('folded', { deterministic: true }, (text: string) => text.toLowerCase());
    this.execute(`PRAGMA page_size = ${PAGE_BYTES}`);
  }

  all<Row>(sql: string, ...values: unknown[]): Row[] {
    return this.#retrying(() => this.#statement(sql).all(...values) as Row[]);
  }

  /** Rows as arrays. */
  tuples<Row extends unknown[]>(sql: string, ...values: unknown[]): Row[] {
    return this.#retrying(
      () =>
        this.#statement(sql)
          .raw()
          .all(...values) as Row[],
    );
  }

  /** The single value of a query that always gives one. */
  number(sql: string, ...values: unknown[]): number {
    return this.tuples<[number]>(sql, ...values)[0][0];
  }

  /** The JSON in the single value of a query. Null if the query gives no row, or a blank. */
  json(sql: string, ...values: unknown[]): unknown {
    return JSON.parse(this.tuples<[string | null]>(sql, ...values).at(0)?.[0] ?? 'null');
  }

  run(sql: string, ...values: unknown[]): void {
    this.#retrying(() => this.#statement(sql).run(...values));
  }

  execute(script: string): void {
    this.#retrying(() => this.#database.exec(script));
  }

  /** The whole file. Call it inside `read`. */
  bytes(): Buffer {
    return this.#retrying(() => this.#database.serialize());
  }

  /** Call it inside `read`. */
  copyInMemory(): Connection {
    return new Connection(this.path, this.#timeout, this.bytes());
  }

  /** Runs `work` in a transaction, and commits unless it throws or `keep` returns false for its result. */
  write<Result>(work: () => Result, keep: (result: Result) => boolean = () => true): Result {
    // By default a power cut just after a commit can restore its journal, and macOS leaves writes in the disk's cache.
    this.execute(`PRAGMA cache_spill = ${this.#pagesHeld}; PRAGMA synchronous = EXTRA; PRAGMA fullfsync = ON`);
    return this.#transaction('BEGIN IMMEDIATE', work, keep);
  }

  /** Writes pages to the file at once, which saves allocating memory for them. Only for a file that nobody else has open. */
  writeThrough(): void {
    this.#pagesHeld = 1;
    this.execute('PRAGMA cache_size = 100');
  }

  /** Blocks writers during `work`, so that several queries see the same state. */
  read<Result>(work: () => Result): Result {
    return this.#database.inTransaction ? work() : this.#transaction('BEGIN', work, () => false);
  }

  close(): void {
    this.#database.close();
  }

  /** A statement that finds the file busy has done nothing, so it can be tried again. */
  #retrying<Result>(work: () => Result): Result {
    for (let waited = ONE_WAIT_MS; ; waited += ONE_WAIT_MS) {
      try {
        return guarded(this.path, work);
      } catch (error) {
        if (!isBusy(error) || waited >= this.#timeout) throw error;
        watcher()?.waiting();
      }
    }
  }

  #commit(): void {
    this.#retrying(() => {
      watcher()?.committing?.();
      this.#database.exec('COMMIT');
    });
    watcher()?.committed?.();
  }

  #transaction<Result>(begin: string, work: () => Result, keep: (result: Result) => boolean): Result {
    this.execute(begin);
    try {
      const result = work();
      if (keep(result)) this.#commit();
      return result;
    } finally {
      // On a full disk SQLite has already rolled back.
      if (this.#database.inTransaction) this.execute('ROLLBACK');
    }
  }
}

/** The base of the classes that keep some tables of a workspace. */
export abstract class Repository {
  protected readonly connection: Connection;

  constructor(connection: Connection) {
    this.connection = connection;
  }
}
