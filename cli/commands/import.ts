import type { Command } from 'commander';
import { workspaceOption } from '../options.ts';
import { withProgress } from '../progress.ts';

export function addImport(program: Command): void {
  program
    .command('import')
    .description('read files or folders into a workspace, which is created if it is new')
    .argument('<paths...>', 'files or folders, in any order')
    .addOption(workspaceOption())
    .action(async (paths: string[], options: { workspace: string }) => {
      const { filesAt } = await import('../input-files.ts');
      const { Workspace } = await import('../../data/store/workspace.ts');
      const { Session } = await import('../../service/session.ts');
      const { importFiles } = await import('../../service/importing/import-files.ts');
      const files = filesAt(paths);
      const session = new Session(Workspace.openOrCreate(options.workspace));
      try {
        const { sheets } = await withProgress((progress) => importFiles(session, { files }, progress));
        for (const { file, table, added } of sheets.flatMap(({ changes }) => changes))
          console.log(`${file}: ${table}, ${added} added`);
      } finally {
        session.close();
      }
    });
}
