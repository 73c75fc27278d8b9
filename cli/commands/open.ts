import type { IwbCommand } from '../command.ts';

export function addOpenCommand(program: IwbCommand): void {
  program
    .command('open')
    .description('open the application')
    .argument('[workspace]', 'a workspace file (default: the last one opened, or the simulated demo)')
    .option('--browser', 'use the web browser instead of a window of its own')
    .option('--new', 'create the workspace, empty')
    .option('--download', "try again to download Electron's binary for the window")
    .addExamples('iwb open', 'iwb open bonds.iwb --browser', 'iwb open mine.iwb --new')
    .action(
      async (workspace: string | undefined, options: { browser?: boolean; new?: boolean; download?: boolean }) => {
        const { openApplication } = await import('../open/open-application.ts');
        await openApplication(workspace, options);
      },
    );
}
