import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Failure } from '../../../core/failure.ts';
import { Lane } from '../../../service/workers/lane.ts';
import { Readers } from '../../../service/workers/readers.ts';

function sampleLane() {
  const lane = new Lane(join(import.meta.dirname, 'sample-worker.ts'), null);
  onTestFinished(() => lane.close());
  return lane;
}

/** Holds a task, once it has reported, until `open`. */
function gated(lane, name, more = {}) {
  const gate = new Int32Array(new SharedArrayBuffer(4));
  return {
    answer: lane.run(name, { gate, ...more }),
    job: vi.waitUntil(() => lane.jobs.find(({ step }) => step === 'Held'), { timeout: 60_000 }),
    open() {
      Atomics.store(gate, 0, 1);
      Atomics.notify(gate, 0);
    },
  };
}

/** The time that a task has to stop by itself passes only when the test says so. */
function withoutGraceRunningOut() {
  vi.useFakeTimers({ toFake: ['setTimeout'] });
  onTestFinished(() => vi.useRealTimers());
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
  withoutGraceRunningOut();
  lane.cancel(lane.jobs[0].id);
  await expect(endless).rejects.toMatchObject({ code: 'cancelled' });
  expect(await next).toBe(2);
  expect(lane.jobs).toEqual([]);
});

test('a write that is cancelled after its last report does not commit', async () => {
  const lane = sampleLane();
  const { answer, job, open } = gated(lane, 'heldInWrite');
  const { id } = await job;
  withoutGraceRunningOut();
  lane.cancel(id);
  open();
  await expect(answer).rejects.toMatchObject({ code: 'cancelled' });
});

test('a write that has committed is never reported as cancelled', async () => {
  const lane = sampleLane();
  const { answer, job, open } = gated(lane, 'heldAfterWrite');
  const { id } = await job;
  withoutGraceRunningOut();
  lane.cancel(id);
  vi.runAllTimers();
  open();
  expect(await answer).toBe('written');
});

test("an index's views wait for its run and share its worker, while another index goes past", async () => {
  const readers = new Readers([sampleLane(), sampleLane()]);
  const { answer, open } = gated(readers, 'held', { index: 'A' });
  const same = readers.run('thread', { index: 'A' });
  const other = await readers.run('thread', { index: 'B' });
  open();
  expect(await same).toBe(await answer);
  expect(other).not.toBe(await answer);
  expect(await readers.run('thread', { index: 'B' })).toBe(other);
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
