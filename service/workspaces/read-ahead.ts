import { statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads';
import { memoize } from '../../core/memoize.ts';
import type { PriceBatch } from '../../data/store/price-batches.ts';
import { columnsAt, type StoredPrices } from '../../data/store/unpack.ts';
import type { Workspace } from '../../data/store/workspace.ts';
import { workerPath } from '../built-files.ts';

/** A smaller workspace is read sooner than a thread starts. A larger one would fill the memory with prices that may not be needed. */
const WORTHWHILE_BYTES = { least: 16e6, most: 1e9 };

/**
 * Reads a workspace's bond prices on another core while the calculation is still loading. Nothing waits for it: a price
 * that has not arrived is read the plain way, which also reports any fault in the file.
 */
export class ReadAhead {
  /** Settles when the thread has ended, for whatever reason. */
  readonly finished: Promise<void>;
  readonly #channel = new MessageChannel();
  readonly #worker: Worker;
  readonly #arrived = new Map<string, PriceBatch>();

  constructor(path: string) {
    const port = this.#channel.port2;
    this.#worker = new Worker(workerPath('read-ahead-worker'), { workerData: { path, port }, transferList: [port] });
    this.#worker.on('error', () => undefined);
    this.finished = new Promise((resolve) => this.#worker.on('exit', () => resolve()));
  }

  static ifWorthwhile(path: string): ReadAhead | undefined {
    let size = 0;
    try {
      ({ size } = statSync(path));
    } catch {
      // Opening the workspace says what is wrong.
    }
    const pays = availableParallelism() > 1 && size >= WORTHWHILE_BYTES.least && size <= WORTHWHILE_BYTES.most;
    return pays ? new ReadAhead(path) : undefined;
  }

  /** The two threads open the file separately, so a workspace takes only what was read from one of its own revisions. */
  serve({ tables: { prices }, log }: Workspace): void {
    const timeOf = memoize((revision: number) => log.timeOf(revision));
    prices.readAhead = (id, revision) => this.take(id, revision, timeOf(revision));
  }

  take(id: string, revision: number, time: string | undefined): StoredPrices[] | undefined {
    if (!this.#arrived.has(id)) this.#receive();
    const batch = this.#arrived.get(id);
    if (batch?.revision !== revision || batch.time !== time) return undefined;
    return batch.series
      .filter((series) => series.id === id && series.place.size > 0)
      .map(({ fixing, place }) => columnsAt(batch.buffer, place, fixing));
  }

  async stop(): Promise<void> {
    await this.#worker.terminate();
  }

  #receive(): void {
    for (let next; (next = receiveMessageOnPort(this.#channel.port1));) {
      const batch = next.message as PriceBatch;
      for (const { id } of batch.series) this.#arrived.set(id, batch);
    }
  }
}
