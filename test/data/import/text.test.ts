import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { Batch } from '../../../data/batch.ts';
import { Faults } from '../../../data/import/columns/faults.ts';
import { findRepeats } from '../../../data/import/columns/repeats.ts';
import { readColumns } from '../../../data/import/columns/typed-columns.ts';
import { findFaults, rowFaults, valueAt } from '../../../data/import/columns/validation.ts';
import { Content } from '../../../data/import/formats/content.ts';
import { delimitedSheet, type DelimitedSheet, streamedSheet } from '../../../data/import/formats/delimited.ts';
import { openFile } from '../../../data/import/formats/open-file.ts';
import { rowTexts, type Sheet } from '../../../data/import/formats/sheet.ts';
import { TextField } from '../../../data/import/formats/text-field.ts';
import { parseHeader } from '../../../data/import/headers/headers.ts';
import { gridUnder } from '../../../data/import/layout/grid.ts';
import { endOfPlainData, isRemark, plainDataTest } from '../../../data/import/layout/remarks.ts';
import { SheetLoad } from '../../../data/import/sheet-load.ts';
import { keyOf, wordsOf } from '../../../data/import/values/key.ts';
import { parseFigure } from '../../../data/import/values/numbers.ts';

const SETTINGS = { seed: 20_260_131, numRuns: 400 };
const holds = (...parts) => fc.assert(fc.property(...parts), SETTINGS);
const sheetOf = (rows: string[][]) =>
  delimitedSheet(Buffer.from(rows.map((row) => `${row.join(';')}\n`).join('')), ';') as DelimitedSheet;
const rowsOf = (sheet: Sheet) =>
  Array.from({ length: sheet.rowCount }, (_, row) => [sheet.line(row), ...rowTexts(sheet, row)]);

async function outcomeOf(work) {
  try {
    return await work();
  } catch (error) {
    return error.message;
  }
}

/** What delimited text means, said with a regular expression. */
function plainlyRead(text: string) {
  const rows = [];
  const cell = /( *"(?:[^"]|"")*"(?!")[^;\r\n]*|(?! *")[^;\r\n]*)(;|\r\n?|\n|$)/y;
  for (let end = '\n'; end === ';' || cell.lastIndex < text.length;) {
    if (end !== ';') rows.push([text.slice(0, cell.lastIndex).split(/\r\n?|\n/).length]);
    const found = cell.exec(text);
    if (!found) return expect.stringContaining(`on line ${rows.at(-1)[0]} is never closed`);
    const quoted = /^"(.*)"$/s.exec(found[1].trim());
    rows.at(-1).push((quoted ? quoted[1].replaceAll('""', '"') : found[1]).trim());
    end = found[2];
  }
  return rows;
}

describe('delimited text', () => {
  const units = fc.constantFrom('a', 'abcd', 'é', '0', '17', '.', ',', ';', ';', '"', '""', ' ', '\n', '\r\n', '\r');

  test('is cut as the plain rule says, whole or in pieces of any size', async () => {
    await fc.assert(
      fc.asyncProperty(
        fc.string({ unit: units, maxLength: 60, size: 'max' }),
        fc.integer({ min: 1, max: 9 }),
        async (text, step) => {
          const head = Buffer.from(text);
          async function* pieces() {
            for (let at = 0; at < head.length; at += step) yield head.subarray(at, at + step);
          }
          const stream = () => streamedSheet({ head, size: head.length, pieces: pieces() }, ';', () => undefined);
          expect(await outcomeOf(() => rowsOf(delimitedSheet(head, ';')))).toEqual(plainlyRead(text));
          expect(await outcomeOf(async () => rowsOf(await stream()))).toEqual(plainlyRead(text));
        },
      ),
      SETTINGS,
    );
  });

  test('is cut the same where its rows repeat themselves, and so are predicted', async () => {
    const cell = fc.constantFrom('ab', 'abcd', 'abcde', 'abcdf', '1.5', '17.25', '7', '', '"a;b"', '"a\nb"');
    const row = fc.tuple(fc.array(cell, { minLength: 2, maxLength: 3 }), fc.constantFrom('\n', '\r\n', '\r'));
    const turns = fc.array(fc.constantFrom(0, 0, 0, 0, 1, 1, 2), { maxLength: 40, size: 'max' });
    await holds(fc.array(row, { minLength: 3 }), turns, (rows, order) => {
      const text = order.map((at) => rows[at][0].join(';') + rows[at][1]).join('');
      expect(rowsOf(delimitedSheet(Buffer.from(text), ';'))).toEqual(plainlyRead(text));
    });
  });

  test('keeps every cell of a column that outgrows its small numbers and its table of repeats', () => {
    const cells = Array.from({ length: 140_000 }, (_, at) => [`X${at}`, at < 70_000 ? `Y${at % 3000}` : `${at}.5`]);
    const sheet = sheetOf(cells);
    expect(cells.filter((row, at) => rowTexts(sheet, at).join() !== row.join())).toEqual([]);
  });

  test('may have a separator of several bytes', () => {
    expect(rowsOf(delimitedSheet(Buffer.from('a§"b§c"§é\n'), '§'))).toEqual([[1, 'a', 'b§c', 'é']]);
  });

  test('is read again in its code page where a byte far down is not UTF-8', async () => {
    const bytes = Buffer.from(`${'a,b\n'.repeat(50_000)}Générale,c\n`, 'latin1');
    const { tabs } = await openFile(new Content(new Blob([bytes])), {}, () => undefined);
    expect([tabs[0].sheet.rowCount, tabs[0].sheet.cell(50_000, 0)]).toEqual([50_001, 'Générale']);
  });
});

describe('each shortcut agrees with the long way', () => {
  const figure = fc.oneof(
    fc.stringMatching(/^-?\d{0,4}[.,]?\d{0,8}$/),
    fc.stringMatching(/^[1-9]\d{0,2}[.,]\d{3}$/),
    fc.stringMatching(/^"?\d{1,12}[.,]\d{1,12}$/).map((text) => (text.startsWith('"') ? `${text}"` : text)),
    fc.constantFrom('', 'N/A', '99-16', ' 1.5 ', '1,234.5', '1e3', '134217727.', '13421772.7', '13421772.8', '""'),
  );

  test('a number from its bytes', async () => {
    await holds(fc.array(figure, { minLength: 1 }), fc.constantFrom('point', 'comma'), (texts, mark) => {
      const column = sheetOf(texts.map((text) => [text])).column(0);
      texts.forEach((written, row) => {
        const [text, value] = [written.replaceAll('"', '').trim(), column.number(column.entryAt(row), mark)];
        expect(column.text(column.entryAt(row))).toBe(text);
        const isPlain = (mark === 'point' ? /^-?\d+(\.\d+)?$/ : /^-?\d+(,\d+)?$/).test(written);
        if (isPlain || !Number.isNaN(value)) expect(value).toBe(parseFigure(text, mark).value);
      });
    });
  });

  test('columns by their entries', async () => {
    const date = fc.constantFrom('2026-01-05', '"2026-01-05"', '13/01/2026', '46027.5', '20260106', 'soon', '');
    const id = fc.constantFrom('XA1', '"XA1"', ' XA1', 'XB2', '1.5', '9.1E+08', 'N/A');
    const rows = fc.array(fc.tuple(date, id, figure, figure), { minLength: 1 });
    await fc.assert(
      fc.asyncProperty(rows, fc.constantFrom('bid', 'bid (pence)'), async (cells, header) => {
        const headers = ['date', 'id', header, 'ask'];
        const read = (copy) => {
          const load = new SheetLoad('file', sheetOf([headers, ['2026-01-02', 'XA1', '1', '1'], ...cells]), {});
          const { fields, lines } = gridUnder(load, { row: 0, headers });
          expect(fields[0]).toBeInstanceOf(TextField);
          const kinds = ['day', 'text', 'number', 'number'];
          const targets = ['date', 'id', 'bid', 'ask'].map((column, at) => ({
            column,
            kind: kinds[at],
            field: copy(fields[at]),
          }));
          const faults = new Faults();
          return [readColumns(load, targets, lines, faults), [...faults], [...load.notes]];
        };
        expect(await outcomeOf(() => read((field) => field))).toEqual(
          await outcomeOf(() => read((field) => ({ ...field }))),
        );
      }),
      SETTINGS,
    );
  });

  test('rows that are plainly data', async () => {
    const words = ['', 'XA1', 'Total', 'Source:', '# note', 'Prices are all clean', 'id', '99.5', '"2026-01-05"', '7'];
    await holds(fc.array(fc.constantFrom(...words), { minLength: 1, maxLength: 4 }), (cells) => {
      const sheet = sheetOf([['id', '7', 'XA1', ''], cells]);
      const filled = rowTexts(sheet, 1).filter(Boolean);
      if (plainDataTest(sheet, rowTexts(sheet, 0))(1))
        expect([isRemark(filled, 4), filled[0] === 'id']).toEqual([false, false]);
    });
  });

  test('a stretch of rows that are plainly data', async () => {
    const cell = fc.constantFrom('7', '7', '99.5', '2026-01-05', '"2026-01-05"', 'XA1', 'Total', '');
    await holds(fc.array(fc.array(cell, { minLength: 2, maxLength: 3 })), (rows) => {
      const sheet = sheetOf([['date', 'id', 'bid'], ...rows]);
      const first = rows.findIndex((cells) => !/^"?\d/.test(cells[0]) || !/^"?\d/.test(cells[2] ?? ''));
      expect(endOfPlainData(sheet, 1, sheet.rowCount)).toBe(1 + (first < 0 ? rows.length : first));
    });
  });

  test('a header in plain ASCII', async () => {
    const unit = fc.constantFrom('Amount', 'asOf', 'm', 'K', 'bn', 'EUR', '000', '7', ' ', '_', '(', ')', '%');
    await holds(fc.string({ unit }), (name) => {
      // The section sign is no letter, but it is not ASCII either.
      expect([keyOf(name), wordsOf(name)]).toEqual([keyOf(`§${name}`), wordsOf(`§${name}`)]);
      expect(parseHeader(`x ${name}`)).toEqual(parseHeader(`§x ${name}`));
    });
  });

  const figures = fc.constantFrom(NaN, -1, 0, 1e-12, 2, 3, 4, 99.5, 1e20);
  const batches = (table: string, columns) =>
    fc.array(fc.record(columns), { maxLength: 12 }).map((rows): Batch => {
      const valuesOf = (name) => rows.map((row) => row[name]);
      const typed = Object.keys(columns).map((name) => [
        name,
        ['id', 'fixing', 'currency'].includes(name) ? valuesOf(name) : Float64Array.from(valuesOf(name)),
      ]);
      return { table, mode: 'replace', lines: Int32Array.from(rows.keys()), columns: Object.fromEntries(typed) };
    });
  const rowAt = ({ columns }: Batch, row: number) =>
    Object.fromEntries(Object.entries(columns).map(([name, values]) => [name, valueAt(values, row)]));

  test('faults by the extremes of a column', async () => {
    const id = fc.constantFrom('A', 'A', 'B', null);
    const prices = batches('prices', { date: fc.constantFrom(NaN, -1e6, 1, 2, 1e6), id, bid: figures, ask: figures });
    const bonds = batches('bonds', {
      id,
      currency: fc.constantFrom('CAD', 'CAD', 'ABC'),
      frequency: fc.constantFrom(1, 5, 12, NaN),
    });
    await holds(fc.oneof(prices, bonds), (batch) => {
      const faults = new Faults();
      findFaults(batch, faults);
      for (const row of batch.lines) expect(faults.get(row)).toEqual(rowFaults(batch.table, rowAt(batch, row)).at(0));
    });
  });

  test('repeats by the order of a series', async () => {
    const [date, id, fixing] = [fc.integer({ min: -2, max: 3 }), fc.constantFrom('A', 'B'), fc.constantFrom(null, 'X')];
    await holds(batches('prices', { date, id, fixing }), (batch) => {
      const keys = Array.from(batch.lines, (row) => JSON.stringify(rowAt(batch, row)));
      const expected = [...keys.keys()].filter((row) => keys.indexOf(keys[row]) < row);
      expect(findRepeats(batch, new Faults()).sort((a, b) => a - b)).toEqual(expected);
    });
  });
});
