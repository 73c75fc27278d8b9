import { expect, test } from 'vitest';
import { axisOf, ticksOver } from '../../../renderer/kit/charts/value-ticks.ts';

test('ticks are round, cover the values, and have the decimals to tell them apart', () => {
  expect(ticksOver([-0.413, -0.409], 0.002)).toEqual({
    values: [-0.416, -0.414, -0.412, -0.41, -0.408, -0.406],
    decimals: 3,
  });
  expect(ticksOver([0, 52], 0)).toEqual({ values: [0, 10, 20, 30, 40, 50, 60], decimals: 0 });
});

test('values that agree to two decimals still get different labels', () => {
  const { ticks, tickFormatter } = axisOf(ticksOver([-0.0761, null, -0.0794, -0.0802]));
  expect(ticks.map(tickFormatter)).toEqual(['−0.081', '−0.080', '−0.079', '−0.078', '−0.077', '−0.076']);
});

test("one day's level and drawdown have axes in whole numbers", () => {
  expect(ticksOver([1000])).toEqual({ values: [990, 995, 1000, 1005, 1010], decimals: 0 });
  expect(ticksOver([0, 0], 0, 3)).toEqual({ values: [-1, 0, 1], decimals: 0 });
});

test.each([[[]], [[null]], [[0, 3e-14]], [[958715.344658, 958715.344658]]])('%j lies inside a short axis', (values) => {
  const { values: ticks, decimals } = ticksOver(values);
  expect(new Set(ticks).size).toBe(ticks.length);
  expect(ticks[0]).toBeLessThan(values[0] ?? 0);
  expect(ticks.at(-1)).toBeGreaterThan(values[0] ?? 0);
  expect(decimals).toBe(4);
});
