import { workerData } from 'node:worker_threads';
import { firstChange, type FirstImport } from '../../data/store/pending.ts';
import { findingsOf } from '../checks/findings.ts';
import type { CheckLine } from './check-thread.ts';

const { port, signals } = workerData as CheckLine;

function signal(): void {
  Atomics.add(signals, 0, 1);
  Atomics.notify(signals, 0);
}

port.once('message', (first: FirstImport) => {
  try {
    port.postMessage(findingsOf(firstChange(first), (source) => first.files.get(source) ?? '', signal));
  } catch {
    // The importing thread then runs the checks itself, and reports the error.
    port.postMessage(null);
  }
  signal();
});
