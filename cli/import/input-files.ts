import { closeSync, openSync, readdirSync, readFileSync, readSync, realpathSync, statSync } from 'node:fs';
import { basename, join, normalize } from 'node:path';
import { Failure } from '../../core/failure.ts';
import type { GivenFile } from '../../data/import/formats/content.ts';
import { isSystemFile } from '../../data/import/formats/file-names.ts';
import { expanded } from '../wildcards.ts';

const PIECE_BYTES = 262_144;

interface Located {
  path: string;
  name: string;
  found: boolean;
}

/** `seen` holds the real paths visited so far, so that a link cannot repeat a file or cause a loop. */
function locate({ path, name, found }: Located, seen: Set<string>): Located[] {
  const entry = statSync(path, { throwIfNoEntry: false });
  if (!entry) throw new Failure('not-found', `There is no file or folder at ${path}.`, 'Check the path.');
  const real = entry.isFile() || entry.isDirectory() ? realpathSync(path) : path;
  if (seen.has(real)) return [];
  seen.add(real);
  if (!entry.isDirectory()) return found && !entry.isFile() ? [] : [{ path, name, found }];
  const children = readdirSync(path).filter((child) => !isSystemFile(child));
  return children
    .sort()
    .flatMap((child) =>
      locate({ path: join(path, child), name: found ? `${name}/${child}` : child, found: true }, seen),
    );
}

function* piecesOf(path: string, size: number): Generator<Uint8Array> {
  const piece = Buffer.allocUnsafe(Math.min(size + 1, PIECE_BYTES));
  const file = openSync(path, 'r');
  try {
    let read = 0;
    for (let length; (length = readSync(file, piece)) > 0 && (read += length) <= size;) yield piece.subarray(0, length);
    if (read !== size)
      throw new Failure('bad-input', 'The file changed while it was read.', 'Import it when it has been written.');
  } finally {
    closeSync(file);
  }
}

/** A pipe has no size, and can be read only once. */
function bytesAt(path: string): GivenFile['bytes'] {
  const entry = statSync(path);
  return entry.isFile() ? { size: entry.size, pieces: () => piecesOf(path, entry.size) } : readFileSync(path);
}

/** Lists the files at these paths. Each is named relative to its folder, or by its full path if two names clash. */
export function filesAt(paths: readonly string[]): GivenFile[] {
  const seen = new Set<string>();
  const located = paths.flatMap(expanded).flatMap((path) => locate({ path, name: basename(path), found: false }, seen));
  const byName = Map.groupBy(located, ({ name }) => name);
  return located.map(({ path, name, found }) => ({
    name: byName.get(name)?.length === 1 ? name : normalize(path).replaceAll('\\', '/'),
    bytes: bytesAt(path),
    found,
  }));
}
