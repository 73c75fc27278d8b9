import { Workspace } from '../../data/store/workspace.ts';
import { workerPath } from '../built-files.ts';
import { Errands } from '../workers/errands.ts';
import { Lane, type Job } from '../workers/lane.ts';
import { Readers } from '../workers/readers.ts';
import { type WorkspaceStatus, workspaceStatus } from './status.ts';

export type { WorkspaceStatus };

/** Two long jobs, and the screens beside them. */
const READERS = 3;

/** A workspace as the server holds it: workers that read, and one that writes. The server's own thread never waits for the file. */
export class HostedWorkspace {
  readonly path: string;
  readonly reader: Readers;
  readonly writer: Lane;
  readonly errands = new Errands();
  private known: WorkspaceStatus | undefined;

  private constructor(path: string) {
    const lane = (): Lane => new Lane(workerPath('worker'), path);
    this.path = path;
    this.reader = new Readers(Array.from({ length: READERS }, lane));
    this.writer = lane();
  }

  static async open(path: string): Promise<HostedWorkspace> {
    const hosted = new HostedWorkspace(path);
    try {
      await hosted.status();
    } catch (error) {
      await hosted.close();
      throw error;
    }
    hosted.reader.start();
    return hosted;
  }

  /** While a write shuts readers out, the last answer still holds. Without one, a worker does the waiting, or migrating. */
  async status(): Promise<WorkspaceStatus> {
    this.known =
      Workspace.glance(this.path, (workspace) => workspaceStatus({ workspace })) ??
      this.known ??
      ((await this.reader.run('workspaceStatus', undefined)) as WorkspaceStatus);
    return this.known;
  }

  jobs(): Job[] {
    return [...this.writer.jobs, ...this.reader.jobs, ...this.errands.jobs];
  }

  cancel(id: string): void {
    this.reader.cancel(id);
    this.writer.cancel(id);
    this.errands.cancel(id);
  }

  async close(): Promise<void> {
    this.errands.cancelAll();
    await Promise.all([this.reader.close(), this.writer.close()]);
  }
}
