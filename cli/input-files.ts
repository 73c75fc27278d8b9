import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, join, relative, resolve } from 'node:path';
import { Failure } from '../core/failure.ts';
import type { InputFile } from '../data/reading/sheet.ts';

export function filesAt(paths: readonly string[]): InputFile[] {
  return paths.flatMap((path) => {
    const found = statSync(path, { throwIfNoEntry: false });
    if (!found) throw new Failure('not-found', `There is no file or folder at ${path}.`, 'Check the path.');
    if (!found.isDirectory()) return [{ name: basename(path), bytes: readFileSync(path) }];
    return readdirSync(path).map((name) => ({
      name: relative(resolve(path), resolve(path, name)),
      bytes: readFileSync(join(path, name)),
    }));
  });
}
