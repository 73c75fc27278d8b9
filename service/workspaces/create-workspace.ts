import { Workspace } from '../../data/store/workspace.ts';

/** An empty workspace, to be filled from the Data screen. It never replaces a file. */
export function createWorkspace(path: string): void {
  Workspace.create(path).close();
}
