import { expect, test } from 'vitest';
import { doSpareStep, inSpareTime } from '../../../service/workers/spare-time.ts';

test('spare work goes a step at a time, gives way to newer work, and ends quietly at a failure', () => {
  const done = [];
  function* steps(name) {
    yield done.push(`${name} 1`);
    yield done.push(`${name} 2`);
    throw new Error('The file has gone.');
  }
  inSpareTime(steps('old'));
  expect(done).toEqual([]);
  doSpareStep();
  inSpareTime(steps('new'));
  expect([doSpareStep(), doSpareStep(), doSpareStep(), doSpareStep()]).toEqual([true, true, false, false]);
  expect(done).toEqual(['old 1', 'new 1', 'new 2']);
});
