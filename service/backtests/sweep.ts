import { availableParallelism, freemem } from 'node:os';
import type { ResourceLimits } from 'node:worker_threads';
import { iso } from '../../core/dates/day.ts';
import type { Progress } from '../../core/progress.ts';
import { valueInWords } from '../../display/settings.ts';
import { workerPath } from '../built-files.ts';
import { WorkerDeath } from '../workers/messages.ts';
import { WorkerQueue } from '../workers/worker-queue.ts';
import type { SweepPlan, SweepPoint, SweepRequest } from './sweep-plan.ts';
import { pointsOf } from './sweep-values.ts';

export interface Sweep extends Pick<SweepRequest, 'revision' | 'axes' | 'warnings'>, Pick<SweepPlan, 'statistics'> {
  index: string;
  from: string;
  to: string;
  cautions: string[];
  /** The first parameter changes fastest. */
  points: SweepPoint[];
}

const MOST_SHOWN = 2;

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

const ONE_DAY = 'The runs cover one day, and a return or a change needs two closes. Start a day earlier, or end later.';

/** A parameter that moves no figure may have been given in the wrong unit, as 500 for 500 million. */
function idleParameters(axes: SweepRequest['axes'], points: readonly SweepPoint[]): string[] {
  return axes.flatMap(({ parameter, values, usual }) => {
    const alike = Map.groupBy(points, ({ settings }) => JSON.stringify({ ...settings, [parameter]: null }));
    const figures = [...alike.values()].map(
      (runs) => new Set(runs.map(({ statistics }) => JSON.stringify(statistics))),
    );
    const isIdle =
      values.length > 1 && figures.every(({ size }) => size === 1) && points.some(({ statistics }) => statistics);
    return isIdle
      ? `Every value of ${parameter.replaceAll('_', ' ')} gives the same figures. Check their unit: as defined, it is ${valueInWords(usual)}.`
      : [];
  });
}

/** Those that all runs have, and the first few that only some have, which may be why those runs differ. */
function warningsOfRuns(points: readonly SweepPoint[], known: readonly string[]): string[] {
  const runs = points.filter(({ statistics }) => statistics !== null);
  const texts = runs.flatMap(({ warnings, hindsight }) =>
    warnings.filter((text) => ![...known, ...hindsight].includes(text)),
  );
  const counts = Array.from(
    Map.groupBy(texts, (text) => text),
    ([text, { length }]) => ({ text, length }),
  );
  const partial = counts.filter(({ length }) => length < runs.length);
  return [
    ...partial.slice(0, MOST_SHOWN).map(({ text, length }) => `In ${length} of ${runs.length} runs: ${text}`),
    ...(partial.length > MOST_SHOWN ? ["Some runs have more warnings, which stand in each run's row."] : []),
    ...counts.filter(({ length }) => length === runs.length).map(({ text }) => text),
  ];
}

/** If a worker dies, its task is tried once more, and finished points are kept. */
function taskOn(worker: WorkerQueue, name: string, input: object, signal: AbortSignal | undefined): Promise<unknown> {
  const attempt = (): Promise<unknown> => worker.run(name, input, signal);
  return attempt().catch((error: unknown) => {
    if (error instanceof WorkerDeath) return attempt();
    throw error;
  });
}

/**
 * One worker for each core, each taking the next point as it is free. The first runs the unchanged index meanwhile.
 * `signal` stops them all at once.
 */
export async function runSweep(request: SweepRequest, progress: Progress, signal?: AbortSignal): Promise<Sweep> {
  const { file, revision, axes, warnings } = request;
  const all = pointsOf(axes);
  const { count, limits } = workersFor(all.length + 1);
  const workers = Array.from({ length: count }, () => new WorkerQueue(workerPath('sweep-worker'), request, limits));
  const closeAll = (): Promise<unknown> => Promise.all(workers.map((worker) => worker.close()));
  signal?.addEventListener('abort', () => void closeAll());
  // The first worker has the run of the point that changes nothing, once it has made the plan.
  const usual = all.findIndex((settings) => axes.every((axis) => settings[axis.parameter] === axis.usual));
  const queue = all.keys().filter((at) => at !== usual);
  const points: SweepPoint[] = [];
  let done = 0;
  const report = (): void => progress(`Sweeping ${file.name}, ${done} of ${all.length}`, done, all.length);
  const work = async (worker: WorkerQueue, planned: Promise<SweepPlan>): Promise<void> => {
    const isFirst = worker === workers[0];
    let at = isFirst && usual >= 0 ? usual : queue.next().value;
    if (!isFirst && at !== undefined) await taskOn(worker, 'run-ahead', { settings: all[at] }, signal);
    for (; at !== undefined; at = queue.next().value) {
      points[at] = (await taskOn(worker, 'point', { plan: await planned, settings: all[at] }, signal)) as SweepPoint;
      done += 1;
      report();
    }
  };
  let plan: SweepPlan;
  try {
    report();
    const planned = taskOn(workers[0], 'plan', {}, signal) as Promise<SweepPlan>;
    [plan] = await Promise.all([planned, ...workers.toReversed().map((worker) => work(worker, planned))]);
  } finally {
    await closeAll();
  }
  const { statistics, reference } = plan;
  const cautions =
    typeof reference === 'string'
      ? [
          `There are no relative statistics, because ${file.name} cannot be calculated with its own parameters. ${reference}`,
        ]
      : [];
  return {
    index: file.name,
    from: iso(plan.from),
    to: iso(plan.to),
    revision,
    axes,
    statistics,
    cautions: [
      ...new Set([
        ...cautions,
        ...request.cautions,
        ...(plan.from === plan.to ? [ONE_DAY] : idleParameters(axes, points)),
        ...points.flatMap(({ hindsight }) => hindsight),
        ...warningsOfRuns(points, warnings),
      ]),
    ],
    warnings,
    points,
  };
}
