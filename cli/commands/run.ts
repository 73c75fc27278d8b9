import { join } from 'node:path';
import { Option } from 'commander';
import type { Day } from '../../core/dates/day.ts';
import type { ParsedDefinition } from '../../core/definition/parse.ts';
import { Failure } from '../../core/failure.ts';
import type { ShownDates } from '../../service/runs/calculate.ts';
import type { Session } from '../../service/session.ts';
import { printKept } from '../audit/official.ts';
import type { IwbCommand } from '../command.ts';
import {
  byOption,
  dayOption,
  INDEX_ARGUMENT,
  inForceOption,
  revisionOption,
  settingsOf,
  settingsOption,
  toOption,
  workspaceOption,
} from '../options.ts';
import { writeFiles } from '../output.ts';
import { withProgress } from '../progress.ts';
import { type RunOptions, withPricesAhead, withRun } from '../with-run.ts';

interface Options extends RunOptions {
  since?: Day;
  out?: string;
  all?: true;
  quiet?: true;
  official?: true;
  reason?: string;
  by?: string;
}

async function keep(
  session: Session,
  parsed: ParsedDefinition,
  dates: ShownDates,
  { reason, by }: Options,
): Promise<void> {
  const { keepOfficial } = await import('../../service/audit/official.ts');
  const { from, since, to } = dates;
  printKept(
    await withProgress((progress) => keepOfficial(session, parsed, { from, since, to, reason, by }, progress)),
    to,
  );
}

async function runOne(index: string, options: Options): Promise<void> {
  await withRun(index, options, async ({ session, parsed, dates: calculatedDates }) => {
    const { calculateIndex } = await import('../../service/runs/calculate-index.ts');
    const { levelsCsv, noticeLines, readingLines, runFiles } = await import('../../service/runs/run-files.ts');
    const dates = { ...calculatedDates, since: options.since };
    if (options.official) await keep(session, parsed, dates, options);
    const { out, quiet } = options;
    const { simulated } = session.workspace;
    const calculated = await withProgress((progress) => calculateIndex(session, parsed.definition, dates, progress));
    if (out === undefined)
      process.stdout.write(await withProgress((progress) => levelsCsv(calculated.run, simulated, progress)));
    else writeFiles(out, await withProgress((progress) => runFiles(session, calculated, progress)));
    for (const line of [...(quiet ? [] : readingLines(calculated.run)), ...noticeLines(calculated, simulated)])
      console.error(line);
  });
}

async function runEvery(options: Options): Promise<void> {
  await withPricesAhead(options.workspace, async (latest) => {
    const { backtestedOn } = await import('../../core/run/caveats.ts');
    const { runAll, summaryCsv, summaryRow } = await import('../../service/runs/run-all.ts');
    const { findDefinition } = await import('../../service/runs/definitions.ts');
    const { runFiles } = await import('../../service/runs/run-files.ts');
    const { supersededIn } = await import('../../service/runs/what-if-rules.ts');
    const session = latest.at(options.revision);
    const { out } = options;
    const ids: Record<'calculated' | 'no data' | 'failed', string[]> = { calculated: [], 'no data': [], failed: [] };
    const restarted: string[] = [];
    const superseded: string[] = [];
    const live: string[] = [];
    const rows = await withProgress((progress) =>
      Array.from(runAll(session, options, progress, settingsOf(options)), (attempt) => {
        ids[attempt.status].push(attempt.definition.id);
        if (attempt.status === 'calculated' && attempt.calculated.restarts) restarted.push(attempt.definition.id);
        if (
          attempt.status === 'calculated' &&
          backtestedOn(attempt.definition, attempt.calculated.run.end).length === 0
        )
          live.push(attempt.definition.id);
        superseded.push(...[supersededIn(session, attempt.definition)?.text ?? []].flat());
        if (out !== undefined && attempt.status === 'calculated')
          writeFiles(join(out, attempt.definition.id), runFiles(session, attempt.calculated, progress));
        return summaryRow(attempt);
      }),
    );
    if (options.official) for (const id of live) await keep(session, findDefinition(id, {}, session), options, options);
    const summary = summaryCsv(rows, session.workspace.simulated);
    if (out !== undefined) writeFiles(out, { 'summary.csv': summary });
    process.stdout.write(summary);
    console.error(`${ids.calculated.length} of ${rows.length} indices were calculated.`);
    for (const text of superseded) console.error(`warning: ${text}`);
    if (restarted.length > 0)
      console.error(
        `note: This run restarts ${restarted.join(', ')}, so those levels are backtests. --since shows the history.`,
      );
    if (ids['no data'].length > 0) console.error(`Without the data they need: ${ids['no data'].join(', ')}.`);
    if (ids.failed.length > 0) console.error(`Failed: ${ids.failed.join(', ')}. The summary says why.`);
    if (ids.failed.length > 0 || ids.calculated.length === 0) process.exitCode = 1;
  });
}

export function addRun(program: IwbCommand): void {
  program
    .command('run')
    .description('calculate an index; without dates, for all that the data allows')
    .argument('[index]', INDEX_ARGUMENT)
    .addOptions(
      workspaceOption(),
      dayOption('since', "show the index's history from this day").conflicts('from'),
      dayOption('from', 'restart the index on this day, as a backtest'),
      toOption(),
      settingsOption(),
      inForceOption(),
    )
    .option('--out <folder>', 'write levels, weights, selection, journal, stale prices and notes there')
    .option('--all', 'run every index that has data, and print a summary; --set applies to those with the parameter')
    .option('--quiet', "leave out the definition's interpretations and assumptions; warnings still show")
    .addOption(revisionOption())
    .addOption(
      new Option('--official', 'record it in the workspace as the official run').conflicts([
        'revision',
        'set',
        'inForce',
      ]),
    )
    .option('--reason <text>', 'with --official: the reason, for the log')
    .addOption(byOption())
    .addExamples(
      'iwb run SOLSOVG7 -w bonds.iwb',
      'iwb run SOLSOVG7 -w bonds.iwb --since 2026-06-01',
      'iwb run SOLSOVG7 -w bonds.iwb --from 2025-11-28 --to 2026-06-12 --set pick=large-and-new --out g7',
      'iwb run my-index.yaml -w bonds.iwb',
      'iwb run SOLCBEW -w banks.iwb --official --reason "Year end"',
      'iwb run SOLCBEW -w banks.iwb --revision 3',
      'iwb run --all -w bonds.iwb --out today',
      'iwb run --all -w bonds.iwb --set unknown_amounts=large-enough',
    )
    .action(async (index: string | undefined, options: Options) => {
      if ((index === undefined) === (options.all === undefined))
        throw new Failure('bad-usage', 'Name one index, or give --all.', 'Run "iwb indices" for the ids.');
      if (!options.official && (options.reason ?? options.by) !== undefined)
        throw new Failure('bad-usage', '--reason and --by need --official.', 'Add --official.');
      await (index === undefined ? runEvery(options) : runOne(index, options));
    });
}
