import { parentPort } from 'node:worker_threads';
import { Failure } from '../../core/failure.ts';
import type { Progress } from '../../core/progress.ts';
import { WAITING, watched, type Watcher } from '../../data/sqlite/watcher.ts';
import { cancellation, Flags, type Reply, type Task } from './messages.ts';

const REPORT_EVERY_MS = 100;

type Perform = (name: string, input: unknown, progress: Progress) => unknown;

function send(reply: Reply): void {
  parentPort?.postMessage(reply);
}

function progressOf(flags: Flags): Progress {
  let nextReport = 0;
  return (step, done, total) => {
    if (flags.cancelled && flags.phase !== 'committed') throw cancellation();
    if (performance.now() < nextReport) return;
    nextReport = performance.now() + REPORT_EVERY_MS;
    send({ kind: 'progress', report: { step, done, total } });
  };
}

function watcherOf(flags: Flags, progress: Progress): Watcher {
  return {
    waiting: () => progress(WAITING, 0, 0),
    committing: () => {
      if (flags.phase === 'committed') return;
      flags.enter('committing');
      if (flags.cancelled) throw cancellation();
    },
    committed: () => flags.enter('committed'),
  };
}

async function answer(task: Task, perform: Perform): Promise<void> {
  const flags = new Flags(task.flags);
  const progress = progressOf(flags);
  send({ kind: 'begun' });
  try {
    const result = await watched(watcherOf(flags, progress), () => perform(task.name, task.input, progress));
    send({ kind: 'result', result });
  } catch (error) {
    if (error instanceof Failure) {
      send({ kind: 'failure', code: error.code, message: error.message, remedy: error.remedy });
    } else {
      // A library's own kind of error may lose its message when it is copied to another thread.
      const { message, stack } = error instanceof Error ? error : new Error(String(error));
      send({ kind: 'bug', error: Object.assign(new Error(message), { stack }) });
    }
  }
}

/** The worker's side of a `WorkerQueue`. `load` gets a task's code, which does not count as time spent on the task. */
export function serveTasks(perform: Perform, load?: (name: string) => Promise<void> | undefined): void {
  parentPort?.on('message', (task: Task) => void Promise.resolve(load?.(task.name)).then(() => answer(task, perform)));
}
