import { expect } from 'vitest';

/** For `toEqual`: the same keys or positions, and each number right to `digits` decimals. */
export function near(numbers: Record<string, number> | number[], digits = 10) {
  const close = (value: number) => expect.closeTo(value, digits);
  if (Array.isArray(numbers)) return numbers.map(close);
  return Object.fromEntries(Object.entries(numbers).map(([key, value]) => [key, close(value)]));
}
