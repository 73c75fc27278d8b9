import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { BLOCK_DAYS, decodeLog, LogWriter } from '../../../data/sqlite/price-log.ts';
import { unpack } from '../../../data/store/unpack.ts';

const FIRST = 150 * BLOCK_DAYS;
const offset = fc.nat(BLOCK_DAYS - 1);
const entry = fc.record({
  offset,
  kind: fc.oneof({ arbitrary: fc.constant('bid'), weight: 8 }, fc.constantFrom('ask', 'price', 'removal')),
});
const revisions = fc.array(fc.uniqueArray(entry, { selector: (each) => each.offset, minLength: 1, maxLength: 4 }), {
  minLength: 1,
  maxLength: 3,
});

test('a block copied at once has the rows that replaying its log gives', async () => {
  const range = fc.oneof(fc.constant([-Infinity, Infinity]), fc.tuple(offset, offset));
  const agrees = fc.property(revisions, fc.integer({ min: 1, max: 3 }), range, (written, revision, [from, to]) => {
    const replayed = new Map();
    let log;
    for (const [at, entries] of written.entries()) {
      const writer = new LogWriter(at + 1);
      for (const { offset, kind } of entries.toSorted((a, b) => a.offset - b.offset)) {
        const values = ['bid', 'ask', 'price', 'accrued', 'yield'].map((name) => (name === kind ? 90 + at : NaN));
        writer.add(offset, at, 1000 + offset, values);
        if (at >= revision || offset < from || offset > to) continue;
        if (kind === 'removal') replayed.delete(offset);
        else replayed.set(offset, [FIRST + offset, at + 1, at, 1000 + offset, ...values.slice(0, 3)]);
      }
      log = decodeLog(writer.finish(log).bytes.slice());
    }
    const found = unpack([{ number: 150, log }], null, revision, { first: FIRST + from, last: FIRST + to });
    const columns = ['date', 'revision', 'source', 'line', 'bid', 'ask', 'price'];
    expect(Array.from(found.date, (_, at) => columns.map((name) => found[name]?.[at] ?? NaN))).toEqual(
      [...replayed.values()].sort((a, b) => a[0] - b[0]),
    );
  });
  await fc.assert(agrees, { seed: 1, numRuns: 500 });
});
