import { basename, extname } from 'node:path';
import { Workspace } from '../../data/store/workspace.ts';
import { workerPath } from '../built-files.ts';
import { Errands } from '../workers/errands.ts';
import { Lane, type Job } from '../workers/lane.ts';

export interface WorkspaceStatus {
  name: string;
  path: string;
  revision: number;
  /** The last entry of the log. Every change moves it, even one that makes no revision, such as a vote. */
  logEntry: number;
  simulated: boolean;
}

/** A workspace as the server holds it: a worker for reads, one for writes, and a connection for questions that cannot wait. */
export class HostedWorkspace {
  readonly path: string;
  readonly reader: Lane;
  readonly writer: Lane;
  readonly errands = new Errands();
  private readonly workspace: Workspace;

  constructor(path: string) {
    this.path = path;
    this.workspace = Workspace.open(path);
    this.reader = new Lane(workerPath('worker'), path);
    this.writer = new Lane(workerPath('worker'), path);
    this.reader.start();
  }

  status(): WorkspaceStatus {
    const { revision, simulated, chain } = this.workspace;
    return {
      name: basename(this.path, extname(this.path)),
      path: this.path,
      revision,
      logEntry: chain.latest,
      simulated,
    };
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
    // The last connection to close folds the journal back, which leaves one file.
    this.workspace.close();
  }
}
