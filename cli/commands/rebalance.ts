import type { Day } from '../../core/dates/day.ts';
import type { IwbCommand } from '../command.ts';
import {
  dayOption,
  INDEX_ARGUMENT,
  inForceOption,
  repeated,
  reportOption,
  type ReportPath,
  revisionOption,
  settingsOption,
  workspaceOption,
} from '../options.ts';
import { outputReport } from '../output.ts';
import { withProgress } from '../progress.ts';
import { type RunOptions, withRun } from '../with-run.ts';

type Options = Omit<RunOptions, 'to'> & { on?: Day; out?: ReportPath; if?: string[] };

async function rebalance(index: string, options: Options): Promise<void> {
  const { decisionsOf } = await import('../../service/runs/decisions.ts');
  const { labelledBacktest } = await import('../../service/committee/packs/basis.ts');
  const { outlookOf, rebalanceReport } = await import('../../service/committee/packs/rebalance-report.ts');
  const { whatIfOn } = await import('../../service/what-if/what-if.ts');
  const report = await withRun(index, options, ({ session, parsed: { definition }, dates: { from } }) => {
    const subject = { definition, decisions: decisionsOf(session, definition), from, day: options.on };
    return withProgress((progress) =>
      options.if
        ? whatIfOn(session, outlookOf(session, subject, progress), options.if, progress).report
        : labelledBacktest(session, rebalanceReport(session, subject, progress), definition),
    );
  });
  await outputReport(report, options.out);
  console.error(`${report.title}. ${report.status}.${report.simulated ? ' The data is simulated.' : ''}`);
  for (const text of report.warnings) console.error(`Warning: ${text}`);
  for (const text of report.unusual ?? []) console.error(`Unusual: ${text}`);
}

export function addRebalance(program: IwbCommand): void {
  program
    .command('rebalance')
    .description('report on a rebalance for the committee; without --on, the first after the last prices')
    .argument('<index>', INDEX_ARGUMENT)
    .addOption(workspaceOption())
    .addOption(dayOption('on', 'a rebalance day, or any other day for a pro forma as of that day'))
    .addOption(reportOption('write the report, instead of printing the composition'))
    .addOption(dayOption('from', 'start the index on this day, instead of as early as the data allows'))
    .option('--if <change>', 'suppose a change to the market, such as "tap ID 1.2bn"; may be repeated', repeated)
    .addOptions(settingsOption(), inForceOption(), revisionOption())
    .addExamples(
      'iwb rebalance SOLSOVG7 -w bonds.iwb --on 2026-05-29 --out may.pdf',
      'iwb rebalance SOLCAUTR -w bonds.iwb --on 2026-07-15 --out pro-forma.xlsx',
      'iwb rebalance SOLSOVG7 -w bonds.iwb --set pick=large-and-new --out what-if.csv',
    )
    .action(rebalance);
}
