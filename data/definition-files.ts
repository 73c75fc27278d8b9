// The text of the built-in definitions. It is apart from their parser, which a thread that only compares them need not load.
import { hash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import type { DefinitionFile } from '../core/definition/document.ts';
import { lazy } from '../core/memoize.ts';
import { packagePath } from './package-root.ts';

function filesIn(...folder: string[]): Map<string, () => DefinitionFile> {
  const names = readdirSync(packagePath('data', 'definitions', ...folder)).filter((name) => name.endsWith('.yaml'));
  return new Map(
    names.map((name) => [
      name.replace(/\.yaml$/, ''),
      lazy(() => ({ name, text: readFileSync(packagePath('data', 'definitions', ...folder, name), 'utf8') })),
    ]),
  );
}

export const indexFiles = lazy(() => filesIn());
export const baseFiles = lazy(() => filesIn('bases'));

/** Changes if any built-in definition is edited, which needs no new build. */
export const builtInDigest = lazy((): string => {
  const texts = [...indexFiles().values(), ...baseFiles().values()].map((file) => file().text);
  return hash('sha256', JSON.stringify(texts.sort()));
});
