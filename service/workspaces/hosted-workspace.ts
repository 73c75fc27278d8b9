import { workerPath } from '../built-files.ts';
import { Jobs } from '../workers/jobs.ts';
import { Readers } from '../workers/readers.ts';
import { type Job, WorkerQueue } from '../workers/worker-queue.ts';
import type { RememberedFamily } from './remembered-list.ts';
import type { Glance } from './status-worker.ts';
import type { WorkspaceStatus } from './status.ts';

export type { WorkspaceStatus };

/** Enough for two long jobs and the screens at the same time. */
const READERS = 3;

/** A workspace as the server holds it: workers that read, and one that writes. The server's own thread never waits for the file. */
export class HostedWorkspace {
  readonly path: string;
  readonly reader: Readers;
  readonly writer: WorkerQueue;
  readonly serverJobs = new Jobs();
  private readonly watcher: WorkerQueue;
  private known: WorkspaceStatus | undefined;

  private constructor(path: string) {
    const worker = (): WorkerQueue => new WorkerQueue(workerPath('worker'), path);
    this.path = path;
    this.reader = new Readers(Array.from({ length: READERS }, worker));
    this.writer = worker();
    this.watcher = new WorkerQueue(workerPath('status-worker'), path, {});
  }

  static async open(path: string): Promise<HostedWorkspace> {
    const hosted = new HostedWorkspace(path);
    hosted.reader.start();
    try {
      await hosted.status();
    } catch (error) {
      await hosted.close();
      throw error;
    }
    return hosted;
  }

  /** While a write blocks readers, the last status is still correct. If there is none, a worker waits or migrates. */
  async status(): Promise<WorkspaceStatus> {
    this.known = await this.glance('workspaceStatus', this.known);
    return this.known;
  }

  rememberedList(): Promise<RememberedFamily[]> {
    return this.glance('rememberedList');
  }

  private async glance<Result>(name: Glance, known?: Result): Promise<Result> {
    return ((await this.watcher.run(name, undefined)) ?? known ?? (await this.reader.run(name, undefined))) as Result;
  }

  jobs(): Job[] {
    return [...this.writer.jobs, ...this.reader.jobs, ...this.serverJobs.jobs];
  }

  cancel(id: string): void {
    this.reader.cancel(id);
    this.writer.cancel(id);
    this.serverJobs.cancel(id);
  }

  async close(): Promise<void> {
    this.serverJobs.cancelAll();
    await Promise.all([this.reader.close(), this.writer.close(), this.watcher.close()]);
  }
}
