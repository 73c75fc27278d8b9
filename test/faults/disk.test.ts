import { spawnSync } from 'node:child_process';
import { hash } from 'node:crypto';
import { chmodSync, mkdirSync, readdirSync, readFileSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { describe, expect, onTestFinished, test } from 'vitest';
import { packagePath } from '../../data/package-root.ts';
import { Connection } from '../../data/sqlite/connection.ts';
import { startService } from '../../service/host/start-service.ts';
import { temporaryFolder } from '../support/temporary-folder.ts';
import { addNextFormat } from './next-format.ts';
import {
  banksFolder,
  BOND_FILES,
  censusOf,
  expectIntact,
  filesUpTo,
  GUARD,
  iwbProcess,
  madeIn,
  onWindows,
} from './support.ts';

const IMPORT = `import ${BOND_FILES.map((name) => `~${name}`).join(' ')} -w ~w.iwb`;
const refusal = (words) => ({ status: 1, err: expect.stringMatching(words) });
const contentsOf = (folder) =>
  readdirSync(folder).map((name) => [name, hash('sha1', readFileSync(join(folder, name)))]);

describe.skipIf(onWindows)('a disk that takes no more', () => {
  test('leaves the workspace, its last backup and the last results as they were', async () => {
    const { folder, path, iwb } = await banksFolder();
    await iwb('backup -w ~w.iwb --out ~kept/copy.iwb');
    await iwb('run SOLCBEW -w ~w.iwb --to 2025-01-10 --out ~kept');
    const [original, kept] = [readFileSync(path), contentsOf(join(folder, 'kept'))];
    const within = (bytes, command) => iwbProcess(folder, command.replaceAll('~', ''), { shell: filesUpTo(bytes) });

    expect(await within(original.length / 4, IMPORT)).toMatchObject(refusal(/w\.iwb\.\nNothing was changed.*not full/));
    await expectIntact(path);
    expect(await within(65_536, 'backup -w w.iwb --out kept/copy.iwb --replace')).toMatchObject(
      refusal(/copy\.iwb was not written.*\n.*not full/),
    );
    // The levels fit, and a later file does not.
    expect(await within(1024, 'run SOLCBEW -w w.iwb --to 2025-01-09 --out kept')).toMatchObject(
      refusal(/notes\.txt was not written: it is larger than the disk allows/),
    );
    expect([madeIn(folder), readFileSync(path).equals(original)]).toEqual([['kept', 'w.iwb'], true]);
    expect(contentsOf(join(folder, 'kept'))).toEqual(kept);
  });

  // A disk of its own needs Linux, and leave to mount one where no other process sees it.
  test.skipIf(spawnSync('unshare', ['-Urm', 'true']).status !== 0)('is named as full, when it really is', async () => {
    const { folder, path } = await banksFolder();
    const original = readFileSync(path);
    mkdirSync(join(folder, 'disk'));
    const script = `mount -t tmpfs -o size=${original.length} none disk && cp w.iwb disk || exit
      "$@" import ${BOND_FILES.join(' ')} -w disk/w.iwb
      "$@" backup -w w.iwb --out disk/copy.iwb
      "$@" run SOLCBEW -w disk/w.iwb --out disk
      ls disk; cmp w.iwb disk/w.iwb`;
    const words = ['-Urm', 'sh', '-c', script, 'sh', process.execPath, packagePath('cli', 'main.ts')];
    const { status, stdout, stderr } = spawnSync('unshare', words, { cwd: folder, encoding: 'utf8', ...GUARD });
    expect(stderr.match(/^error: .*\n.*Free some space/gm)).toEqual([
      expect.stringMatching(/The disk that holds .*w\.iwb is full/),
      expect.stringContaining('copy.iwb was not written: the disk is full'),
      expect.stringContaining('levels.csv was not written: the disk is full'),
    ]);
    expect([status, stdout]).toEqual([0, 'w.iwb\n']);
  });
});

/** Permissions do not bind root, so root stands down meanwhile. */
async function unprivileged(work) {
  const NOBODY = 65_534;
  const isRoot = process.geteuid?.() === 0;
  if (isRoot) process.seteuid(NOBODY);
  try {
    return await work();
  } finally {
    if (isRoot) process.seteuid(0);
  }
}

describe.skipIf(onWindows)('read-only', () => {
  /** Each command has run before, since the product's own files may be closed to any other user. */
  async function locked(folderMode, fileMode) {
    const [rehearsal, banks] = [await banksFolder(), await banksFolder()];
    for (const command of ['verify', 'backup --out ~copy.iwb']) await rehearsal.iwb(`${command} -w ~w.iwb`);
    const { out: levels } = await banks.iwb('run SOLCBEW -w ~w.iwb');
    writeFileSync(join(banks.folder, 'notes.txt'), 'Mine');
    for (const name of readdirSync(banks.folder)) chmodSync(join(banks.folder, name), fileMode);
    chmodSync(banks.folder, folderMode);
    onTestFinished(() => chmodSync(banks.folder, 0o700));
    return { ...banks, levels, iwb: (command) => unprivileged(() => banks.iwb(command)) };
  }

  test.each([
    ['files', 0o777, 0o444],
    ['folder', 0o555, 0o666],
  ])('%s: the workspace is read, and nothing is written', async (_name, folderMode, fileMode) => {
    const { folder, iwb, levels } = await locked(folderMode, fileMode);
    const before = contentsOf(folder);
    expect(await iwb('run SOLCBEW -w ~w.iwb')).toMatchObject({ status: 0, out: levels });
    expect(await iwb('verify -w ~w.iwb')).toMatchObject({ status: 0 });
    const elsewhere = temporaryFolder();
    chmodSync(elsewhere, 0o777);
    expect(await iwb(`backup -w ~w.iwb --out ${elsewhere}/copy.iwb`)).toMatchObject({ status: 0 });
    expect(await iwb(IMPORT)).toMatchObject(refusal(/read-only.*\nNothing was changed. Check the permissions/));
    for (const command of ['run SOLCBEW --out ~', 'backup --replace --out ~notes.txt'])
      expect(await iwb(`${command} -w ~w.iwb`)).toMatchObject(
        refusal(/was not written: it or its folder is read-only/),
      );
    onTestFinished(addNextFormat());
    expect(await iwb('verify -w ~w.iwb')).toMatchObject({ status: 0 });
    expect(await iwb('run SOLCBEW -w ~w.iwb')).toMatchObject({ status: 0, out: levels });
    expect(await iwb(IMPORT)).toMatchObject(refusal(/read-only/));
    expect(contentsOf(folder)).toEqual(before);
  });
});

describe('a file that is no workspace of this version', () => {
  const inSqlite = (path, sql) => new Database(path).exec(sql).close();
  function foreign(path) {
    truncateSync(path);
    inSqlite(path, "CREATE TABLE contacts AS SELECT 'A name' AS name");
  }

  test.each([
    ['cut short', (path) => truncateSync(path, statSync(path).size - 20_000), /cut short\.\n.*copy it again/],
    ["another program's", foreign, /not an Index Workbench workspace\.\nChoose a \.iwb file/],
    ['newer', (path) => inSqlite(path, 'PRAGMA user_version = 99'), /format 99.*\nUpdate Index Workbench/],
  ])('%s, is refused by the commands and the application, and left alone', async (_name, spoil, words) => {
    const { folder, path, iwb } = await banksFolder();
    spoil(path);
    const before = contentsOf(folder);
    for (const command of [IMPORT, 'run SOLCBEW -w ~w.iwb', 'verify -w ~w.iwb', 'backup -w ~w.iwb --out ~copy.iwb'])
      expect(await iwb(command)).toMatchObject(refusal(words));
    const { message, remedy } = await startService(path, folder).catch((error) => error);
    expect(`${message}\n${remedy}`).toMatch(words);
    expect(contentsOf(folder)).toEqual(before);
  });
});

describe('a backup', () => {
  test('taken during a write holds the last finished one, and verifies', async () => {
    const { folder, path, iwb } = await banksFolder();
    await iwb('run SOLCBEW --official -w ~w.iwb');
    const [before, writer] = [censusOf(path), new Connection(path)];
    writer.execute('BEGIN IMMEDIATE; DELETE FROM closes_history');
    expect(await iwb('backup -w ~w.iwb --out ~old/copy.iwb')).toMatchObject({
      status: 0,
      out: expect.stringContaining('at revision 1'),
    });
    // The writer's journal is not taken for one left behind.
    expect(madeIn(folder)).toContain('w.iwb-journal');
    writer.close();
    expect([censusOf(join(folder, 'old/copy.iwb')), readdirSync(join(folder, 'old'))]).toEqual([before, ['copy.iwb']]);
    await expectIntact(join(folder, 'old/copy.iwb'));
  });

  test('overwrites only when told to, and never the workspace or a file in use', async () => {
    const { folder, path, iwb } = await banksFolder();
    for (const name of ['copy.iwb', 'used.iwb-journal']) writeFileSync(join(folder, name), 'Mine');
    const before = contentsOf(folder);
    for (const [command, words] of [
      ['backup --out ~copy.iwb', /already exists.*\n.*--replace/],
      ['backup --out ~w.iwb --replace', /is the workspace itself/],
      ['backup --out ~used.iwb --replace', /unfinished write/],
      ['backup --out ~ --replace', /is not a file/],
    ])
      expect((await iwb(`${command} -w ~w.iwb`)).err).toMatch(words);
    expect(contentsOf(folder)).toEqual(before);
    await iwb('backup -w ~w.iwb --out ~copy.iwb --replace');
    expect(censusOf(join(folder, 'copy.iwb'))).toEqual(censusOf(path));
  });

  test('of a workspace that was tampered with says so', async () => {
    const { path, iwb } = await banksFolder();
    new Database(path).exec('UPDATE closes_history SET close = 1 WHERE version = 3').close();
    expect(await iwb('backup -w ~w.iwb --out ~copy.iwb')).toMatchObject(refusal(/fails verification, with 1 finding/));
  });
});
