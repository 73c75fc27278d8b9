import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Progress } from '../../core/progress.ts';
import { workerPath } from '../built-files.ts';
import { WorkerQueue } from '../workers/worker-queue.ts';
import { homeFolder } from './home-folder.ts';

const REPORT_EVERY_MS = 100;

/** Returns the demo workspace's path. On first use it is built on a worker, so that the window stays responsive. */
export async function demoWorkspace(progress: Progress): Promise<string> {
  const path = join(homeFolder(), 'Demo.iwb');
  if (existsSync(path)) return path;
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
