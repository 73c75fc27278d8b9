import { globSync, readFileSync } from 'node:fs';

export const PAGES = [
  'README.md',
  'CONTRIBUTING.md',
  ...globSync('docs/**/*.md').map((path) => path.replaceAll('\\', '/')),
];

const FENCED = /^```(\w*)\n(.*?)^```$/gms;

export const textOf = (page: string) => readFileSync(page, 'utf8');
export const proseOf = (page: string) => textOf(page).replace(FENCED, '');

export const CONTENTS = 'docs/README.md';

/** The guide's pages, in the order of the contents. */
export const GUIDE = textOf(CONTENTS)
  .match(/guide\/[\w-]+\.md/g)
  .map((path) => `docs/${path}`);

export const blocksOf = (page: string, ...languages: string[]) =>
  [...textOf(page).matchAll(FENCED)].flatMap(([, language, code]) => (languages.includes(language) ? code : []));

/** What follows `iwb` on each line of a fenced or indented block. */
export function commandsOf(page: string) {
  const indented = textOf(page).replace(FENCED, (_block, _language, code) => code.replace(/^/gm, '    '));
  return [...indented.replace(/\\\n\s*/g, '').matchAll(/^ {4,}(?:node )?iwb (.*)$/gm)].map(([, command]) => command);
}
