import { existsSync, globSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { createProgram } from '../../cli/program.ts';
import { CONTENTS, GUIDE, PAGES, proseOf, textOf } from './manual.ts';

/** As GitHub makes them. */
const anchorsOf = (page: string) =>
  [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );

const linksOf = (page: string) =>
  [...proseOf(page).matchAll(/\]\((?!https:)([^)#]*)(?:#([^)]*))?\)/g)].map(([, file, anchor]) => ({
    path: file ? join(dirname(page), file).replaceAll('\\', '/') : page,
    anchor,
  }));

test.each(PAGES)('the links, paths and commands that %s names exist', (page) => {
  const broken = linksOf(page).filter(
    ({ path, anchor }) => !existsSync(path) || (anchor && !anchorsOf(path).includes(anchor)),
  );
  expect(broken).toEqual([]);
  const paths = proseOf(page).match(
    /(?<=`)(core|data|service|cli|electron|library|renderer|scripts|test)\/[\w./-]*(?=`)/g,
  );
  expect(paths?.filter((path) => !existsSync(path)) ?? []).toEqual([]);
  const { scripts } = JSON.parse(textOf('package.json'));
  expect(
    textOf(page)
      .match(/(?<=npm run (-s )?)[a-z]+(:[a-z]+)?/g)
      ?.filter((name) => !scripts[name]) ?? [],
  ).toEqual([]);
});

test('the contents lead to every page, the README to the guide, and every picture is shown', () => {
  const targetsOf = (page: string) => linksOf(page).map(({ path }) => path);
  expect(PAGES.filter((page) => !targetsOf(CONTENTS).includes(page)).sort()).toEqual(['README.md', CONTENTS]);
  expect(targetsOf('README.md')).toEqual(expect.arrayContaining([CONTENTS, ...GUIDE]));
  const pictures = readdirSync('docs/images').map((name) => `docs/images/${name}`);
  expect(PAGES.flatMap(targetsOf)).toEqual(expect.arrayContaining(pictures));
});

test("the commands' page names every command", () => {
  const names = createProgram().commands.map((command) => command.name());
  expect(names.filter((name) => !new RegExp(`\`${name}[ \`]`).test(textOf('docs/reference/commands.md')))).toEqual([]);
});

test("the definitions' page names every key, rule and option", () => {
  const names = new Set();
  JSON.parse(textOf('docs/definition.schema.json'), (key, value) => {
    if (key === 'properties') for (const name of Object.keys(value)) names.add(name);
    if (key === 'const') names.add(value);
    return value;
  });
  expect(names).toContain('liquidity-score');
  const page = textOf('docs/reference/definitions.md');
  expect([...names].filter((name) => !page.includes(`\`${name}\``))).toEqual([]);
});

test("each control that the guide names is in the product's words", () => {
  const sources = globSync([
    '{renderer,service,core/holdings}/**/*.{ts,tsx}',
    'electron/*.ts',
    'data/definitions/*.yaml',
  ])
    .map(textOf)
    .join('');
  const named = GUIDE.flatMap((page) => proseOf(page).match(/(?<=\*\*)\w.*?(?=\*\*)/g)).flatMap((bold) =>
    bold.split(' › '),
  );
  // The demo's own names are made up as it is simulated, and the others are put together.
  const controls = named.filter((name) => !/\bSim |^For each |^Close \d|^Undo this |^First /.test(name));
  expect(controls.length).toBeGreaterThan(100);
  expect(controls.filter((name) => !sources.includes(name))).toEqual([]);
});

test('each page that the source or a message names exists', () => {
  const named = globSync(['{core,data,service,cli,electron,renderer,scripts}/**/*.{ts,tsx}', 'examples/*', '*.yml'])
    .map(textOf)
    .flatMap((text) => text.match(/\bdocs\/[\w/-]+\.md/g) ?? []);
  expect(named).toContain('docs/reference/definitions.md');
  expect(named.filter((page) => !PAGES.includes(page))).toEqual([]);
});
