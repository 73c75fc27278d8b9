import {
  closeSync,
  existsSync,
  mkdirSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { Failure } from '../core/failure.ts';

const FULL = ['the disk is full', 'Free some space, or choose another disk, and try again.'];
const CLOSED = [
  'it or its folder is read-only, or it is open in another program',
  'Close it there, check the permissions, or choose another place.',
];
const IN_THE_WAY = ['a part of that path is a file, not a folder', 'Choose another place.'];

const CAUSES: Partial<Record<string, string[]>> = {
  ENOSPC: FULL,
  EDQUOT: FULL,
  EFBIG: ['it is larger than the disk allows', 'Choose another disk, and try again.'],
  EACCES: CLOSED,
  EPERM: CLOSED,
  EROFS: CLOSED,
  EBUSY: CLOSED,
  EEXIST: IN_THE_WAY,
  ENOTDIR: IN_THE_WAY,
  EISDIR: ['it is a folder', 'Give the name of a file.'],
};

export function notWritten(path: string, code: string): Failure {
  const [cause, remedy] = CAUSES[code] ?? [
    `the disk refused (${code})`,
    'Check the path, and that the disk is connected and not full.',
  ];
  return new Failure('bad-input', `${path} was not written: ${cause}.`, remedy);
}

function writing<Result>(path: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    throw code && syscall ? notWritten(path, code) : error;
  }
}

/** About two and a half seconds in all. */
const RETRY_MS = [10, 20, 40, 80, 160, 320, 640, 1280];

/** On Windows, a virus scanner or a search indexer holds a new file for a moment, and a rename fails meanwhile. */
export function renamePatiently(from: string, to: string): void {
  for (const wait of RETRY_MS) {
    try {
      renameSync(from, to);
      return;
    } catch (error) {
      if (!['EPERM', 'EACCES', 'EBUSY'].includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, wait);
    }
  }
  renameSync(from, to);
}

/** Renames a file or a folder, or throws a `Failure` that says why it could not. */
export function moveWhole(from: string, to: string): void {
  writing(to, () => renamePatiently(from, to));
}

export function removeFile(path: string): void {
  writing(path, () => rmSync(path, { force: true }));
}

/** A temporary file that cannot be removed must not hide the result, or the cause of a failure. The next write removes it. */
function discard(path: string): void {
  try {
    rmSync(path, { force: true });
  } catch {
    // Another program holds it.
  }
}

/** Windows refuses to make a drive's root, even where an existing folder is allowed. */
export function makeFolder(path: string): void {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) mkdirSync(path, { recursive: true });
}

/** Resolves the file's real path. Undefined for a device or a pipe, which is written to directly and never replaced. */
function placeOf(path: string): string | undefined {
  makeFolder(dirname(path));
  const found = statSync(path, { throwIfNoEntry: false });
  if (!found) return path;
  if (!found.isFile() && !found.isDirectory()) return undefined;
  // Test for write access now. Renaming would replace a read-only file, and would fail too late on one open in Excel.
  closeSync(openSync(path, 'r+'));
  return realpathSync(path);
}

interface Draft {
  path: string;
  partial: string;
  place: string;
}

/** Puts the drafts in place. Until the last is there, the old files are kept aside, to be put back if one is refused. */
function replaceAll(drafts: readonly Draft[]): void {
  const undo: (() => void)[] = [];
  const setAside: string[] = [];
  try {
    for (const draft of drafts) {
      const { path, partial, place } = draft;
      writing(path, () => {
        const isKept = draft !== drafts.at(-1) && existsSync(place);
        if (isKept) {
          const replaced = `${place}.replaced`;
          renamePatiently(place, replaced);
          setAside.push(replaced);
          undo.push(() => moveWhole(replaced, place));
        }
        renamePatiently(partial, place);
        if (!isKept) undo.push(() => removeFile(place));
      });
    }
  } catch (error) {
    for (const step of undo.reverse()) step();
    throw error;
  }
  for (const path of setAside) discard(path);
}

/**
 * Writes files atomically. A truncated file can pass for a complete one, and new levels beside old weights for one run,
 * so each file is written under a temporary name, and none is renamed until all are complete.
 */
export function makeWhole(files: readonly { path: string; make: (path: string) => void }[]): void {
  const places = files.map(({ path }) => writing(path, () => placeOf(path)));
  const drafts: Draft[] = [];
  try {
    for (const [at, { path, make }] of files.entries()) {
      const place = places[at];
      writing(path, () => {
        if (place === undefined) {
          make(path);
          return;
        }
        const partial = `${place}.partial`;
        // A process that was killed may have left one.
        rmSync(partial, { force: true });
        drafts.push({ path, partial, place });
        make(partial);
      });
    }
    replaceAll(drafts);
  } finally {
    for (const { partial } of drafts) discard(partial);
  }
}

/** Writes result files, keyed by path. Either all of them are written or none. */
export function writeWhole(files: Record<string, string | Uint8Array>): void {
  const workspace = Object.keys(files).find((path) => /\.iwb$/i.test(path));
  if (workspace !== undefined)
    throw new Failure('bad-usage', `${workspace} is the name of a workspace.`, 'Give the result another name.');
  makeWhole(Object.entries(files).map(([path, content]) => ({ path, make: (to) => writeFileSync(to, content) })));
}
