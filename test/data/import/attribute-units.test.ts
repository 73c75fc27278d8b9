import { expect, test } from 'vitest';
import { importer } from '../../support/importer.ts';

const ATTRIBUTES = { choices: { table: 'attributes' } };
const dated = (header, date, values, ids = 'ABC') =>
  [`Ticker,Date,${header}`, ...values.map((value, at) => `${ids[at]},${date},${value}`), ''].join('\n');
const [JANUARY, MARCH] = ['2025-01-15', '2025-03-14'];

/** The warnings of the last of these imports, and the values stored. */
async function after(...imports) {
  const { load, lines } = importer();
  let sheets = [];
  for (const files of imports)
    ({ sheets } = await load(typeof files === 'string' ? { 'a.csv': files } : files, ATTRIBUTES));
  return { warnings: sheets.flatMap(({ warnings }) => warnings).join('\n'), values: lines('attributes', ['value']) };
}

test.each([
  ['Size', ['$1.2bn', '€900m', '-¥150bn'], '"$1.2bn" on line 2, "€900m" on line 3 and "-¥150bn" on line 4'],
  ['Size (USD)', ['12', '€9'], 'mixes currencies: the header "Size (USD)" and "€9" on line 3'],
  ['Size', ['1200', '800', '1.5bn'], '"1.5bn" on line 4 is stored as 1500000000, but "1200" on line 2 as 1200'],
  ['Payout', ['45%', '0.3'], 'percent sign: "45%" on line 2, but "0.3" on line 3'],
])('%s with %j is warned of', async (header, values, text) => {
  expect((await after(dated(header, JANUARY, values))).warnings).toContain(text);
});

test.each([[['$5', 'US$6', '7 USD']], [['950', '1.2k', '0']]])('%j is in one unit', async (values) => {
  expect((await after(dated('Size', JANUARY, values))).warnings).toBe('');
});

test("a figure with a suffix is stored in the header's unit", async () => {
  const { values, warnings } = await after(dated('Revenue (million)', JANUARY, ['1200', '1.5bn', '250k']));
  expect(values).toEqual(['0.25', '1200', '1500']);
  expect(warnings).toContain('"1.5bn" on line 3 is stored as 1500');
});

const PERCENT = dated('Yld', JANUARY, ['4%', '3%', '2%']);
const FRACTIONS = dated('Yld', MARCH, [0.04, 0.03, 0.02]);

test.each([
  ['a later import', [PERCENT, FRACTIONS], 'A has 0.04 on line 2, but 4 in the workspace, for 2025-01-15'],
  ['an import of earlier dates', [FRACTIONS, PERCENT], 'A has 4 on line 2, but 0.04 in the workspace'],
  ['two files at once', [{ 'a.csv': PERCENT, 'b.csv': FRACTIONS }], 'but 4 on line 2 of a.csv'],
  ['one file', [PERCENT.replaceAll('%', '') + FRACTIONS.replace(/.*\n/, '')], 'A has 0.04 on line 5, but 4 on line 2'],
  ['other securities', [PERCENT, dated('Yld', JANUARY, [0.05, 0.01], 'XY')], 'X has 0.05 on line 2, but A has 4'],
])('a change of unit shows in %s', async (_case, imports, text) => {
  expect((await after(...imports)).warnings).toContain(text);
});

test('neither a corrected file nor one large move is a change of unit', async () => {
  expect((await after(PERCENT, FRACTIONS, dated('Yld', MARCH, [4, 3, 0.01]))).warnings).toBe('');
});

test('a blank cell is warned of only where it leaves an older value in force', async () => {
  const { warnings } = await after(
    dated('ESG', JANUARY, [70, 60, 'n/a']),
    dated('ESG', MARCH, [71, '', '', ''], 'ABCD'),
  );
  expect(warnings).toBe(
    '1 blank cell of esg leaves an older value in force: B on line 3 keeps 60 of 2025-01-15. To end a value, write n/a.',
  );
});
