import type { Day } from '../core/dates/day.ts';
import type { Settings } from '../core/definition/parameters.ts';
import type { ParsedDefinition } from '../core/definition/parse.ts';
import type { Progress } from '../core/progress.ts';
import type { IndexRun } from '../service/runs/calculate-index.ts';
import type { Dates } from '../service/runs/calculate.ts';
import type { Session } from '../service/session.ts';
import type { IwbCommand } from './command.ts';
import {
  fromOption,
  INDEX_ARGUMENT,
  inForceOption,
  revisionOption,
  settingsOf,
  settingsOption,
  toOption,
  workspaceOption,
} from './options.ts';
import { withProgress } from './progress.ts';

/** Opens a workspace for one piece of work. The service is loaded only now, which keeps start-up short. */
export async function withWorkspace<Result>(
  path: string,
  work: (session: Session) => Result | Promise<Result>,
): Promise<Result> {
  return (await import('../service/session.ts')).withSession(path, work);
}

/** The same, for work that calculates whole histories. Their prices are read while the service loads. */
export async function withPricesAhead<Result>(
  path: string,
  work: (session: Session) => Promise<Result>,
): Promise<Result> {
  const ahead = (await import('../service/workspaces/read-ahead.ts')).ReadAhead.ifWorthwhile(path);
  try {
    return await withWorkspace(path, (session) => {
      ahead?.serve(session.workspace);
      return work(session);
    });
  } finally {
    await ahead?.stop();
  }
}

/** `withWorkspace`, showing the work's progress. Print results after it returns. */
export function runInWorkspace<Result>(
  path: string,
  work: (session: Session, progress: Progress) => Result | Promise<Result>,
): Promise<Result> {
  return withWorkspace(path, (session) => withProgress((progress) => work(session, progress)));
}

export interface RunOptions {
  workspace: string;
  from?: Day;
  to?: Day;
  set?: Settings;
  inForce?: true;
  revision?: number;
}

/** Declares a command that works on one run, with the same arguments as `iwb run`. */
export function runCommand(program: IwbCommand, name: string): IwbCommand {
  return program
    .command(name)
    .argument('<index>', INDEX_ARGUMENT)
    .addOptions(workspaceOption(), fromOption(), toOption(), settingsOption(), inForceOption(), revisionOption());
}

export interface NamedRun {
  session: Session;
  parsed: ParsedDefinition;
  dates: Dates;
  /** Calculates the run, and prints its notes and warnings. */
  calculate: () => Promise<IndexRun>;
}

export async function namedRun(latest: Session, index: string, options: RunOptions): Promise<NamedRun> {
  const { calculateIndex } = await import('../service/runs/calculate-index.ts');
  const { findDefinition } = await import('../service/runs/definitions.ts');
  const { noticeLines } = await import('../service/runs/run-files.ts');
  const { datesOf } = await import('../service/runs/definition-of.ts');
  const session = latest.at(options.revision);
  const parsed = findDefinition(index, settingsOf(options), session);
  const dates = datesOf(session, { ...options, index });
  const calculate = async (): Promise<IndexRun> => {
    const calculated = await withProgress((progress) => calculateIndex(session, parsed.definition, dates, progress));
    for (const line of noticeLines(calculated, session.workspace.simulated)) console.error(line);
    return calculated;
  };
  return { session, parsed, dates, calculate };
}

export function withRun<Result>(
  index: string,
  options: RunOptions,
  work: (named: NamedRun) => Promise<Result>,
): Promise<Result> {
  return withPricesAhead(options.workspace, async (latest) => work(await namedRun(latest, index, options)));
}
