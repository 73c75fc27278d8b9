import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { VALUE_COLUMNS } from '../../../data/sqlite/price-log.ts';
import { incomingPrices, seriesIn } from '../../../data/store/price-series.ts';

/** Each figure tells its column, input and row. */
function inputOf({ rows, names }, source) {
  const columns = {
    id: rows.map(({ id }) => id),
    ...(rows.some(({ fixing }) => fixing) && { fixing: rows.map(({ fixing }) => fixing) }),
    date: Float64Array.from(rows, ({ day }) => day),
  };
  for (const name of names)
    columns[name] = Float64Array.from(rows, (_, row) => row + source / 10 + VALUE_COLUMNS.indexOf(name) / 100);
  return { source, batch: { table: 'prices', columns, lines: Int32Array.from(rows, (_, row) => row + 2) } };
}

function plainly(inputs) {
  const rows = inputs.flatMap(({ batch: { columns, lines } }, input) =>
    Array.from(lines, (line, row) => ({
      series: `${columns.id[row]} ${columns.fixing?.[row] ?? ''}`,
      day: columns.date[row],
      rest: [input, line, ...VALUE_COLUMNS.map((name) => columns[name]?.[row] ?? NaN)],
    })),
  );
  rows.sort((a, b) => (a.series === b.series ? a.day - b.day : a.series < b.series ? -1 : 1));
  return rows.map(({ series, day, rest }) => [series, day, ...rest].join()).join('\n');
}

const rearranged = (inputs) =>
  seriesIn(incomingPrices(inputs))
    .flatMap(({ series: { id, fixing }, day, input, line, values }) =>
      Array.from(day, (_, at) =>
        [`${id} ${fixing ?? ''}`, day[at], input[at], line[at], ...values.map((column) => column?.[at] ?? NaN)].join(),
      ),
    )
    .join('\n');

test('files in any order, with any columns, are rearranged as sorting their rows would', async () => {
  const row = fc.record({
    id: fc.constantFrom('A', 'B', 'C'),
    fixing: fc.constantFrom(null, null, 'noon'),
    day: fc.integer({ min: -3, max: 6 }),
  });
  const file = fc.record({ rows: fc.array(row), names: fc.subarray([...VALUE_COLUMNS]) });
  await fc.assert(
    fc.property(fc.array(file, { maxLength: 3 }), (files) => {
      const inputs = files.map(inputOf);
      expect(rearranged(inputs)).toBe(plainly(inputs));
    }),
  );
});

test('so is a file of more than one stretch, in which bonds come and go', () => {
  const rows = Array.from({ length: 140_000 }, (_, at) => {
    const day = Math.floor(at / 100);
    return { id: `B${(at % 100) + Math.floor(day / 7)}`, day };
  });
  const inputs = [inputOf({ rows, names: ['bid'] }, 0)];
  expect(rearranged(inputs) === plainly(inputs)).toBe(true);
});
