import { expect, test } from 'vitest';
import { ticksOver } from '../../../renderer/indices/rebalances/curve/frames.ts';
import { logScale } from '../../../renderer/indices/rebalances/stocks/log-scale.ts';

test('ticks are round, cover the values, and have the decimals to tell them apart', () => {
  expect(ticksOver([-0.413, -0.409], 0.002)).toEqual({
    values: [-0.416, -0.414, -0.412, -0.41, -0.408, -0.406],
    decimals: 3,
  });
  expect(ticksOver([0, 52], 0)).toEqual({ values: [0, 10, 20, 30, 40, 50, 60], decimals: 0 });
});

test('a log scale gives equal ratios equal room, and keeps a tiny value or 0 at its end', () => {
  const { place, ticks } = logScale([0, 12, 200e9], [10e9]);
  expect(ticks).toEqual([1e8, 1e9, 1e10, 1e11]);
  expect(place(1e11) - place(1e10)).toBeCloseTo(place(1e10) - place(1e9), 10);
  expect([place(0), place(12)]).toEqual([0, 0]);
});
