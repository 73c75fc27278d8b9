import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { csvCell, csvText, plainNumber } from '../../data/csv.ts';

test.each([
  ['a,b', '"a,b"'],
  ['say "hi"', '"say ""hi"""'],
  ['two\nlines', '"two\nlines"'],
  ['=1+1', "'=1+1"],
  ['@SUM(A1)', "'@SUM(A1)"],
  ['-1+1', "'-1+1"],
  ['-0.50', '-0.50'],
  [-0.5, '-0.5'],
  [-1.5e-9, '-0.0000000015'],
  [1.5e21, '1500000000000000000000'],
  [false, 'false'],
  [NaN, ''],
  [null, ''],
])('%j is written as %j', (value, cell) => {
  expect(csvCell(value)).toBe(cell);
});

test('any number reads back exactly, without an exponent', async () => {
  const anyNumber = fc.double({ noNaN: true, noDefaultInfinity: true });
  await fc.assert(
    fc.property(
      anyNumber,
      (value) => /^-?\d+(\.\d+)?$/.test(plainNumber(value)) && Number(plainNumber(value)) === value,
    ),
    { seed: 1, numRuns: 2000 },
  );
});

test('a table has its header, and a line end after each row', () => {
  expect(csvText(['id', 'weight'], [['A', 0.25]])).toBe('id,weight\nA,0.25\n');
});
