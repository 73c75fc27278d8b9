import { Option } from 'commander';
import type { Grouping } from '../../core/analysis/attribution/groupings.ts';
import type { Day } from '../../core/dates/day.ts';
import type { IwbCommand } from '../command.ts';
import { dayOption } from '../options.ts';
import { withProgress } from '../progress.ts';
import { runCommand, type RunOptions, withRun } from '../with-run.ts';

interface Options extends RunOptions {
  by: Grouping;
  since?: Day;
  daily?: true;
}

export function addAttribution(program: IwbCommand): void {
  runCommand(program, 'attribution')
    .description("split an index's return into price, income, currency, hedge and cost, as CSV")
    .addOption(dayOption('since', 'the day to measure from, if later than the start of the run'))
    .option(
      '--by <grouping>',
      'security, country, currency, sector, rating, term, or a text attribute that the rules read',
      'security',
    )
    .addOption(
      new Option('--daily', 'print the cumulative attribution for each day, instead of by group').conflicts('by'),
    )
    .addExamples(
      'iwb attribution SOLSG7CH -w bonds.iwb --by currency',
      'iwb attribution SOLCAUTR -w bonds.iwb --since 2025-12-31 --to 2026-03-31 --by rating',
    )
    .action((index: string, options: Options) =>
      withRun(index, options, async ({ session, calculate }) => {
        const { attribute } = await import('../../core/analysis/attribution/attribution.ts');
        const { attributionCsv, attributionPathCsv } = await import('../../service/analysis/attribution.ts');
        const { withCaveatColumn } = await import('../../service/runs/run-files.ts');
        const { run } = await calculate();
        const attribution = await withProgress((progress) => attribute(run, options.by, options, progress));
        process.stdout.write(
          withCaveatColumn(
            (options.daily ? attributionPathCsv : attributionCsv)(attribution, session.workspace.simulated),
            run,
          ),
        );
      }),
    );
}
