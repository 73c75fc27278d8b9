import { expect, test } from 'vitest';
import { logScale } from '../../../renderer/indices/rebalances/stocks/log-scale.ts';

test('a log scale gives equal ratios equal room, and keeps a tiny value or 0 at its end', () => {
  const { place, ticks } = logScale([0, 12, 200e9], [10e9]);
  expect(ticks).toEqual([1e8, 1e9, 1e10, 1e11]);
  expect(place(1e11) - place(1e10)).toBeCloseTo(place(1e10) - place(1e9), 10);
  expect([place(0), place(12)]).toEqual([0, 0]);
});
