import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Progress } from '../../core/progress.ts';
import { workerPath } from '../built-files.ts';
import { WorkerQueue } from '../workers/worker-queue.ts';
import { homeFolder } from './home-folder.ts';

const REPORT_EVERY_MS = 100;

export const demoPath = (): string => join(homeFolder(), 'Demo.iwb');

/** Returns the demo workspace's path. On first use it is built on a worker, so that the window stays responsive. */
export async function demoWorkspace(progress: Progress): Promise<string> {
  const path = demoPath();
  if (existsSync(path)) return path;
  // The worker takes a moment to load, and has nothing to report until then.
  progress('Starting', 0, 0);
  const worker = new WorkerQueue(workerPath('demo-worker'), null);
  const reporting = setInterval(() => {
    for (const { step, done, total } of worker.jobs) progress(step, done, total);
  }, REPORT_EVERY_MS);
  try {
    await worker.run('demo', path);
    return path;
  } finally {
    clearInterval(reporting);
    await worker.close();
  }
}
