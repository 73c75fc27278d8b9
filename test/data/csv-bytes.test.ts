import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { CsvBytes, encoded } from '../../data/csv-bytes.ts';
import { csvCell } from '../../data/csv.ts';
import { NOT_WRITTEN, writeNumber } from '../../data/number-bytes.ts';

const range = (count: number) => Array.from({ length: count }, (_, at) => at);
/** Spread evenly over twenty orders of magnitude, with all of their bits in use. */
const LONG = range(40_000).map((at) => 10 ** (((at * Math.SQRT2) % 1) * 20 - 5));

function neighbours(value: number): number[] {
  const [bits] = new BigInt64Array(Float64Array.of(value).buffer);
  return [...new Float64Array(BigInt64Array.from(range(21), (at) => bits + BigInt(at - 10)).buffer)];
}

test.each([
  ['long numbers', LONG.map((value, at) => (at % 2 ? value : -value))],
  ['short numbers', LONG.map((value, at) => Number(value.toPrecision(1 + (at % 16))))],
  ['numbers with few bits, whose digits may tie', LONG.map(Math.fround)],
  ['numbers beside a power of ten', range(26).flatMap((at) => neighbours(Number(`1e${at - 8}`)))],
  ['numbers beside a power of two', range(80).flatMap((at) => neighbours(2 ** (at - 22)))],
  ['the rest', [0, -0, NaN, Infinity, 5e-324, 1.5e300, 100, 1200, 99.5, 0.3 - 0.1, 1e8 + 0.5, 123_456_789_000]],
])('%s are written as the plain way writes them', (_, values) => {
  const out = new CsvBytes();
  for (const value of values) out.number(value);
  const cells = out.take().toString().split(',').slice(1);
  expect(values.filter((value, at) => cells[at] !== csvCell(value))).toEqual([]);
});

test('hardly any yield, duration or price is left to the plain way', () => {
  const view = new DataView(new ArrayBuffer(32));
  const usual = LONG.filter((value) => value < 1e6);
  expect(usual.filter((value) => writeNumber(view, 0, value) === NOT_WRITTEN).length).toBeLessThan(usual.length / 1000);
});

test('text of any length and script is written and repeated', async () => {
  const property = fc.property(fc.array(fc.string({ unit: 'grapheme' })), (texts) => {
    const out = new CsvBytes();
    for (const text of texts) {
      const start = out.length;
      out.text(encoded(text));
      out.repeat(start, out.length);
    }
    expect(out.take().toString()).toBe(texts.map((text) => text + text).join(''));
  });
  await fc.assert(property, { seed: 20_260_131 });
});
