import { availableParallelism, freemem } from 'node:os';
import type { ResourceLimits } from 'node:worker_threads';
import { iso } from '../../core/dates/day.ts';
import type { Settings } from '../../core/definition/parameters.ts';
import type { Progress } from '../../core/progress.ts';
import { workerPath } from '../built-files.ts';
import { WorkerDeath } from '../workers/messages.ts';
import { WorkerQueue } from '../workers/worker-queue.ts';
import type { SweepPlan, SweepPoint } from './sweep-plan.ts';
import { pointsOf } from './sweep-values.ts';

export interface Sweep extends Pick<SweepPlan, 'revision' | 'axes' | 'statistics' | 'warnings'> {
  index: string;
  from: string;
  to: string;
  cautions: string[];
  /** The first parameter changes fastest. */
  points: SweepPoint[];
}

/** Each worker loads the market for itself. */
const BYTES_PER_WORKER = 500e6;

/**
 * Electron's threads share one heap of 4 GB, and the whole application aborts when that is full. Within these limits a
 * worker that needs too much stops alone, and 1.3 GB is left for the screens.
 */
const IN_ELECTRON = { workers: 3, limits: { maxOldGenerationSizeMb: 800, maxYoungGenerationSizeMb: 96 } };

export function workersFor(points: number, cores = availableParallelism()): { count: number; limits?: ResourceLimits } {
  const count = Math.min(points, cores, Math.max(2, Math.floor(freemem() / BYTES_PER_WORKER)));
  return 'electron' in process.versions
    ? { count: Math.min(count, IN_ELECTRON.workers), limits: IN_ELECTRON.limits }
    : { count };
}

/** If a worker dies, the point is retried once, and finished points are kept. */
async function pointOn(worker: WorkerQueue, settings: Settings, signal: AbortSignal | undefined): Promise<SweepPoint> {
  const attempt = (): Promise<unknown> => worker.run('point', settings, signal);
  return (await attempt().catch((error: unknown) => {
    if (error instanceof WorkerDeath) return attempt();
    throw error;
  })) as SweepPoint;
}

/** One worker for each core, each taking the next point as it is free. `signal` stops them all at once. */
export async function runSweep(plan: SweepPlan, progress: Progress, signal?: AbortSignal): Promise<Sweep> {
  const settings = pointsOf(plan.axes);
  const { count, limits } = workersFor(settings.length);
  const workers = Array.from({ length: count }, () => new WorkerQueue(workerPath('sweep-worker'), plan, limits));
  const closeAll = (): Promise<unknown> => Promise.all(workers.map((worker) => worker.close()));
  signal?.addEventListener('abort', () => void closeAll());
  const queue = settings.entries();
  const points: SweepPoint[] = [];
  let done = 0;
  const report = (): void =>
    progress(`Sweeping ${plan.file.name}, ${done} of ${settings.length}`, done, settings.length);
  try {
    report();
    await Promise.all(
      workers.map(async (worker) => {
        for (const [at, each] of queue) {
          points[at] = await pointOn(worker, each, signal);
          done += 1;
          report();
        }
      }),
    );
  } finally {
    await closeAll();
  }
  const { revision, axes, statistics, reference } = plan;
  const cautions =
    typeof reference === 'string'
      ? [
          `There are no relative statistics, because ${plan.file.name} cannot be calculated with its own parameters. ${reference}`,
        ]
      : [];
  return {
    index: plan.file.name,
    from: iso(plan.from),
    to: iso(plan.to),
    revision,
    axes,
    statistics,
    cautions: [...cautions, ...new Set(points.flatMap(({ hindsight }) => hindsight))],
    warnings: plan.warnings,
    points,
  };
}
