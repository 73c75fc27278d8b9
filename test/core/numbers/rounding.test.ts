import { Decimal } from 'decimal.js';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { round } from '../../../core/numbers/rounding.ts';

test.each([
  [101.06145, 4, 101.0615],
  [-101.06145, 4, -101.0615],
  [1.005, 2, 1.01],
  [2.5, 0, 3],
  [99.17542466, 4, 99.1754],
  [1000000.0000005, 6, 1000000.000001],
  [-0.0001, 3, 0],
])('%d to %i decimals is %d', (value, decimals, expected) => {
  expect(round(value, decimals)).toBe(expected);
});

test('the fast path agrees with decimal.js, on halves, beside them and anywhere', async () => {
  const tail = fc.constantFrom('5', '4999', '49999999', '5001', '50000001', '0', '7312');
  const digits = fc.oneof(fc.integer({ min: -2e9, max: 2e9 }), fc.integer({ min: -1e13, max: 1e13 }));
  const agrees = (whole: number, rest: string, decimals: number) => {
    const value = Number(`${whole}.${rest}e-${decimals}`);
    return round(value, decimals) === new Decimal(value).toDecimalPlaces(decimals, Decimal.ROUND_HALF_UP).toNumber();
  };
  await fc.assert(fc.property(digits, tail, fc.integer({ min: 0, max: 12 }), agrees), { seed: 1, numRuns: 30_000 });
});
