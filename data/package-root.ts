import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

function rootAbove(folder: string): string {
  if (existsSync(join(folder, 'package.json'))) return folder;
  if (dirname(folder) === folder) throw new Error('The installation has no package.json');
  return rootAbove(dirname(folder));
}

/** A file that ships with the product. The path is the same from the source and from a bundle. */
export function packagePath(...parts: string[]): string {
  return join(rootAbove(dirname(fileURLToPath(import.meta.url))), ...parts);
}

export function packageVersion(): string {
  return (JSON.parse(readFileSync(packagePath('package.json'), 'utf8')) as { version: string }).version;
}
