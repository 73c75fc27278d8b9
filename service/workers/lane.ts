import { randomUUID } from 'node:crypto';
import { Worker } from 'node:worker_threads';
import { Failure } from '../../core/failure.ts';
import { cancellation, type Reply, type Report, type Task } from './messages.ts';

/** Work under way that has reported its progress. */
export interface Job extends Report {
  id: string;
}

interface Call {
  id: string;
  task: Task;
  report: Report | null;
  /** Aborted when nobody waits for the answer any more. */
  signal: AbortSignal | undefined;
  resolve: (result: unknown) => void;
  reject: (error: Error) => void;
}

/** A run makes millions of short-lived objects; with room for them, few are ever copied. */
const RESOURCE_LIMITS = { maxYoungGenerationSizeMb: 192 };

/** One worker thread and its queue. Tasks run in series, and a worker that dies is replaced for the next one. */
export class Lane {
  private readonly script: string;
  private readonly workerData: unknown;
  private readonly waiting: Call[] = [];
  private running: Call | undefined;
  private worker: Worker | undefined;
  private closed = false;

  constructor(script: string, workerData: unknown) {
    this.script = script;
    this.workerData = workerData;
  }

  get jobs(): Job[] {
    return this.running?.report ? [{ id: this.running.id, ...this.running.report }] : [];
  }

  /** Loads the worker's code now, so that the first task need not wait for it. */
  start(): Worker {
    return (this.worker ??= this.spawn());
  }

  /** A task whose `signal` aborts while it waits is dropped. One that has begun goes on: it fills caches for the next. */
  run(name: string, input: unknown, signal?: AbortSignal): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const task = { name, input, cancelled: new Int32Array(new SharedArrayBuffer(4)) };
      this.waiting.push({ id: randomUUID(), task, report: null, signal, resolve, reject });
      this.advance();
    });
  }

  cancel(id: string): void {
    if (this.running?.id === id) Atomics.store(this.running.task.cancelled, 0, 1);
  }

  /** SQLite rolls back a write that is cut short here. */
  async close(): Promise<void> {
    this.closed = true;
    await this.worker?.terminate();
  }

  private spawn(): Worker {
    const worker = new Worker(this.script, { workerData: this.workerData, resourceLimits: RESOURCE_LIMITS });
    let cause = 'it exited';
    worker.on('message', (reply: Reply) => this.receive(reply));
    worker.on('error', (error: Error) => (cause = error.message));
    worker.on('exit', () => {
      this.worker = undefined;
      const death = new Error(`The worker stopped before it had finished (${cause}). A new one takes its place.`);
      this.finish((call) => call.reject(this.closed ? cancellation() : death));
    });
    return worker;
  }

  private receive(reply: Reply): void {
    if (reply.kind === 'result') this.finish((call) => call.resolve(reply.result));
    else if (reply.kind === 'bug') this.finish((call) => call.reject(reply.error));
    else if (reply.kind === 'failure')
      this.finish((call) => call.reject(new Failure(reply.code, reply.message, reply.remedy)));
    else if (this.running) this.running.report = reply.report;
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
