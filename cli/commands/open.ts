import type { Command } from 'commander';
import { examples } from '../options.ts';

export function addOpenCommand(program: Command): void {
  program
    .command('open')
    .description('open the application')
    .argument('[workspace]', 'a workspace file (default: the last one opened, or the simulated demo)')
    .option('--browser', 'use the web browser instead of a window of its own')
    .option('--new', 'create the workspace, empty')
    .addHelpText('after', examples('iwb open', 'iwb open bonds.iwb --browser', 'iwb open mine.iwb --new'))
    .action(async (workspace: string | undefined, options: { browser?: boolean; new?: boolean }) => {
      const { openApplication } = await import('../open/open-application.ts');
      await openApplication(workspace, options);
    });
}
