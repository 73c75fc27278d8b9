import { randomUUID } from 'node:crypto';
import { type ResourceLimits, Worker } from 'node:worker_threads';
import { Failure } from '../../core/failure.ts';
import { cancellation, Flags, type Reply, type Report, type Task, WorkerDeath } from './messages.ts';

/** A running task that has reported progress, or has run for a while without reporting any. */
export interface Job extends Report {
  id: string;
}

interface Call {
  id: string;
  task: Task;
  flags: Flags;
  /** When the worker started the task. A new worker must load its code first. */
  began: number | null;
  report: Report | null;
  /** Aborted when nobody waits for the answer any more. */
  signal: AbortSignal | undefined;
  resolve: (result: unknown) => void;
  reject: (error: Error) => void;
}

/** A run makes millions of short-lived objects; with room for them, few are ever copied. */
const RESOURCE_LIMITS = { maxYoungGenerationSizeMb: 192 };
const SILENT: Report = { step: 'Working', done: 0, total: 0 };
const SILENT_SHOWN_AFTER_MS = 300;
/** A cancelled task that stops within this time keeps its worker, and so the worker's caches. */
const GRACE_MS = 200;

/** One worker thread and its queue. Tasks run in series, and a worker that dies is replaced for the next one. */
export class WorkerQueue {
  private readonly script: string;
  private readonly workerData: unknown;
  private readonly limits: ResourceLimits;
  private readonly waiting: Call[] = [];
  private running: Call | undefined;
  private worker: Worker | undefined;
  private stopping: Promise<unknown> = Promise.resolve();
  private closed = false;

  constructor(script: string, workerData: unknown, limits: ResourceLimits = RESOURCE_LIMITS) {
    this.limits = limits;
    this.script = script;
    this.workerData = workerData;
  }

  /** Milliseconds that the worker has spent on its present task. */
  get busyFor(): number {
    const now = performance.now();
    return now - (this.running?.began ?? now);
  }

  get isBusy(): boolean {
    return this.running !== undefined;
  }

  get jobs(): Job[] {
    const report = this.running?.report ?? (this.busyFor > SILENT_SHOWN_AFTER_MS ? SILENT : null);
    return this.running && report ? [{ id: this.running.id, ...report }] : [];
  }

  /** Loads the worker's code now, so that the first task need not wait for it. */
  start(): Worker {
    return (this.worker ??= this.spawn());
  }

  /** Queues a task. If `signal` aborts while it waits, it is dropped. Once started it continues, since it fills the caches. */
  run(name: string, input: unknown, signal?: AbortSignal): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const flags = new Flags();
      const task = { name, input, flags: flags.shared };
      this.waiting.push({ id: randomUUID(), task, flags, began: null, report: null, signal, resolve, reject });
      this.advance();
    });
  }

  /** Cancels a task, and terminates its worker if it does not stop. A write that is already committing completes normally. */
  cancel(id: string): void {
    const call = this.running;
    if (call?.id !== id) return;
    call.flags.cancel();
    setTimeout(() => {
      if (this.running === call && call.flags.phase === 'working') this.terminateWorker();
    }, GRACE_MS).unref();
  }

  async close(): Promise<void> {
    this.closed = true;
    this.terminateWorker();
    await this.stopping;
  }

  /** Terminates the worker without waiting, as its current statement must end first. SQLite rolls back an open write. */
  private terminateWorker(): void {
    this.stopping = Promise.all([this.stopping, this.worker?.terminate()]);
    this.worker = undefined;
    this.finish((call) => call.reject(cancellation()));
  }

  private spawn(): Worker {
    const worker = new Worker(this.script, { workerData: this.workerData, resourceLimits: this.limits });
    let cause: Error | undefined;
    worker.on('message', (reply: Reply) => {
      if (worker === this.worker) this.receive(reply);
    });
    worker.on('error', (error: Error) => (cause = error));
    worker.on('exit', () => {
      if (worker !== this.worker) return;
      this.worker = undefined;
      this.finish((call) => call.reject(new WorkerDeath(cause, call.flags.phase)));
    });
    return worker;
  }

  private receive(reply: Reply): void {
    if (reply.kind === 'result') this.finish((call) => call.resolve(reply.result));
    else if (reply.kind === 'bug') this.finish((call) => call.reject(reply.error));
    else if (reply.kind === 'failure')
      this.finish((call) => call.reject(new Failure(reply.code, reply.message, reply.remedy)));
    else if (!this.running) return;
    else if (reply.kind === 'begun') this.running.began = performance.now();
    else this.running.report = reply.report;
  }

  private finish(settle: (call: Call) => void): void {
    if (this.running) settle(this.running);
    this.running = undefined;
    this.advance();
  }

  private advance(): void {
    while (!this.running) {
      const call = this.waiting.shift();
      if (!call) return;
      if (this.closed || call.signal?.aborted) {
        call.reject(cancellation());
      } else {
        this.start().postMessage(call.task);
        this.running = call;
      }
    }
  }
}
