import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { Failure } from '../core/failure.ts';
import { isSystemFile } from '../data/import/formats/file-names.ts';

const hasWildcard = (path: string): boolean => /[*?]/.test(path.replace(/^\\\\\?\\/, ''));

/** The paths that `*` and `?` stand for, in any part of a path and whatever their case. */
function matching(path: string): string[] {
  if (!hasWildcard(path) || existsSync(path)) return existsSync(path) ? [path] : [];
  const escaped = basename(path).replace(/[.+^${}()|[\]\\]/g, '\\$&');
  const pattern = new RegExp(`^${escaped.replace(/\*+/g, '.*').replaceAll('?', '.')}$`, 'i');
  return matching(dirname(path))
    .filter((folder) => statSync(folder).isDirectory())
    .flatMap((folder) =>
      readdirSync(folder)
        .filter((name) => pattern.test(name) && !isSystemFile(name))
        .sort()
        .map((name) => join(folder, name)),
    );
}

/** PowerShell and cmd leave wildcards to the program. */
export function expanded(path: string): string[] {
  if (!hasWildcard(path)) return [path];
  const found = matching(path);
  if (found.length > 0) return found;
  throw new Failure('not-found', `No file or folder matches ${path}.`, 'Check the path.');
}
