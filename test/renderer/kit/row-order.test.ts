import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { sortRows } from '../../../renderer/kit/grid/row-order.ts';

test.each([
  [['2Y', '10Y', '100Y', null]],
  [['Bund 3% 2030', 'Bund 3.25% 2030', 'Bund 3.5% 2029', 'Bund 10% 2027']],
  [['alberta', 'Ontario', 'Québec', 'Quesnel', 'yukon']],
  [['2025-12-31', '2026-02-01', '2026-10-01']],
])('sorts %j as a reader would', (texts) => {
  const sorted = texts.toReversed();
  sortRows(sorted, [{ value: (text) => text, descending: false }]);
  expect(sorted).toEqual(texts);
});

test('gives the order of a plain comparison, by several columns and with blanks last', async () => {
  const row = fc.tuple(fc.constantFrom('a', 'b', 'c', null), fc.option(fc.integer({ min: -3, max: 3 })), fc.nat());
  const compare = (a, b, descending) =>
    a === null || b === null ? (a === null) - (b === null) : ((a > b) - (a < b)) * (descending ? -1 : 1);
  await fc.assert(
    fc.property(fc.array(row, { size: 'medium' }), fc.tuple(fc.boolean(), fc.boolean()), (rows, directions) => {
      const expected = rows.toSorted(
        (a, b) => compare(a[0], b[0], directions[0]) || compare(a[1], b[1], directions[1]),
      );
      const sorted = [...rows];
      sortRows(
        sorted,
        directions.map((descending, at) => ({ value: (each) => each[at], descending })),
      );
      expect(sorted).toEqual(expected);
    }),
  );
});
