import type { IwbCommand } from '../command.ts';
import {
  fromOption,
  INDEX_ARGUMENT,
  inForceOption,
  repeated,
  settingsOption,
  tableFormatOption,
  toOption,
  workspaceOption,
} from '../options.ts';
import { withProgress } from '../progress.ts';
import { namedRun, type RunOptions, withWorkspace } from '../with-run.ts';

type Options = Omit<RunOptions, 'revision'> & { vary: string[]; format: 'csv' | 'json' };

async function sweep(index: string, options: Options): Promise<void> {
  const { sweepTable, tableText } = await import('../../service/backtests/result-files.ts');
  const { sweepRequestOf } = await import('../../service/backtests/sweep-plan.ts');
  const { runSweep } = await import('../../service/backtests/sweep.ts');
  await withWorkspace(options.workspace, async (latest) => {
    const { session, parsed, dates } = await namedRun(latest, index, options);
    const request = sweepRequestOf(session, parsed, { ...dates, vary: options.vary });
    const swept = await withProgress((progress) => runSweep(request, progress));
    process.stdout.write(tableText(sweepTable(swept), options.format, session.workspace.simulated));
    const { points, cautions, warnings } = swept;
    for (const text of [...warnings, ...cautions]) console.error(`warning: ${text}`);
    const failed = points.filter(({ statistics }) => statistics === null).length;
    if (failed > 0) console.error(`warning: ${failed} of ${points.length} runs failed. The message column says why.`);
    if (failed === points.length) process.exitCode = 1;
  });
}

export function addSweep(program: IwbCommand): void {
  program
    .command('sweep')
    .description('run an index for each value of one or two parameters, on all cores; at most 400 runs')
    .argument('<index>', INDEX_ARGUMENT)
    .addOption(workspaceOption())
    .requiredOption(
      '--vary <name=values>',
      'a parameter and its values, as FIRST:LAST:STEP or a list with commas; once or twice',
      repeated,
    )
    .addOptions(fromOption(), toOption(), settingsOption(), inForceOption(), tableFormatOption())
    .addExamples(
      'iwb sweep SOLSOVG7 -w bonds.iwb --vary alpha=0:10:2 --vary "amount_weight=0.25,0.5,0.75"',
      'iwb sweep my-index.yaml -w bonds.iwb --vary issuer_cap=0.02:0.1:0.01 --format json',
    )
    .action(sweep);
}
