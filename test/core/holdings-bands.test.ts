import { expect, test } from 'vitest';
import { groupingBy } from '../../core/holdings/grouping.ts';

test('a band includes its upper bound, whatever noise the division leaves', () => {
  // 0.07 × 100 is 7.000000000000001, and 0.29 × 100 is 28.999999999999996.
  const cells = [0.07, 0.0700001, 0.0699999, 0.29, 0, -0.07, -0.0699999];
  const column = { facts: { name: 'weight', label: 'Weight', type: 'number', scale: 100 }, cells: () => cells };
  const groups = groupingBy(column, { width: 1 }).groups({ lines: cells.map(() => ({ of: {} })) });
  expect(groups.map(({ name }) => name)).toEqual([
    '6 to 7',
    '7 to 8',
    '6 to 7',
    '28 to 29',
    '−1 to 0',
    '−8 to −7',
    '−7 to −6',
  ]);
});
