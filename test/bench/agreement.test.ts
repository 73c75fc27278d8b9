import { expect, test } from 'vitest';
import { largestGap } from './agreement.ts';

const PEER = 'date,unrounded\n2025-01-02,1000\n2025-01-03,1001\n';
const ours = (...rows: string[]) => ['date,level,unrounded', '2025-01-02,1000.00,1000', ...rows, ''].join('\n');

test('answers within the tolerance agree', () => {
  expect(largestGap(ours('2025-01-03,1001.00,1001.0000001001'), PEER, 1e-9)).toBeCloseTo(1e-10, 14);
});

test.each([
  [['2025-01-03,1001.00,1001.00001'], 'Row 2, unrounded'],
  [['2025-01-03,1001.00,'], 'Row 2, unrounded'],
  [['2025-01-06,1001.00,1001'], 'Row 2, date'],
  [[], 'iwb gave 1 rows'],
])('%j stops the benchmark', (rows, message) => {
  expect(() => largestGap(ours(...rows), PEER, 1e-9)).toThrow(message);
});
