import { expect, test } from 'vitest';
import { areaPath, bands, linear, linePath, nearest, stacked, valueAxis } from '../../../renderer/kit/charts/scales.ts';

test('an axis runs from its first tick to its last, and a single value goes in the middle', () => {
  const { scale, ticks } = valueAxis({ values: [-10, 0, 10], decimals: 0 }, [200, 0], String);
  expect(ticks).toEqual([
    { at: 200, text: '-10' },
    { at: 100, text: '0' },
    { at: 0, text: '10' },
  ]);
  expect(scale(2.5)).toBe(75);
  expect(linear([7, 7], 100, 300)(7)).toBe(200);
});

test('a point belongs to the band that it is in', () => {
  const { band, stops } = bands(4, 20, 100);
  expect([band, stops]).toEqual([20, [30, 50, 70, 90]]);
  expect([20, 39, 41, 100].map((to) => nearest(stops, to))).toEqual([0, 0, 1, 3]);
  expect(nearest([], 5)).toBeNull();
});

test('a line breaks at a blank, and a figure between two blanks is a dot', () => {
  expect(linePath([0, 1, 2, 3, 4], [5, 0, null, 7, null])).toEqual({ line: 'M0.0,5.0L1.0,0.0', dots: 'M3.0,7.0h0' });
});

test('gains stack up from zero and losses down, and a blank takes no room', () => {
  expect(
    stacked([
      [2, -1],
      [-3, null],
      [4, -5],
    ]),
  ).toEqual([
    { feet: [0, 0], heads: [2, -1] },
    { feet: [0, 0], heads: [-3, 0] },
    { feet: [2, -1], heads: [6, -6] },
  ]);
});

test('an area goes out along its heads and back along its feet, once for each stretch', () => {
  expect(areaPath([0, 1, 2, 3], [9, 8, 7, 6], [1, 2, null, 4])).toBe(
    'M0.0,1.0L1.0,2.0L1.0,8.0L0.0,9.0ZM3.0,4.0L3.0,6.0Z',
  );
});
