import { existsSync, rmSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { PendingChange } from '../../core/checks/pending.ts';
import type { MarketData } from '../../core/market/market-data.ts';
import { memoize } from '../../core/memoize.ts';
import { type Progress, silent } from '../../core/progress.ts';
import type { Breach } from '../audit/breach.ts';
import { Chain } from '../audit/chain.ts';
import { OfficialRuns } from '../audit/official-runs.ts';
import { verifyFile } from '../audit/verify-file.ts';
import { Checkpoints } from '../close/checkpoints.ts';
import { ClosedDays } from '../close/closed-days.ts';
import { Proposals } from '../committee/proposals.ts';
import { Connection } from '../sqlite/connection.ts';
import { copyTo } from '../sqlite/copy.ts';
import { badWorkspace, isBusy, isReadOnly, StoreFault } from '../sqlite/faults.ts';
import { APPLICATION_ID, isUpToDate, migrate, migratedInMemory } from '../sqlite/migrations.ts';
import { Anchors } from './anchors.ts';
import { Backtests } from './backtests.ts';
import { type Edit, previewEdit, runEdit } from './edit.ts';
import { type ImportedFile, type ImportOptions, type ImportOutcome, runImport } from './import.ts';
import { Log, type Source } from './log.ts';
import { Mappings } from './mappings.ts';
import type { PriceSpan } from './price-table.ts';
import { Tables } from './tables.ts';
import { runUndo, type UndoOutcome } from './undo.ts';
import { Views } from './views.ts';

/** A download is held in memory, and SQLite gives out no more than 2 GB at once. */
const LARGEST_DOWNLOAD = 1e9;

function requireExisting(path: string): void {
  if (!existsSync(path))
    throw badWorkspace(`There is no workspace at ${path}.`, 'Check the path, or make one with iwb import or iwb demo.');
}

function requirePlace(path: string): void {
  if (statSync(path, { throwIfNoEntry: false })?.isDirectory())
    throw badWorkspace(`${path} is a folder, not a workspace.`, 'Give the name of a file, such as bonds.iwb.');
  if (!existsSync(dirname(path)))
    throw badWorkspace(`The folder ${dirname(path)} does not exist.`, 'Create it, or choose another place.');
}

/** A write that was killed before it touched the file leaves a journal, which SQLite removes only at the next write. */
function clearJournal(path: string): void {
  if (!existsSync(`${path}-journal`)) return;
  const connection = new Connection(path, 0);
  try {
    connection.write(
      () => connection.execute(`PRAGMA application_id = ${APPLICATION_ID}`),
      () => false,
    );
  } catch (error) {
    // It belongs to a writer that is still at work, or the folder is read-only.
    if (!(error instanceof StoreFault)) throw error;
  } finally {
    connection.close();
  }
}

function connect(path: string, mayCreate: boolean): Connection {
  requirePlace(path);
  const connection = new Connection(path);
  try {
    migrate(connection, mayCreate);
    clearJournal(path);
    return connection;
  } catch (error) {
    try {
      if (isReadOnly(error) && statSync(path).size > 0) return migratedInMemory(connection);
      throw error;
    } finally {
      connection.close();
    }
  }
}

/**
 * One SQLite file that holds every revision of the data. An import, edit, undo or decision makes a revision. Saving a
 * backtest, a mapping, a vote or a roster is logged, but makes none.
 */
export class Workspace {
  /** Absolute. */
  readonly path: string;
  readonly log: Log;
  readonly tables: Tables;
  /** Every write goes through `chain.record`. */
  readonly chain: Chain;
  readonly closedDays: ClosedDays;
  readonly checkpoints: Checkpoints;
  readonly anchors: Anchors;
  readonly mappings: Mappings;
  readonly backtests: Backtests;
  readonly views: Views;
  readonly proposals: Proposals;
  readonly officialRuns: OfficialRuns;
  readonly source = memoize((id: number): Source => this.log.source(id));
  readonly #connection: Connection;
  readonly #isProvisional: boolean;

  private constructor(connection: Connection, isProvisional = false) {
    this.path = connection.path;
    this.log = new Log(connection);
    this.tables = new Tables(connection);
    this.chain = new Chain(connection, this.tables.prices.seal);
    this.closedDays = new ClosedDays(connection);
    this.checkpoints = new Checkpoints(connection);
    this.anchors = new Anchors(connection);
    this.mappings = new Mappings(connection, this.chain);
    this.backtests = new Backtests(connection, this.chain);
    this.views = new Views(connection, this.chain);
    this.proposals = new Proposals(connection);
    this.officialRuns = new OfficialRuns(connection);
    this.#connection = connection;
    this.#isProvisional = isProvisional;
    if (isProvisional) connection.writeThrough();
  }

  static open(path: string): Workspace {
    requireExisting(path);
    return new Workspace(connect(resolve(path), false));
  }

  /** Reads without ever blocking. Returns undefined if it would have to wait for a writer or a migration. */
  static glance<Result>(path: string, look: (workspace: Workspace) => Result): Result | undefined {
    requireExisting(path);
    requirePlace(path);
    const connection = new Connection(resolve(path), 0);
    try {
      return connection.read(() => (isUpToDate(connection) ? look(new Workspace(connection)) : undefined));
    } catch (error) {
      if (isBusy(error)) return undefined;
      throw error;
    } finally {
      connection.close();
    }
  }

  /** An empty workspace. It never replaces a file that holds anything. */
  static create(path: string): Workspace {
    if (statSync(path, { throwIfNoEntry: false })?.size)
      throw badWorkspace(`${path} already exists.`, 'Choose another name, or open that workspace.');
    return new Workspace(connect(resolve(path), true));
  }

  /** Opens a workspace for an import. A file created here is deleted on closing, unless it has gained a revision. */
  static openOrCreate(path: string): Workspace {
    const isNew = !existsSync(path);
    try {
      return new Workspace(connect(resolve(path), true), isNew);
    } catch (error) {
      if (isNew && statSync(path, { throwIfNoEntry: false })?.size === 0) rmSync(path);
      throw error;
    }
  }

  /** The latest, read afresh since another process may have written. 0 for an empty workspace. */
  get revision(): number {
    return this.log.latest;
  }

  get simulated(): boolean {
    return this.log.simulated;
  }

  /** The data as it stood at a revision, by default the latest. Later writes do not show in it. */
  marketData(revision?: number): MarketData {
    return this.tables.marketData(revision === undefined ? this.revision : this.log.revision(revision).number);
  }

  /** The first day, last day and number of current prices, for each id and fixing. */
  priceSpans(): PriceSpan[] {
    return this.tables.prices.spans();
  }

  /** What `commit` would do. */
  preview(files: readonly ImportedFile[], options: ImportOptions = {}): ImportOutcome {
    return this.#connection.read(() => runImport(this, files, options, false));
  }

  /** Imports the files in one transaction, as one revision, or changes nothing. */
  commit(files: readonly ImportedFile[], options: ImportOptions = {}): ImportOutcome {
    return this.#revise(() => runImport(this, files, options, true));
  }

  /** Lets `look` see the data as an edit would leave it. Nothing is written. */
  previewEdit<Result>(edit: Edit, look: (change: PendingChange) => Result): Result {
    return this.#connection.read(() => look(previewEdit(this, edit)));
  }

  /** Sets cells of a row, or removes it. Returns the new revision. */
  edit(edit: Edit): number {
    return this.#revise(() => ({ revision: runEdit(this, edit) })).revision;
  }

  /** Reverses an import or an edit in a new revision. Rows that have changed since are left alone. */
  undo(revision: number, reason: string, progress: Progress = silent): UndoOutcome {
    return this.#revise(() => runUndo(this, revision, reason, progress));
  }

  /** Finds everything in the file that was changed other than through `chain.record`. */
  breaches(progress: Progress = silent): Breach[] {
    return verifyFile(this.#connection, this.chain, progress);
  }

  /** Writes a backup, as of the last commit. */
  copyTo(path: string, { replaces = false } = {}): void {
    copyTo(this.#connection, path, replaces);
  }

  /** Returns a backup as bytes for a download, with the revision that it holds. */
  contents(): { revision: number; bytes: Buffer } {
    const connection = this.#connection;
    return connection.read(() => {
      if (connection.number('PRAGMA page_count') * connection.number('PRAGMA page_size') <= LARGEST_DOWNLOAD)
        return { revision: this.revision, bytes: connection.bytes() };
      throw badWorkspace(
        `${this.path} is over ${LARGEST_DOWNLOAD / 1e9} GB, too large to download.`,
        'Copy it with iwb backup, or close it and copy the file.',
      );
    });
  }

  close(): void {
    // Taking the write lock waits for any other first import that is still at work on this file.
    const isUnwanted = this.#isProvisional && this.revision === 0 && this.#connection.write(() => this.revision === 0);
    this.#connection.close();
    if (isUnwanted) rmSync(this.path, { force: true });
  }

  /** Logs the revision that `work` makes. If it makes none, nothing is kept. */
  #revise<Outcome extends { revision: number | null }>(work: () => Outcome): Outcome {
    return this.chain.record(work, ({ revision }) => {
      if (revision === null) return null;
      const { kind, summary, reason } = this.log.revision(revision);
      return { action: kind, summary, reason, revision };
    });
  }
}
