import type { Command } from 'commander';
import { type Day, iso } from '../../core/dates/day.ts';
import { csvText } from '../../data/csv.ts';
import { INDEX_ARGUMENT } from '../index-options.ts';
import { examples, fromOption, toOption } from '../options.ts';

export function addSchedule(program: Command): void {
  program
    .command('schedule')
    .description("print an index's selection and rebalance days")
    .argument('<index>', INDEX_ARGUMENT)
    .addOption(fromOption().makeOptionMandatory())
    .addOption(toOption().makeOptionMandatory())
    .option('-w, --workspace <file>', 'a workspace whose own holidays and decisions count too')
    .addHelpText('after', examples('iwb schedule SOLSOVG7 --from 2026-01-01 --to 2026-12-31'))
    .action(async (index: string, { from, to, workspace }: { from: Day; to: Day; workspace?: string }) => {
      const { scheduledDays } = await import('../../service/runs/schedule.ts');
      const days = await scheduledDays(index, workspace, from, to);
      process.stdout.write(
        csvText(
          ['selection_day', 'rebalance_day'],
          days.map(({ selectionDay, rebalanceDay }) => [iso(selectionDay), iso(rebalanceDay)]),
        ),
      );
    });
}
