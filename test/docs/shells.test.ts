import { expect, test } from 'vitest';
import { createProgram } from '../../cli/program.ts';
import { blocksOf, commandsOf, PAGES } from './manual.ts';

/** Outside double quotes: a comment, which cmd passes on; a list, which PowerShell rewrites; and whatever any of them expands. */
const UNQUOTED = /[#,'\\;&|(){}<@^~]|\s--\s/;
const ANYWHERE = /[$`%!]/;

const differs = (command: string) => ANYWHERE.test(command) || UNQUOTED.test(command.replace(/"[^"]*"/g, ''));

function examplesOf(command): string[] {
  let help = '';
  command.configureOutput({ writeOut: (text) => (help += text) }).outputHelp();
  return [...(help.match(/^ {2}iwb .*/gm) ?? []), ...command.commands.flatMap(examplesOf)];
}

test('every documented command reads the same in PowerShell, cmd and sh', () => {
  const examples = examplesOf(createProgram());
  const lines = PAGES.flatMap((page) => [
    ...commandsOf(page),
    ...blocksOf(page, 'sh').flatMap((code) => code.split('\n')),
  ]);
  expect(examples.length).toBeGreaterThan(50);
  expect([...examples, ...lines].filter(differs)).toEqual([]);
  expect(['iwb run X # why', 'iwb sweep --vary a=1,2', 'npm run iwb -- run'].every(differs)).toBe(true);
});
