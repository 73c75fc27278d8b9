import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { Failure } from '../../../core/failure.ts';
import { Lane } from '../../../service/workers/lane.ts';

function sampleLane() {
  const lane = new Lane(join(import.meta.dirname, 'sample-worker.ts'), null);
  onTestFinished(() => lane.close());
  return lane;
}

test('tasks run in order, on a worker that keeps its state', async () => {
  const lane = sampleLane();
  expect(await Promise.all([lane.run('count'), lane.run('count'), lane.run('count')])).toEqual([1, 2, 3]);
});

test('a failure crosses the thread whole, and a bug is not taken for one', async () => {
  const lane = sampleLane();
  const failure = await lane.run('fail').catch((error) => error);
  expect(failure).toBeInstanceOf(Failure);
  expect(failure).toMatchObject({ code: 'missing-data', message: 'There are no prices.', remedy: 'Import some.' });
  const bug = await lane.run('bug').catch((error) => error);
  expect(bug).not.toBeInstanceOf(Failure);
  expect(bug.stack).toContain('sample-worker');
});

test('a busy worker reports its progress, and a cancel stops that task alone', async () => {
  const lane = sampleLane();
  await lane.run('count');
  const endless = lane.run('endless');
  const next = lane.run('count');
  await expect.poll(() => lane.jobs, { timeout: 60_000 }).toMatchObject([{ step: 'Counting', done: 1, total: 4 }]);
  lane.cancel(lane.jobs[0].id);
  await expect(endless).rejects.toMatchObject({ code: 'cancelled' });
  expect(await next).toBe(2);
  expect(lane.jobs).toEqual([]);
});

test('a waiting task that nobody wants any more is dropped', async () => {
  const lane = sampleLane();
  const overtaken = new AbortController();
  const outcomes = Promise.allSettled([
    lane.run('count'),
    lane.run('count', null, overtaken.signal),
    lane.run('count'),
  ]);
  overtaken.abort();
  expect(await outcomes).toMatchObject([{ value: 1 }, { reason: { code: 'cancelled' } }, { value: 2 }]);
});

test('a worker that dies fails its own task, and a new one takes the next', async () => {
  const lane = sampleLane();
  expect(await Promise.allSettled([lane.run('count'), lane.run('die'), lane.run('count')])).toMatchObject([
    { value: 1 },
    { reason: { message: expect.stringContaining('The worker stopped') } },
    { value: 1 },
  ]);
});

test('closing ends the running and the waiting tasks', async () => {
  const lane = sampleLane();
  const outcomes = Promise.allSettled([lane.run('endless'), lane.run('count')]);
  await lane.close();
  expect(await outcomes).toMatchObject([{ reason: { code: 'cancelled' } }, { reason: { code: 'cancelled' } }]);
});
