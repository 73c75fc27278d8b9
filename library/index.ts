// The entry point for scripts. Like the launcher, it loads on any Node, and imports the product only on Node 24 or later.
import { Failure } from '../core/failure.ts';
import type { Workspace } from './types.ts';

export { Failure };
export type {
  Candidate,
  Holdings,
  HoldingsOptions,
  Level,
  Rebalance,
  Run,
  RunOptions,
  Weight,
  Workspace,
} from './types.ts';

/** Opens a workspace file, as made by `iwb import`, `iwb demo` or the application. */
export async function openWorkspace(path: string): Promise<Workspace> {
  if (Number.parseInt(process.versions.node) < 24) {
    throw new Failure(
      'bad-usage',
      `Index Workbench needs Node 24, and this is Node ${process.versions.node}.`,
      'Start the script with "npx node", which takes the Node that was installed with the package.',
    );
  }
  const { workspaceAt } = await import('./workspace.ts');
  return workspaceAt(path);
}
