import type { Command } from 'commander';
import { csvText } from '../../data/csv.ts';
import { examples, workspaceOption } from '../options.ts';

export function addBacktests(program: Command): void {
  program
    .command('backtests')
    .description('list the backtests saved in a workspace')
    .addOption(workspaceOption())
    .addHelpText('after', examples('iwb backtests -w bonds.iwb'))
    .action(async ({ workspace }: { workspace: string }) => {
      const { withSession } = await import('../../service/session.ts');
      const all = await withSession(workspace, (session) => session.workspace.backtests.all());
      const rows = all.map(({ id, name, from, to, copiedFrom, saved }) => [id, name, from, to, copiedFrom, saved]);
      process.stdout.write(csvText(['index', 'name', 'from', 'to', 'copied_from', 'saved'], rows));
    });
}
