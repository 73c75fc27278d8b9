import { describe, expect, test } from 'vitest';
import { fromIso } from '../../../core/dates/day.ts';
import { silent } from '../../../core/progress.ts';
import { lookAhead } from '../../../service/committee/pro-forma.ts';
import { rebalanceView } from '../../../service/indices/rebalance-view.ts';
import { breakEvenView } from '../../../service/what-if/break-even-view.ts';
import { whatIf, whatIfChoices, whatIfFile } from '../../../service/what-if/what-if.ts';
import { iwbIn } from '../../support/command-line.ts';
import { committee, event } from '../../support/committee.ts';
import { csvRows, imported } from '../../support/imported.ts';
import { pdfPages } from '../../support/pdf-text.ts';
import { threeIssuers } from '../../support/three-issuers.ts';

const filesOf = (texts: Record<string, string>) =>
  Object.entries(texts).map(([name, text]) => ({ name, bytes: Buffer.from(text) }));

// The pro forma of 30 May, before its selection day. Alder has 400m and 200m at 90, Birch 250m and Cedar 150m at 100.
const MAY = { index: 'SOLCAUTR', day: fromIso('2025-05-01') };
const bonds = (more = {}) => imported(filesOf({ ...threeIssuers(), ...more }));

function rowsOf({ blocks }, title: string) {
  const { columns, rows } = blocks.find((block) => block.title === title);
  return rows.map((row) => Object.fromEntries(columns.map(({ header }, at) => [header, row[at]])));
}
const figureOf = ({ figures }, name: string) => figures.find(({ label }) => label === name);
const outcomes = (report) =>
  rowsOf(report, 'Who joins or leaves').map((row) => `${row.Name}: ${row.Without}, ${row.With}`);

describe('a what-if', () => {
  test('gives the pro forma that importing the same changes would, and stores nothing', async () => {
    const session = await bonds();
    const changes = ['tap B1 100m', 'downgrade cedar 2', 'price A2 -10%', 'issue B1 5% 2035-05-01 300m 101'];
    const { report } = whatIf(session, { ...MAY, changes }, silent);
    expect(session.workspace.revision).toBe(1);

    const files = threeIssuers();
    const real = await bonds({
      'bonds.csv': `${files['bonds.csv']}N,New,Birch,CA,CAD,corporate,5,2,ACT/365-CA,2025-05-01,2035-05-01,domestic,300000000\n`,
      'ratings.csv': `${files['ratings.csv']}2025-05-01,C1,S&P,BB+\n2025-05-01,N,S&P,AA\n`,
      'prices.csv': `${files['prices.csv'].replace('2025-05-01,A2,90', '2025-05-01,A2,81')}2025-05-01,N,101\n`,
      'amounts.csv': 'date,id,amount\n2025-05-01,B1,350000000\n',
    });
    const expected = lookAhead(real, MAY, silent).report;
    const weights = new Map(
      rowsOf(report, 'Hypothetical composition').map((row) => [row.Id ?? 'N', row['Weight with']]),
    );
    expect(weights.size).toBe(5);
    for (const row of rowsOf(expected, 'Composition')) expect(weights.get(row.Id)).toBeCloseTo(row['Weight after'], 12);
    const plain = lookAhead(session, MAY, silent).report;
    for (const name of ['Turnover', 'Yield', 'Duration']) {
      expect(figureOf(report, name).value).toBeCloseTo(figureOf(expected, name).value, 10);
      expect(figureOf(report, name).before).toBe(figureOf(plain, name).value);
    }
    expect(outcomes(report)).toEqual(['Hypothetical Birch 5% 2035-05-01: Out, Stays', 'Cedar 4% 2031: Stays, Leaves']);
    expect(rowsOf(report, 'Who joins or leaves')[1]['Reason with']).toContain('rated BB+ by S&P since 2025-05-01');
  });

  test('moves weight by market value, and from one rating to another', async () => {
    const session = await bonds();
    const { report } = whatIf(session, { ...MAY, changes: ['tap C1 50m', 'tap C1 50m', 'downgrade Birch 3'] }, silent);
    // 120 days of 4% have accrued.
    const accrued = (4 * 120) / 365;
    const cedar = (250 * (100 + accrued)) / (600 * (90 + accrued) + 500 * (100 + accrued));
    expect(rowsOf(report, 'Weight changes')[0]).toMatchObject({ Id: 'C1', 'Weight with': expect.closeTo(cedar, 12) });
    const { labels, series } = report.blocks.find(({ title }) => title === 'Weight by rating');
    expect(series.map(({ values }) => values[labels.indexOf('A')])).toEqual([0, expect.closeTo(cedar, 12)]);
  });

  test('changes the selection day once that has passed, and says so', async () => {
    const { report } = whatIf(
      await bonds(),
      { ...MAY, day: fromIso('2025-05-28'), changes: ['buyback C1 50m'] },
      silent,
    );
    expect(outcomes(report)).toEqual(['Cedar 4% 2031: Stays, Leaves']);
    expect(report.summary.join(' ')).toContain('The real selection was made on 21 May 2025');
  });

  test('is labelled in every file', async () => {
    const session = await bonds();
    const request = { ...MAY, changes: ['tap B1 100m'] };
    const [csv, pdf] = await Promise.all(
      ['csv', 'pdf'].map((format) => whatIfFile(session, { ...request, format }, silent)),
    );
    const said = 'A tap of CAD 100m of Birch 4% 2030 (to 350m)';
    expect(csvRows(Buffer.from(csv).toString()).map((row) => row.hypothetical)).toEqual(Array(4).fill(said));
    expect(pdfPages(Buffer.from(pdf)).join('')).toContain('Hypothetical:noneofthishashappened');
    const iwb = (day) =>
      iwbIn('', ['rebalance', 'SOLCAUTR', '-w', session.workspace.path, '--on', day, '--if', 'tap B1 100m']);
    expect((await iwb('2025-05-01')).out.trim()).toBe(Buffer.from(csv).toString().trim());
    expect((await iwb('2025-05-30')).err).toContain('such as its selection day, 2025-05-21');
  });

  test('refuses a bad change with its cause and a remedy', async () => {
    const session = await bonds();
    for (const [text, cause] of [
      ['', '"" is not a kind of change'],
      ['grow B1 5m', '"grow" is not a kind of change'],
      ['tap 5m', 'a part of it is missing'],
      ['tap B1 1,5bn', '"1,5bn" is not an amount'],
      ['tap B1 500', '"500" is not an amount above 0 with its unit'],
      ['tap B1 -5m', '"-5m" is not an amount'],
      ['tap Z9 5m', 'no security with the id Z9'],
      ['buyback B1 251m', 'only CAD 250m of Birch 4% 2030 (B1) is outstanding on 2025-05-01'],
      ['downgrade Elm 1', 'no bond has the issuer or the id "Elm"'],
      ['downgrade Birch 1.5', 'not 1 to 21 whole notches'],
      ['price B1 95', '"95" is not a move in percent'],
      ['price B1 -100%', 'above -100%'],
      ['float B1 5%', 'is a bond'],
      ['issue B1 4% 2025-04-01 1bn 100', 'cannot mature on 2025-04-01'],
      ['issue B1 4% 01/04/2035 1bn 100', 'YYYY-MM-DD'],
    ]) {
      const failure = {
        code: 'bad-input',
        message: expect.stringContaining(cause),
        remedy: expect.stringMatching(/\w\.$|"\.$/),
      };
      expect(() => whatIf(session, { ...MAY, changes: [text] }, silent), text).toThrow(
        expect.objectContaining(failure),
      );
    }
  });

  test("moves a stock, under the committee's decisions", async () => {
    const { session, approve } = await committee();
    const asked = { index: 'SOLCBEW', day: fromIso('2025-02-24') };
    await approve(event({ action: 'set-price', id: 'AAA', date: '2025-02-24', price: 90 }));
    expect(whatIfChoices(session, asked, silent)).toMatchObject({ kind: 'stock', issuers: [] });
    expect(outcomes(whatIf(session, { ...asked, changes: ['float BBB -95%'] }, silent).report)).toEqual([
      'Beta Bank: Stays, Leaves',
    ]);
    expect(() => whatIf(session, { ...asked, changes: ['price AAA 5%'] }, silent)).toThrow(
      'proposal 1 sets that price',
    );
  });
});

test('each break-even of a pro forma or a past rebalance flips when it is tried as a what-if', async () => {
  const session = await bonds();
  for (const asked of [
    { ...MAY, of: 'pro-forma' },
    { ...MAY, day: fromIso('2025-05-30'), of: 'rebalance' },
  ]) {
    const { lines, proFormaDay } = breakEvenView(session, { ...asked, id: 'C1' }, silent);
    expect(lines.map(({ change }) => change)).toEqual(['buyback C1 50m', 'downgrade Cedar 2', null]);
    const tried = (change) =>
      outcomes(whatIf(session, { ...MAY, day: fromIso(proFormaDay), changes: [change] }, silent).report).length;
    expect([lines[0].change, 'buyback C1 49.9m', lines[1].change, 'downgrade Cedar 1'].map(tried)).toEqual([
      1, 0, 1, 0,
    ]);
  }
  const first = breakEvenView(session, { ...MAY, day: fromIso('2025-01-02'), of: 'rebalance', id: 'C1' }, silent);
  expect(first.proFormaDay).toBeNull();
});

test('the funnel leads from the number selected to the number held', async () => {
  const files = threeIssuers();
  const session = await bonds({
    'bonds.csv': `${files['bonds.csv']}N,New,Birch,CA,CAD,corporate,5,2,ACT/365-CA,2025-05-27,2035-05-01,domestic,300000000\n`,
    'ratings.csv': `${files['ratings.csv']}2025-05-01,N,S&P,AA\n`,
    'prices.csv': `${files['prices.csv']}2025-05-27,N,100\n`,
    'events.csv': 'date,id,type,price\n2025-05-26,A2,redemption,100\n2025-05-28,C1,default,\n',
  });
  const { countSelected, bridge, countAfter } = rebalanceView(session, { ...MAY, day: fromIso('2025-05-30') }, silent);
  expect([countSelected, countAfter]).toEqual([4, 3]);
  expect(bridge).toEqual([
    { label: 'New issues since', count: 1, ids: ['N'] },
    { label: 'Out by an event', count: -1, ids: ['A2'] },
    { label: 'Flat or in default since', count: -1, ids: ['C1'] },
  ]);
});
