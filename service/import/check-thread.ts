import { availableParallelism } from 'node:os';
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads';
import type { Progress } from '../../core/progress.ts';
import type { GivenFile } from '../../data/import/formats/content.ts';
import type { FirstRows } from '../../data/store/pending.ts';
import type { IncomingPrices } from '../../data/store/price-series.ts';
import { workerPath } from '../built-files.ts';
import type { FindingGroup } from '../checks/findings.ts';

/** With less than this, a thread would cost more than it saves. */
const FEWEST_BYTES = 15e6;
/** A small nursery is reused, where a large one would be fresh memory. Under 2 GB, V8 lets less garbage pile up. */
const LIMITS = { maxYoungGenerationSizeMb: 24, maxOldGenerationSizeMb: 1500 };
const ONE_WAIT_MS = 50;
/** The thread signals after each check. One that is silent for this long is taken to have died. */
const LONGEST_SILENCE_MS = 20_000;

export interface CheckLine {
  port: MessagePort;
  /** The number of signals so far. */
  signals: Int32Array;
}

export function deservesThread(files: readonly GivenFile[]): boolean {
  const size = files.reduce((sum, { bytes }) => sum + (bytes instanceof Uint8Array ? bytes.length : bytes.size), 0);
  return size >= FEWEST_BYTES && availableParallelism() > 1;
}

/**
 * Runs the data checks of a first import on a second core, while the prices are written. A later import is checked
 * against stored rows, which only the thread that holds the transaction can read.
 */
export class CheckThread {
  readonly #port: MessagePort;
  readonly #signals = new Int32Array(new SharedArrayBuffer(4));
  readonly #worker: Worker;
  #isAlive = true;
  #hasBegun = false;

  /** The thread loads its code while the files are read. */
  constructor() {
    const { port1, port2 } = new MessageChannel();
    const workerData: CheckLine = { port: port2, signals: this.#signals };
    this.#port = port1;
    this.#worker = new Worker(workerPath('check-worker'), {
      workerData,
      transferList: [port2],
      resourceLimits: LIMITS,
    });
    this.#worker.on('error', () => (this.#isAlive = false));
  }

  rows(rows: FirstRows): void {
    this.#port.postMessage(rows);
  }

  prices(prices: IncomingPrices): void {
    this.#hasBegun = this.#isAlive && prices.places.length > 0;
    if (this.#hasBegun) this.#port.postMessage(prices);
  }

  /** Blocks, since a transaction cannot await. Null if the thread gives no answer, so that the caller must do the checks. */
  findings(progress: Progress): FindingGroup[] | null {
    for (let silence = 0; this.#hasBegun && silence < LONGEST_SILENCE_MS;) {
      const seen = Atomics.load(this.#signals, 0);
      const reply = receiveMessageOnPort(this.#port);
      if (reply) return reply.message as FindingGroup[] | null;
      progress('Checking the data', 0, 0);
      silence = Atomics.wait(this.#signals, 0, seen, ONE_WAIT_MS) === 'timed-out' ? silence + ONE_WAIT_MS : 0;
    }
    return null;
  }

  close(): void {
    this.#port.close();
    void this.#worker.terminate();
  }
}
