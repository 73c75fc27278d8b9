import { createHash } from 'node:crypto';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { packagePath } from '../data/package-root.ts';

export const SOURCE_FOLDERS = ['display', 'core', 'data', 'service', 'cli', 'electron', 'library', 'renderer'];

/** Changes whenever anything that goes into the build is edited, added or removed. */
export function sourcesFingerprint(): string {
  const root = packagePath();
  const sources = SOURCE_FOLDERS.flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' }).map((name) => join(folder, name)),
  );
  const hash = createHash('sha256');
  for (const path of [...sources.sort(), 'package-lock.json', 'scripts/build.ts']) {
    hash.update(`${path} ${statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0}\n`);
  }
  return hash.digest('hex');
}
