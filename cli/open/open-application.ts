import { existsSync } from 'node:fs';
import { Failure } from '../../core/failure.ts';
import { createWorkspace } from '../../service/workspaces/create-workspace.ts';
import { serveInBrowser } from './browser.ts';
import { runWindow } from './window.ts';

export async function openApplication(
  workspace: string | undefined,
  options: { browser?: boolean; new?: boolean; download?: boolean },
): Promise<void> {
  if (options.new) {
    if (!workspace)
      throw new Failure('bad-usage', '--new needs the name of a file.', 'For example: iwb open mine.iwb --new');
    createWorkspace(workspace);
  } else if (workspace && !existsSync(workspace)) {
    throw new Failure(
      'bad-workspace',
      `There is no workspace at ${workspace}.`,
      'Check the path, or add --new to create it.',
    );
  }
  if (!options.browser) {
    const obstacle = await runWindow(workspace, options.download);
    if (!obstacle) return;
    console.error(`${obstacle}, so Index Workbench opens in the browser instead.`);
  }
  await serveInBrowser(workspace);
}
