import { readdirSync, readFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { z } from 'zod';
import { definitionJsonSchema } from '../../../core/definition/json-schema.ts';
import { builtInDefinition, builtInDefinitions } from '../../../data/definitions.ts';

const FILE = 'docs/definition.schema.json';
const schema = z.fromJSONSchema(definitionJsonSchema());
const accepts = (text: string) => schema.safeParse(parse(text)).success;

test('the published schema is current; `vitest run json-schema -u` writes it', async () => {
  const text = await format(JSON.stringify(definitionJsonSchema()), { ...(await resolveConfig(FILE)), parser: 'json' });
  await expect(text).toMatchFileSnapshot(`../../../${FILE}`);
});

test('it accepts the built-in indices, as shipped and as printed, and the examples', () => {
  const files = ['data/definitions', 'examples'].flatMap((folder) =>
    readdirSync(folder).flatMap((name) => (name.endsWith('.yaml') ? `${folder}/${name}` : [])),
  );
  expect(files.length).toBeGreaterThan(33 + 4);
  expect(files.filter((file) => !accepts(readFileSync(file, 'utf8')))).toEqual([]);
  expect(builtInDefinitions().flatMap(({ id }) => (accepts(builtInDefinition(id).yaml()) ? [] : id))).toEqual([]);
});

test.each([
  ['a missing key', 'id: A\nname: A\nformula: periodic'],
  ['an unknown key', 'id: A\nname: A\nextends: SOLCAUTR\ncolour: red'],
  ['an unknown rule', 'id: A\nname: A\nextends: SOLCAUTR\nadd_screens: [{ rule: lucky }]'],
  ['a cap above 1', 'id: A\nname: A\nextends: SOLCAUTR\ncaps: [{ by: issuer, max: 5 }]'],
  ['a parameter without its $', 'id: A\nname: A\nextends: SOLCAUTR\ncaps: [{ by: issuer, max: cap }]'],
])('it refuses %s', (_what, text) => expect(accepts(text)).toBe(false));
