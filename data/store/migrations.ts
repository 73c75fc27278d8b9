import { existsSync, renameSync, rmSync, statSync } from 'node:fs';
import type { Connection } from './connection.ts';
import { badWorkspace, damaged, notAWorkspace } from './faults.ts';
import { FORMAT_1 } from './format-1.ts';

/** "IWB1" in ASCII. */
export const APPLICATION_ID = 0x49574231;

export type Migration = (connection: Connection) => void;

/** The nth entry turns format n - 1 into format n. Add to the end, and never change one that was released. */
export const MIGRATIONS: readonly Migration[] = [(connection) => connection.execute(FORMAT_1)];

/** 0 for a file with nothing in it. Refuses whatever this version cannot safely open. */
function formatOf(connection: Connection, latest: number): number {
  const { path } = connection;
  const isEmpty = connection.number('SELECT count(*) FROM sqlite_schema') === 0;
  const pages = connection.number('PRAGMA page_count');
  const application = connection.number('PRAGMA application_id');
  const bytes = statSync(path).size;
  // SQLite takes a file of one byte for an empty database, and pads a last page that was cut short.
  if (isEmpty && application === 0 && bytes !== 1) return 0;
  if (application !== APPLICATION_ID) throw notAWorkspace(path);
  if (bytes < pages * connection.number('PRAGMA page_size')) throw damaged(path);
  const format = connection.number('PRAGMA user_version');
  if (format <= latest) return format;
  throw badWorkspace(
    `${path} was saved by a newer Index Workbench: it has format ${format}, and this version reads up to ${latest}.`,
    'Update Index Workbench to open it. The file was not changed.',
  );
}

/** A consistent copy, even while the workspace is open elsewhere. It gets its name only once it is whole. */
function copyTo(connection: Connection, path: string): void {
  const partial = `${path}.${process.pid}.partial`;
  try {
    connection.run('VACUUM INTO ?', partial);
    renameSync(partial, path);
  } finally {
    rmSync(partial, { force: true });
  }
}

function backupPath(path: string, format: number): string {
  let backup = `${path}.format-${format}.bak`;
  for (let copy = 2; existsSync(backup); copy += 1) backup = `${path}.format-${format}.${copy}.bak`;
  return backup;
}

/** Brings the file to the latest format in one transaction, after a backup. Only `mayCreate` fills an empty file. */
export function migrate(connection: Connection, mayCreate: boolean, migrations = MIGRATIONS): void {
  const latest = migrations.length;
  const format = connection.read(() => formatOf(connection, latest));
  if (format === latest) return;
  if (format > 0) copyTo(connection, backupPath(connection.path, format));
  else if (!mayCreate) {
    throw badWorkspace(`${connection.path} is empty.`, 'Import some files into it, or restore it from a backup.');
  }
  connection.write(() => {
    // Another process may have migrated it while this one waited.
    for (const migration of migrations.slice(formatOf(connection, latest))) migration(connection);
    connection.execute(`PRAGMA application_id = ${APPLICATION_ID}; PRAGMA user_version = ${latest}`);
  });
}
