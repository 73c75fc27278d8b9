import { InvalidArgumentError, Option, Argument } from 'commander';
import { extname } from 'node:path';
import { type Day, iso, parseIso } from '../core/dates/day.ts';
import type { Settings } from '../core/definition/parameters.ts';
import { Failure } from '../core/failure.ts';
import { oneOf } from '../core/words.ts';
import { IN_FORCE, RULES_VERSION } from '../display/settings.ts';
import { REPORT_FORMATS, type ReportFormat } from '../service/reports/report.ts';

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
export function requireAscendingDays({ from, since, to }: { from?: unknown; since?: unknown; to?: unknown }): void {
  for (const [flag, first] of Object.entries({ '--from': from, '--since': since })) {
    if (typeof first === 'number' && typeof to === 'number' && first > to)
      throw new Failure(
        'bad-usage',
        `${flag} ${iso(first)} is after --to ${iso(to)}.`,
        `Give the earlier day to ${flag}.`,
      );
  }
}

export const INDEX_ARGUMENT = "an id such as SOLSOVG7 or a saved backtest's, or the path of a definition file";

function addSetting(text: string, earlier: Settings | undefined): Settings {
  const parts = /^([^=]+)=(.+)$/.exec(text);
  if (!parts) throw new InvalidArgumentError('Write it as NAME=VALUE.');
  return { ...earlier, [parts[1].trim()]: parts[2] };
}

export function settingsOption(): Option {
  return new Option('--set <name=value>', 'replace a parameter of the definition; may be repeated').argParser(
    addSetting,
  );
}

export function inForceOption(): Option {
  return new Option(
    '--in-force',
    "start a what-if from the version of the index's rules in force, and not from the first",
  );
}

/** `--set`, with `--in-force` as one more setting. */
export function settingsOf({ set, inForce }: { set?: Settings; inForce?: true }): Settings | undefined {
  return inForce ? { ...set, [RULES_VERSION]: IN_FORCE } : set;
}

export function tableFormatOption(): Option {
  return new Option('--format <format>', 'how to write the results').choices(['csv', 'json']).default('csv');
}

/** Parses a whole number from 1, and gives `hint` as the error for anything else. */
export const countingNumber =
  (hint: string) =>
  (text: string): number => {
    if (/^[1-9]\d{0,8}$/.test(text)) return Number(text);
    throw new InvalidArgumentError(hint);
  };

export const parseRevision = countingNumber('A revision is a whole number from 1: iwb history lists them.');

/** Collects the values of an option that may be repeated. */
export const repeated = (text: string, earlier: string[] = []): string[] => [...earlier, text];

export function revisionOption(): Option {
  return new Option('--revision <number>', 'use the data and decisions as of this revision').argParser(parseRevision);
}

/** The number of a proposal, or of an official run. */
export function numberArgument(description: string): Argument {
  return new Argument('<number>', description).argParser(countingNumber('Write a whole number from 1.'));
}

export function byOption(): Option {
  return new Option('--by <name>', 'your name, for the log; by default your login name');
}

export interface ReportPath<Format = ReportFormat> {
  path: string;
  format: Format;
}

export function reportOption(description: string, formats: readonly string[] = REPORT_FORMATS): Option {
  const endings = oneOf(formats.map((each) => `.${each}`));
  return new Option('--out <file>', `${description}: FILE${endings}`).argParser((path): ReportPath<string> => {
    const format = formats.find((each) => `.${each}` === extname(path).toLowerCase());
    if (format) return { path, format };
    throw new InvalidArgumentError(`End the name with ${endings}.`);
  });
}
