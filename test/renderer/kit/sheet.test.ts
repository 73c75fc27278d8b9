import { expect, test } from 'vitest';
import { dateColumn, percentColumn, textColumn } from '../../../renderer/kit/grid/columns.ts';
import { htmlTable, sheetOf, tabSeparated } from '../../../renderer/kit/grid/sheet.ts';

const columns = [
  textColumn('Name', (row) => row.name, { total: 'Total' }),
  dateColumn('Maturity', (row) => row.maturity),
  percentColumn('Weight', (row) => row.weight, { total: 1 }),
];
const rows = [
  { name: '=1+1', maturity: '2031-03-01', weight: 0.07 },
  { name: 'A\t<b>\n& B', weight: -1e-9 },
];

test('a copy has headers with units, unrounded numbers, the total, and no formula', () => {
  expect(tabSeparated(sheetOf(columns, rows, { withTotal: true, simulated: false })).split('\r\n')).toEqual([
    'Name\tMaturity\tWeight (%)',
    "'=1+1\t2031-03-01\t7",
    'A <b> & B\t\t-0.0000001',
    'Total\t\t100',
  ]);
});

test('each row from a simulated workspace says so', () => {
  const sheet = sheetOf(columns, rows, { withTotal: false, simulated: true });
  expect(sheet.columns.at(-1).header).toBe('Data');
  expect(sheet.rows.map((row) => row.at(-1))).toEqual(['Simulated', 'Simulated']);
});

test("Excel's form marks text as text, and escapes it", () => {
  expect(htmlTable(sheetOf(columns, rows, { withTotal: false, simulated: false }))).toContain(
    `<tr><td style='mso-number-format:"\\@"'>A &lt;b> &amp; B</td><td></td><td>-0.0000001</td></tr>`,
  );
});
