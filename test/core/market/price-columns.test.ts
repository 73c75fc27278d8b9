import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { overlaid, priceColumns } from '../../../core/market/price-columns.ts';

const someSeries = (source) =>
  fc.tuple(fc.subarray([1, 2, 3, 4]), fc.subarray(['bid', 'ask', 'price'])).map(([days, stated]) =>
    days.length === 0
      ? []
      : [
          priceColumns(
            null,
            (column) => Int32Array.from(days, (day) => (column === 'date' ? day : source)),
            (column) => (stated.includes(column) ? Float64Array.from(days, (day) => day + source) : null),
          ),
        ],
  );

const rowsOf = (all) =>
  all.flatMap(({ date, source, bid, ask, price }) =>
    Array.from(date, (day, at) => [day, source[at], ...[bid, ask, price].map((column) => column?.[at] ?? NaN)]),
  );

test('prices laid over others replace the rows of their days, whether they come among or after them', async () => {
  await fc.assert(
    fc.property(someSeries(10), someSeries(20), (under, over) => {
      const byDay = new Map([...rowsOf(under), ...rowsOf(over)].map((row) => [row[0], row]));
      expect(rowsOf(overlaid(under, over))).toEqual([...byDay.values()].sort((a, b) => a[0] - b[0]));
    }),
    { numRuns: 300 },
  );
});
