import { Failure } from '../../../core/failure.ts';
import { serveTasks } from '../../../service/workers/serve-tasks.ts';

let count = 0;

const tasks = {
  count: () => (count += 1),
  fail() {
    throw new Failure('missing-data', 'There are no prices.', 'Import some.');
  },
  bug: () => undefined.length,
  die: () => process.exit(1),
  endless(progress) {
    for (;;) progress('Counting', 1, 4);
  },
};

serveTasks((name, _input, progress) => tasks[name](progress));
