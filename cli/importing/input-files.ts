import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, join, normalize } from 'node:path';
import { Failure } from '../../core/failure.ts';
import { isHousekeeping, mayHoldTable } from '../../data/reading/file-names.ts';
import { LIMITS } from '../../data/reading/formats/limits.ts';
import type { InputFile } from '../../data/reading/sheet.ts';

interface Located {
  path: string;
  name: string;
  found: boolean;
}

/** `seen` holds the real paths met so far, so that a link neither repeats a file nor leads in a circle. */
function locate({ path, name, found }: Located, seen: Set<string>): Located[] {
  const entry = statSync(path, { throwIfNoEntry: false });
  if (!entry) throw new Failure('not-found', `There is no file or folder at ${path}.`, 'Check the path.');
  const real = entry.isFile() || entry.isDirectory() ? realpathSync(path) : path;
  if (seen.has(real)) return [];
  seen.add(real);
  if (!entry.isDirectory()) {
    if (entry.size > LIMITS.unpackedBytes && (!found || mayHoldTable(name)))
      throw new Failure(
        'bad-input',
        `${path} is larger than ${LIMITS.unpackedBytes / 1e9} GB.`,
        'Split it, such as by year.',
      );
    return found && !entry.isFile() ? [] : [{ path, name, found }];
  }
  const children = readdirSync(path).filter((child) => !isHousekeeping(child));
  return children
    .sort()
    .flatMap((child) =>
      locate({ path: join(path, child), name: found ? `${name}/${child}` : child, found: true }, seen),
    );
}

/** The files at these paths and in these folders. Each is called by its name in the folder, or by its path if two share one. */
export function filesAt(paths: readonly string[]): InputFile[] {
  const seen = new Set<string>();
  const located = paths.flatMap((path) => locate({ path, name: basename(path), found: false }, seen));
  const byName = Map.groupBy(located, ({ name }) => name);
  return located.map(({ path, name, found }) => ({
    name: byName.get(name)?.length === 1 ? name : normalize(path).replaceAll('\\', '/'),
    bytes: found && !mayHoldTable(name) ? new Uint8Array() : readFileSync(path),
    found,
  }));
}
