import { on } from 'node:events';
import { workerData } from 'node:worker_threads';
import { firstChange, type FirstRows } from '../../data/store/pending.ts';
import type { IncomingPrices } from '../../data/store/price-series.ts';
import { findingsOf } from '../checks/findings.ts';
import type { CheckLine } from './check-thread.ts';

const { port, signals } = workerData as CheckLine;

function signal(): void {
  Atomics.add(signals, 0, 1);
  Atomics.notify(signals, 0);
}

try {
  const messages = on(port, 'message');
  const next = async (): Promise<unknown> => ((await messages.next()).value as unknown[])[0];
  const rows = (await next()) as FirstRows;
  const change = firstChange(rows)((await next()) as IncomingPrices);
  port.postMessage(findingsOf(change, (source) => rows.files.get(source) ?? '', signal));
} catch {
  // The importing thread then runs the checks itself, and reports the error.
  port.postMessage(null);
}
signal();
