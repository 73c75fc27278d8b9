import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { definitionInText } from '../../data/definitions.ts';
import { blocksOf, PAGES } from './manual.ts';

const DEFINITIONS = PAGES.flatMap((page) => blocksOf(page, 'yaml').map((text) => [page, text.split('\n')[0], text]));

test.each(DEFINITIONS)('%s: the definition that starts "%s" is valid', (name, _start, sample) => {
  const text = /^id:/m.test(sample) ? sample : `id: PART\nname: Part\nextends: SOLCAUTR\n${sample}`;
  expect(definitionInText({ name, text }).definition.id).toBe(/^id: (.*)/m.exec(text)[1]);
});

/** The files that the architecture's page adds, each named by its first line. */
const ADDED = new Map(blocksOf('docs/architecture.md', 'ts', 'tsx').map((code) => [/^\/\/ (.*)/.exec(code)[1], code]));
const IMPORTS = /^import (?:type )?\{(.*)\} from '(\..*)';$/gm;

test.each([...ADDED])('%s imports only what exists', (path, code) => {
  for (const [, names, from] of code.matchAll(IMPORTS))
    for (const name of names.replaceAll('type ', '').split(','))
      expect(readFileSync(join(dirname(path), from), 'utf8')).toMatch(new RegExp(`export \\w+ ${name.trim()}\\b`));
});
