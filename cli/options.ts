import { InvalidArgumentError, Option } from 'commander';
import { iso, parseIso, type Day } from '../core/dates/day.ts';
import { Failure } from '../core/failure.ts';

export function workspaceOption(): Option {
  return new Option('-w, --workspace <file>', 'the workspace file (.iwb)').makeOptionMandatory();
}

function parseDay(text: string): Day {
  const day = parseIso(text);
  if (day === null) throw new InvalidArgumentError('Write a date that exists, as YYYY-MM-DD.');
  return day;
}

/** An option whose value reaches the action as a `Day`. Add `.makeOptionMandatory()` where it is required. */
export function dayOption(name: string, description: string): Option {
  return new Option(`--${name} <day>`, `${description}, as YYYY-MM-DD`).argParser(parseDay);
}

export const fromOption = (): Option => dayOption('from', 'the first day');
export const toOption = (): Option => dayOption('to', 'the last day');

/** The program checks this before every command. */
export function requireAscendingDays({ from, to }: { from?: unknown; to?: unknown }): void {
  if (typeof from === 'number' && typeof to === 'number' && from > to) {
    throw new Failure('bad-usage', `--from ${iso(from)} is after --to ${iso(to)}.`, 'Give the earlier day to --from.');
  }
}

/** For `.addHelpText('after', examples(...))`. */
export function examples(...commands: string[]): string {
  return `\nExamples:\n${commands.map((command) => `  ${command}`).join('\n')}`;
}
