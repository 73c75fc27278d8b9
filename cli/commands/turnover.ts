import { Option } from 'commander';
import type { RebalancePair } from '../../core/analysis/turnover/compare-rebalances.ts';
import type { TurnoverTable } from '../../service/analysis/turnover-csv.ts';
import type { IwbCommand } from '../command.ts';
import { dayOption } from '../options.ts';
import { withProgress } from '../progress.ts';
import { runCommand, type RunOptions, withRun } from '../with-run.ts';

const TABLES: TurnoverTable[] = ['cause', 'rebalance', 'trade', 'security'];

export function addTurnover(program: IwbCommand): void {
  runCommand(program, 'turnover')
    .description('compare two rebalances, and split the turnover from one to the other by cause, as CSV')
    .addOption(dayOption('earlier', 'a rebalance day; without it, the one before --later'))
    .addOption(dayOption('later', 'a later rebalance day; without it, the latest that has been selected'))
    .addOption(new Option('--by <row>', 'what each row is').choices(TABLES).default('cause'))
    .addExamples(
      'iwb turnover SOLSOVG7 -w bonds.iwb --earlier 2025-11-28 --later 2026-05-29',
      'iwb turnover SOLCBEW -w banks.iwb --by trade',
    )
    .action((index: string, options: RunOptions & RebalancePair & { by: TurnoverTable }) =>
      withRun(index, options, async ({ session, calculate }) => {
        const { compareRebalances } = await import('../../core/analysis/turnover/compare-rebalances.ts');
        const { turnoverCsv } = await import('../../service/analysis/turnover-csv.ts');
        const { comparisonNotes } = await import('../../service/analysis/turnover.ts');
        const { withCaveatColumn } = await import('../../service/runs/run-files.ts');
        const { run } = await calculate();
        const comparison = await withProgress((progress) => compareRebalances(run, options, progress));
        process.stdout.write(withCaveatColumn(turnoverCsv(comparison, options.by, session.workspace.simulated), run));
        for (const note of comparisonNotes(run, comparison)) console.error(`note: ${note}`);
      }),
    );
}
