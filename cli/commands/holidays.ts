import type { Command } from 'commander';
import { type Day, iso } from '../../core/dates/day.ts';
import { csvText } from '../../data/csv.ts';
import { holidaysWorkspaceOption } from '../index-options.ts';
import { examples, fromOption, toOption } from '../options.ts';

export function addHolidays(program: Command): void {
  program
    .command('holidays')
    .description('print the weekdays on which a market is closed')
    .argument('<calendar>', 'a code such as XNYS, XLON, TARGET or IIAC')
    .addOption(fromOption().makeOptionMandatory())
    .addOption(toOption().makeOptionMandatory())
    .addOption(holidaysWorkspaceOption())
    .addHelpText('after', examples('iwb holidays XLON --from 2026-01-01 --to 2026-12-31'))
    .action(async (code: string, { from, to, workspace }: { from: Day; to: Day; workspace?: string }) => {
      const { calendarsOf } = await import('../../service/runs/definitions.ts');
      const calendars = await calendarsOf(workspace);
      const closures = calendars.get(calendars.codes.includes(code) ? code : code.toUpperCase()).closures(from, to);
      process.stdout.write(
        csvText(
          ['date', 'name'],
          closures.map(({ day, name }) => [iso(day), name]),
        ),
      );
    });
}
