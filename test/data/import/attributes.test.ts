import { describe, expect, test } from 'vitest';
import { fromIso } from '../../../core/dates/day.ts';
import { editRow } from '../../../service/tables/edit.ts';
import { importer, linesOf, workbook } from '../../support/importer.ts';

const BONDS = 'id,currency,coupon,maturity_date\nA,CAD,4,2030-06-01\nB,CAD,3,2031-06-01\nC,CAD,2,2032-06-01\n';
const long = (...rows) => ['date,id,attribute,value', ...rows, ''].join('\n');
const keep = (...headers) => ({ columns: Object.fromEntries(headers.map((header) => [header, 'keep'])) });

describe('the attributes table', () => {
  test('a decimal comma and n/a leave a score a number, and n/a ends a value', async () => {
    const { load, lines, session } = importer();
    const scores = 'Date;ID;Attribute;Value\n;A;ESG Score;72,5\n30.06.2025;A;esg-score;#N/A\n;B;ESG Score;1.234,5\n';
    await load({ 'bonds.csv': BONDS, 'scores.csv': scores });
    expect(lines('attributes')).toEqual(['2025-06-30 A esg_score n/a', 'A esg_score 72.5', 'B esg_score 1234.5']);
    const score = session.market().attributes().get('esg_score');
    expect(score.type).toBe('number');
    expect(['2025-06-29', '2025-06-30'].map((day) => score.valueOn('A', fromIso(day)))).toEqual([72.5, null]);
  });

  test('a word among numbers is a bad row, also in a later file and in the editor', async () => {
    const { load, lines, session } = importer();
    const mixed = { 'a.csv': long(',A,score,70', ',B,score,pending', ',C,score,50') };
    await expect(load(mixed)).rejects.toThrow(/line 3, column "value", value "pending": score holds numbers/);
    await load(mixed, { choices: { words: { value: { pending: 'n/a' } } } });
    await expect(load({ 'b.csv': long('2025-01-02,A,score,high') })).rejects.toThrow(/score holds numbers/);
    const edit = (text) =>
      editRow(session, {
        ...{ table: 'attributes', reason: 'A test', set: { column: 'value', text } },
        key: { id: 'A', attribute: 'score', date: null },
      });
    expect(() => edit('72,5')).toThrow('score 72,5: This is not a number.');
    edit('72.50');
    expect(lines('attributes')).toEqual(['A score 72.5', 'B score n/a', 'C score 50']);
  });

  test('a number that could have either decimal mark is asked about', async () => {
    await expect(linesOf('attributes', 'id;attribute;value\nA;gdp;1,250\n')).rejects.toThrow(/may be 1250 or 1.25/);
  });

  test('codes, tenors, None and NA stay text, and dates become ISO', async () => {
    const rows = [',A,code,010', ',B,code,120', ',A,tenor,3M', ',A,region,NA', ',A,flag,None', ',A,seen,31/01/2026'];
    expect(await linesOf('attributes', long(...rows))).toEqual([
      ...['A code 010', 'A flag None', 'A region NA', 'A seen 2026-01-31', 'A tenor 3M', 'B code 120'],
    ]);
  });

  test('an unknown id, a built-in name and files that disagree on the type are reported', async () => {
    const { findings, sheets } = await importer().load({
      'bonds.csv': BONDS,
      'a.csv': long(',A,score,70', ',B,score,60', ',Z,sector,Banks'),
      'b.csv': long(',C,score,high'),
    });
    expect(findings.flatMap((group) => group.findings.map(({ message }) => message))).toEqual(
      expect.arrayContaining([
        'This id is not in bonds or equities, so no index uses its 1 row.',
        'score is a number in 2 rows, but "high" here.',
      ]),
    );
    expect(sheets[1].notes).toContain('sector is also a built-in field, so rules call yours own.sector.');
  });

  test('values follow a change of id, and differ only in case within one group', async () => {
    const { load, session } = importer();
    await load({
      'bonds.csv': BONDS,
      'events.csv': 'date,id,type,new_id\n2025-03-03,A,id-change,A2\n',
      'a.csv': long(',A,sector,BANKS', '2025-06-02,A2,sector,Energy', ',B,sector,Banks'),
    });
    const sector = session.market().attributes().get('sector');
    expect(['2025-01-02', '2025-06-02'].map((day) => sector.valueOn('A2', fromIso(day)))).toEqual(['Banks', 'Energy']);
  });
});

describe('extra columns', () => {
  const TERMS =
    'id,currency,coupon,maturity_date,Sector,ESG score\nA,CAD,4,2030-06-01,Banks,71\nB,CAD,3,2031-06-01,,n/a\n';

  test('are offered, and kept on request', async () => {
    const { load, lines } = importer();
    expect((await load({ 'terms.csv': TERMS })).sheets[0].offers).toContain('keep');
    expect(lines('attributes')).toEqual([]);
    const { sheets } = await load({ 'terms.csv': TERMS }, { choices: keep('Sector', 'ESG score') });
    expect(lines('attributes')).toEqual(['A esg_score 71', 'A sector Banks', 'B esg_score n/a']);
    expect(sheets[0].offers).not.toContain('keep');
  });

  test('take the date of their row', async () => {
    const prices = 'date,id,price,OAS\n2025-01-02,A,99,120\n2025-01-03,A,N/A,125\n';
    expect(await linesOf('attributes', prices, keep('OAS'))).toEqual(['2025-01-02 A oas 120', '2025-01-03 A oas 125']);
  });

  test("of a fund's holdings take the fund's day, and leave out its cash", async () => {
    const holdings = `Fund Holdings as of,30/Jan/2026

Ticker,Name,Sector,Asset Class,Market Value,Weight (%),Shares,Price,Exchange,Market Currency,Style
ALD,ALDER,Banks,Equity,2000000,60,10000,200.00,NYSE,USD,Value
BIR,BIRCH,Banks,Equity,1200000,39,10000,120.00,NYSE,USD,Growth
USD,USD CASH,Cash and/or Derivatives,Cash,30000,1,30000,100.00,-,USD,Cash
`;
    expect(await linesOf('attributes', holdings, keep('Style'))).toEqual([
      '2026-01-30 ALD style Value',
      '2026-01-30 BIR style Growth',
    ]);
  });

  test('may be all that a workbook holds, whose percent cells are read as shown', async () => {
    const book = workbook({
      Scores: [
        ['ISIN', 'Name', 'As of', 'Green revenue'],
        ['A', 'Alder', '2025-01-02', { t: 'n', v: 0.455, z: '0.0%' }],
      ],
    });
    const { load, lines } = importer();
    await expect(load({ 'scores.xlsx': book })).rejects.toThrow(/--table attributes/);
    await load({ 'scores.xlsx': book }, { choices: { table: 'attributes' } });
    expect(lines('attributes')).toEqual(['2025-01-02 A green_revenue 45.5']);
    expect(lines('bonds')).toEqual([]);
  });

  test.each([
    ['id,Score,score\nA,1,2\n', { table: 'attributes' }, /would both be the attribute score/],
    ['id,score\nA,1\nA,2\n', keep('score'), /Line 3 has the same id, attribute, date, with another value/],
    ['id,score\nA,1\n,2\n', keep('score'), /line 3, column "id": It is blank/],
    ['date,base,quote,spot,note\n2025-01-02,USD,CAD,1.4,x\n', keep('note'), /does not name one security in each row/],
  ])('%j is refused', async (text, choices, message) => {
    await expect(linesOf('attributes', text, choices)).rejects.toThrow(message);
  });
});
