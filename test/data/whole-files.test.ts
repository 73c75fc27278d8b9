import { lstatSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeWhole } from '../../data/whole-files.ts';
import { temporaryFolder } from '../support/temporary-folder.ts';

test.each([
  ['taken', 'it is a folder'],
  ['levels.csv/inside.csv', 'is a file, not a folder'],
  ['bonds.IWB', 'the name of a workspace'],
])('where %s cannot be written, no file is', (name, cause) => {
  const folder = temporaryFolder();
  const levels = join(folder, 'levels.csv');
  writeFileSync(levels, 'old');
  mkdirSync(join(folder, 'taken'));
  expect(() => writeWhole({ [levels]: 'new', [join(folder, name)]: 'new' })).toThrow(cause);
  expect([readdirSync(folder), readFileSync(levels, 'utf8')]).toEqual([['levels.csv', 'taken'], 'old']);
});

test.skipIf(process.platform === 'win32')('a link stays a link, and its file is written', () => {
  const [file, link] = ['file', 'link'].map((name) => join(temporaryFolder(), name));
  writeFileSync(file, 'old');
  symlinkSync(file, link);
  writeWhole({ [link]: 'new' });
  expect([lstatSync(link).isSymbolicLink(), readFileSync(file, 'utf8')]).toEqual([true, 'new']);
});
