import { basename, extname } from 'node:path';
import type { Workspace } from '../../data/store/workspace.ts';
import { syncWarning } from './synced-folder.ts';

export interface WorkspaceStatus {
  name: string;
  path: string;
  revision: number;
  /** When that revision was made, which tells it from one of the same number in a file that has replaced this one. */
  revisedAt: string | null;
  /** The number of the last log entry. Every write advances it, even one that makes no revision, such as a vote. */
  logEntry: number;
  simulated: boolean;
  /** Whether any day has been closed. The application then opens on Today. */
  hasClosed: boolean;
  /** Set if the file is in a folder of OneDrive or the like. */
  syncWarning: string | null;
}

export function workspaceStatus({ workspace }: { workspace: Workspace }): WorkspaceStatus {
  const { path, revision, chain, simulated } = workspace;
  return {
    name: basename(path, extname(path)),
    path,
    revision,
    revisedAt: revision === 0 ? null : workspace.log.revision(revision).time,
    logEntry: chain.latest,
    simulated,
    hasClosed: workspace.closedDays.hasAny,
    syncWarning: syncWarning(path),
  };
}
