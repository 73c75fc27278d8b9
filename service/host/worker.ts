import { flushCompileCache } from 'node:module';
import { workerData } from 'node:worker_threads';
import { lazy } from '../../core/memoize.ts';
import type { Progress } from '../../core/progress.ts';
import { firstReads } from '../first-reads.ts';
import type { Session } from '../session.ts';
import { KeptSession } from '../workers/kept-session.ts';
import { serveTasks } from '../workers/serve-tasks.ts';
import { doSpareStep } from '../workers/spare-time.ts';

type UseCase = (session: Session, input: never, progress: Progress) => unknown;

/** Longer than a page takes to ask for its next family of indices. */
const IDLE_MS = 500;

// The other use cases load when one is asked for, or when there is nothing to do.
const useCases: Record<string, UseCase> = { ...firstReads };
const loadAll = lazy(async () => {
  const { reads, writes } = await import('../use-cases.ts');
  Object.assign(useCases, reads, writes);
});
// A worker is ended from outside, which may leave it no time to save its compiled code.
const saveCode = lazy(flushCompileCache);
let spareStep: NodeJS.Immediate | undefined;
const keepBusy = (): void => void (spareStep = doSpareStep() ? setImmediate(keepBusy) : undefined);
const idle = setTimeout(() => void loadAll().then(saveCode).then(keepBusy), IDLE_MS);
const session = new KeptSession(workerData as string);

serveTasks(
  (name, input, progress) => {
    clearImmediate(spareStep);
    try {
      return useCases[name](session.current(), input as never, progress);
    } finally {
      idle.refresh();
    }
  },
  (name) => (Object.hasOwn(useCases, name) ? undefined : loadAll()),
);
