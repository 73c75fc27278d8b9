import { describe, expect, test } from 'vitest';
import { importer, linesOf, workbook } from '../../support/importer.ts';

const [A, B] = ['XS0000000017', 'XS0000000025'];
const warningsOf = ({ sheets }) => sheets.flatMap(({ warnings }) => warnings).join('\n');

describe("a fund's holdings", () => {
  const HEADER =
    'Name,Sector,Asset Class,Market Value,Weight (%),Par Value,ISIN,Price,Location,Currency,FX Rate,Maturity,Coupon (%),Market Currency,Accrual Date,Effective Date';
  const ALDER = `ALDER CORP,Industrial,Fixed Income,"4,020,000.00",60,"4,000,000.00",${A},99.5,Canada,USD,1.00,"Jun 15, 2033",4.5,USD,"Jun 15, 2018","Jun 18, 2018"`;
  const CASH =
    'USD CASH,Cash and/or Derivatives,Cash,"70,000.00",1,"70,000.00",-,100,United States,USD,1.00,-,0,USD,-,"Jan 01, 1989"';
  const holdings = (...rows) =>
    `Example Bond ETF\nFund Holdings as of,"Jun 15, 2026"\n \n${HEADER}\n${rows.join('\n')}\n \n"Holdings are subject to change, as the prospectus says."\n`;

  test("give terms and the title's day of prices, and no amounts or members", async () => {
    const { load, lines } = importer();
    await load({ 'ZZZ.csv': holdings(ALDER, CASH) });
    expect(['bonds', 'prices', 'amounts', 'members'].map((table) => lines(table))).toEqual([
      [`${A} ALDER CORP CA USD corporate 4.5 2033-06-15 2018-06-15`],
      [`2026-06-15 ${A} 99.5`],
      [],
      [],
    ]);
  });

  test.each([
    [{ constants: { parent: 'world-government' } }, 1],
    [{ constants: { parent: 'world-government' }, table: 'members' }, 0],
  ])('give a member list on request: %j', async (choices, prices) => {
    const { load, lines } = importer();
    await load({ 'ZZZ.csv': holdings(ALDER, CASH) }, { choices });
    expect([lines('members'), lines('prices').length]).toEqual([[`2026-06-15 world-government ${A}`], prices]);
  });

  test('never replace stored terms', async () => {
    const { load, lines } = importer();
    await load({ 'terms.csv': `id,name,currency,coupon,maturity,amount\n${A},Alder 2033,USD,4.495,2033-06-15,3e9\n` });
    await load({ 'ZZZ.csv': holdings(ALDER) });
    expect(lines('bonds', ['name', 'coupon', 'amount'])).toEqual(['Alder 2033 4.495 3000000000']);
  });

  test("without a title take their day from the file's name, or ask for it", async () => {
    const text = `${HEADER}\n${ALDER}\n`;
    expect(await linesOf('prices', text, {}, 'ZZZ_holdings_20260615.csv')).toEqual([`2026-06-15 ${A} 99.5`]);
    await expect(linesOf('prices', text)).rejects.toThrow('--constant date=');
  });

  test('without ids get them from their terms', async () => {
    const text = `Fund Holdings as of,"Jun 15, 2026"\nTicker,Name,Market Value,Weight (%),Par Value,Price,Currency,Maturity,Coupon (%)\nEXG,EXAMPLE,990,50,1000,99,CAD,"Jun 1, 2030",3.00\nEXG,EXAMPLE,980,50,1000,98,CAD,"Jun 1, 2034",3.25\n`;
    expect(await linesOf('prices', text)).toEqual([
      '2026-06-15 EXAMPLE 3 2030-06-01 99',
      '2026-06-15 EXAMPLE 3.25 2034-06-01 98',
    ]);
  });

  describe("in another currency than the fund's", () => {
    // A euro bond at 100, with 0.4 accrued, at 0.9234 euros to the dollar.
    const euro = (price) =>
      `BUND,Treasury,Fixed Income,"1,087,286.12",30,"1,000,000.00",${B},${price},Germany,USD,0.92,"Feb 15, 2035",2.5,EUR,-,-`;
    const EURO_CASH =
      'EUR CASH,Cash and/or Derivatives,Cash,"108,295.43",1,"100,000.00",-,108.30,European Union,USD,0.92,-,0,EUR,-,-';
    const read = async (...rows) => {
      const { load, lines } = importer();
      const report = await load({ 'ZZZ.csv': holdings(...rows) });
      return {
        currencies: lines('bonds', ['currency']),
        prices: lines('prices', ['price']).map(Number),
        warnings: warningsOf(report),
      };
    };

    test("a price in the bond's currency is kept", async () =>
      expect(await read(euro('100.00'))).toEqual({ currencies: ['EUR'], prices: [100], warnings: '' }));

    test("a price in the fund's is converted back at the rate that its cash line shows", async () => {
      const { prices, warnings } = await read(euro('108.30'), EURO_CASH);
      expect(prices[0]).toBeCloseTo(100, 2);
      expect(warnings).toContain('converted back');
    });

    test('and is left out where only a rounded rate is given', async () =>
      expect(await read(euro('108.30'))).toEqual({
        currencies: ['EUR'],
        prices: [],
        warnings: expect.stringContaining('Left out 1 price in EUR'),
      }));
  });

  test("SPDR's and Vanguard's prices come from their market values", async () => {
    const spdr = workbook({
      holdings: [
        ['Fund Name:', 'Example Treasury ETF'],
        ['Holdings:', 'As of 15-Jun-2026'],
        [],
        ['Name', 'Identifier', 'SEDOL', 'Weight', 'Coupon', 'Par Value', 'Market Value', 'Local Currency', 'Maturity'],
        ['EXAMPLE N/B 05/56 5', A, 'B000001', 98, 5, 2_000_000, 1_943_125, 'USD', '05/15/2056'],
        ['EXAMPLE GOV MONEY MARKET CLASS', '900000000', '', 2, 3.6, 40_000, 40_000, 'USD', '12/31/2030'],
        ['Before investing in a fund, consider its objectives.'],
      ],
    });
    const entity = {
      type: 'portfolioHolding',
      longName: 'Example',
      marketValue: 1_943_125,
      couponRate: '5.000',
      maturityDate: '05/15/2056',
      faceAmount: '2000000',
      isin: A,
      percentWeight: '98',
    };
    const vanguard = JSON.stringify({ size: 1, asOfDate: '2026-06-15T00:00:00-04:00', fund: { entity: [entity] } });
    expect(await linesOf('prices', spdr)).toEqual([`2026-06-15 ${A} 97.15625`]);
    expect(await linesOf('prices', vanguard, { constants: { currency: 'USD' } })).toEqual([`2026-06-15 ${A} 97.15625`]);
  });

  test("of stocks are read from Excel's XML, markup and all, without the fund's own sheets", async () => {
    const sheet = (name, rows) =>
      `<ss:Worksheet ss:Name="${name}"><ss:Table>${rows.map((row) => `<ss:Row>${row.map((cell) => `<ss:Cell><ss:Data ss:Type="String">${cell}</ss:Data></ss:Cell>`).join('')}</ss:Row>`).join('')}</ss:Table></ss:Worksheet>`;
    const sheets = [
      sheet('Disclaimers', [['<strong>A made-up notice.</strong> Alder & Birch']]),
      sheet('Holdings', [
        ['Fund Holdings as of', 'Jun 15, 2026'],
        ['Ticker', 'Name', 'Asset Class', 'Market Value', 'Weight (%)', 'Shares', 'Price', 'Exchange', 'Currency'],
        ['AB', 'A&B CO', 'Equity', '1465', '99', '10', '146.5', 'New York Stock Exchange Inc.', 'USD'],
        ['ESM6', 'EMINI JUN 26', 'Futures', '0', '0', '4', '3930', 'Index And Options Market', 'USD'],
      ]),
      sheet('Historical', [
        ['As Of', 'NAV per Share', 'Shares Outstanding'],
        ['Jun 15, 2026', '394.2', '700000'],
      ]),
    ];
    const { load, lines } = importer();
    await load({
      'fund.xls': `\ufeff<?xml version="1.0"?>\n<ss:Workbook xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet">${sheets.join('')}</ss:Workbook>`,
    });
    expect(['equities', 'closes', 'floats', 'published'].map((table) => lines(table))).toEqual([
      ['AB A&B CO XNYS USD'],
      ['2026-06-15 AB 146.5'],
      [],
      [],
    ]);
  });

  test('a face amount beside a market value alone is asked about', () =>
    expect(
      linesOf('bonds', `ISIN,Coupon,Maturity,Currency,Nominal,Market Value\n${A},4,2030-01-15,EUR,2000000,1990000\n`),
    ).rejects.toThrow('may be a position'));
});

describe("a vendor's search", () => {
  test.each(['01/12/2026,01/13/2026', '2026-01-12,2026-01-13', '01/12/2026 Price,01/13/2026 Price'])(
    'gives terms and prices in one import: %s',
    async (dates) => {
      const { load, lines } = importer();
      await load({
        'list.csv': `Issuer Name,ISIN,Cpn,Maturity,Currency,${dates}\nExample,${A},3,3/21/2030,CAD,100.5,100.6\nExample,${B},2.5,3/1/2033,CAD,#N/A N/A,96.6\n`,
      });
      expect([lines('bonds', ['id', 'maturity_date']), lines('prices')]).toEqual([
        [`${A} 2030-03-21`, `${B} 2033-03-01`],
        [`2026-01-12 ${A} 100.5`, `2026-01-13 ${A} 100.6`, `2026-01-13 ${B} 96.6`],
      ]);
    },
  );

  test('asks for a currency that it lacks, in place of dropping the terms', () =>
    expect(linesOf('prices', `ISIN,Coupon,Maturity Date,2026-01-12\n${A},3%,2030-03-01,100.5\n`)).rejects.toThrow(
      'currency is missing',
    ));

  test('makes ids where ISINs are blank, and leaves out what the vendor has no terms for', async () => {
    const { load, lines, session } = importer();
    const report = await load({
      'search.csv': `Issuer,Coupon,Maturity,ISIN,Currency\nAlder,4,2030-01-15,${A},EUR\nBirch,3,2031-01-15,,EUR\nCedar,--,2031-01-15,${B},EUR\nElm,3,#N/A Field Not Applicable,E,EUR\n`,
    });
    expect(lines('bonds', ['id'])).toEqual(['Birch 3 2031-01-15', A]);
    expect(warningsOf(report)).toMatch(/no "Coupon", on line 4[^]*no "Maturity", on line 5/);
    expect(session.workspace.log.skippedRows(1)).toHaveLength(2);
  });

  test('has headers whose words are in any order', async () =>
    expect(
      await linesOf(
        'bonds',
        `COUPON,CURRENCY,DATETIME_NEXT_COUPON,DATE_MATURITY,ISIN,cpn_first\n3,EUR,2026-10-14T14:00:00,14.10.2031,${A},14.10.2025\n`,
      ),
    ).toEqual([`${A} EUR 3 2025-10-14 2031-10-14`]));

  test('keeps the dated date apart from the issue date, and reads NON-EOM', async () => {
    const { load, lines } = importer();
    await load({
      'b.csv':
        'id,Currency,Coupon,Issue Date,Dated Date,Maturity,Day Count\nA,USD,4,2025-02-18,2025-02-15,2035-02-28,ACT/ACT NON-EOM\n',
    });
    expect(lines('bonds', ['issue_date', 'dated_date', 'day_count', 'end_of_month'])).toEqual([
      '2025-02-18 2025-02-15 ACT/ACT no',
    ]);
  });
});

describe('a download of levels or rates', () => {
  const YAHOO = 'Date,Open,High,Low,Close,Adj Close,Volume\n2026-01-05,1,1,1,1.375,1.375,0\n';
  const INVESTING =
    '"Date","Price","Open","High","Low","Vol.","Change %"\n"01/13/2026","1.375","1.37","1.38","1.36","","0.10%"\n';
  const S_AND_P = ',\nAs of:,"Jun 12, 2026"\n,\nEffective date ,Example Bond Index (CAD)\n2026-06-11,1000.75\n';

  test.each([
    ['levels.csv', S_AND_P, {}, 'published', ['2026-06-11 Example Bond Index (CAD) 1000.75']],
    ['levels.csv', S_AND_P, { constants: { index: 'MINE' } }, 'published', ['2026-06-11 MINE 1000.75']],
    [
      'history.csv',
      'Index Level :,Price\nCurrency :,USD\n,\nDate,EXAMPLE Standard\n"Mar 31, 2026","1,101.25"\n',
      {},
      'published',
      ['2026-03-31 EXAMPLE Standard 1101.25'],
    ],
    [
      'rates.csv',
      'Date,"1 Mo","10 Yr"\n06/25/2024,5.43,4.23\n',
      {},
      'published',
      ['2024-06-25 1 Mo 5.43', '2024-06-25 10 Yr 4.23'],
    ],
    [
      'tenors.csv',
      'Date,US 3M,US 2Y\n2026-01-12,3.6,3.5\n',
      { values: 'level' },
      'published',
      ['2026-01-12 US 2Y 3.5', '2026-01-12 US 3M 3.6'],
    ],
    ['^ZZZ.csv', YAHOO, {}, 'published', ['2026-01-05 ^ZZZ 1.375']],
    ['download.csv', YAHOO, { constants: { index: 'MINE' } }, 'published', ['2026-01-05 MINE 1.375']],
    ['CAD=X.csv', YAHOO, {}, 'fx', ['2026-01-05 USD CAD 1.375']],
    ['GBPUSD=X (1).csv', YAHOO, {}, 'fx', ['2026-01-05 GBP USD 1.375']],
    ['USD_CAD Historical Data.csv', INVESTING, {}, 'fx', ['2026-01-13 USD CAD 1.375']],
    [
      'Example 10-Year Bond Yield Historical Data.csv',
      INVESTING,
      {},
      'published',
      ['2026-01-13 Example 10-Year Bond Yield 1.375'],
    ],
    ['AB Historical Data.csv', INVESTING, { table: 'closes' }, 'closes', ['2026-01-13 AB 1.375']],
    ['AB.TO.csv', 'Date,Open,High,Low,Close,Volume\n2026-01-05,1,1,1,80,5\n', {}, 'closes', ['2026-01-05 AB.TO 80 5']],
    [`${A}.csv`, 'Date,Bid,Ask\n2026-01-05,99,99.5\n', {}, 'prices', [`2026-01-05 ${A} 99 99.5`]],
    ['prices 7Feb24.csv', 'id,bid\nA,99\n', {}, 'prices', ['2024-02-07 A 99']],
    ['prices_30.01.2026.csv', 'id,bid\nA,99\n', {}, 'prices', ['2026-01-30 A 99']],
    [
      'bdh.csv',
      'Security,ZZZ Index\n\nDate,PX_LAST\n2026-01-05,4500\n',
      {},
      'published',
      ['2026-01-05 ZZZ Index 4500'],
    ],
  ])('%s is read by its layout and name', async (name, text, choices, table, expected) =>
    expect(await linesOf(table, text, choices, name)).toEqual(expected),
  );

  test.each([
    ['ZZZ Historical Data.csv', INVESTING, {}, 'a stock or an index'],
    ['prices_01.02.2026.csv', 'id,bid\nA,99\n', {}, 'date is missing'],
    [
      'two.csv',
      'Date,Example Index,Example Index (TR)\n2026-01-05,100,200\n',
      { constants: { index: 'MINE' } },
      'Only one of them can be MINE',
    ],
    ['AB.L.csv', YAHOO, {}, '--unit close=hundredth'],
  ])('%s leaves something open, and asks', (name, text, choices, words) =>
    expect(linesOf('prices', text, choices, name)).rejects.toThrow(words),
  );

  test("does not pass its name's series on to the next file through a mapping", async () => {
    const [{ mapping }] = (await importer().preview({ 'USD_CAD Historical Data.csv': INVESTING })).sheets;
    expect(mapping.choices).toEqual({ dateOrder: 'mdy' });
  });
});

test.each([
  ['Date,AA FP Equity,AI FP Equity,ZZ FP Equity', ['AA FP Equity', 'AI FP Equity', 'ZZ FP Equity']],
  ['Date,AAA,BID,ZZZ', ['AAA', 'BID', 'ZZZ']],
  ['Date,AA.PA,AI.PA,ZZ.PA', ['AA.PA', 'AI.PA', 'ZZ.PA']],
])("a header that is a security's name is not a column's word: %s", async (header, ids) => {
  const { load, lines } = importer();
  await load({ 'closes.csv': `${header}\n2026-01-12,10.5,50.5,20.5\n` });
  expect(lines('closes', ['id'])).toEqual(ids);
});

describe('a price list under unfamiliar headers', () => {
  async function withTerms() {
    const workspace = importer();
    await workspace.load({
      'terms.csv': `id,name,currency,coupon,maturity\n${A},Alder 2030,EUR,4,2030-01-15\n${B},Birch 2031,EUR,3,2031-01-15\n`,
    });
    return workspace;
  }
  const rows = `30.01.2026;${A};ALDER 25/30;99,5;99,7\n30.01.2026;${B};BIRCH 25/31;98,5;98,7\n`;

  test('is known by its cells, and renames nothing', async () => {
    const { load, lines } = await withTerms();
    await load({ 'kurse.csv': `Bew.-Tag;WP-Kennung;Bezeichnung;Geldkurs;Briefkurs\n${rows}` });
    expect([lines('bonds', ['name']), lines('prices')]).toEqual([
      ['Alder 2030', 'Birch 2031'],
      [`2026-01-30 ${A} 99.5 99.7`, `2026-01-30 ${B} 98.5 98.7`],
    ]);
  });

  test('is asked about where its prices have unknown headers too, with only fitting columns offered', async () => {
    const { preview } = await withTerms();
    const [{ question, changes }] = (await preview({ 'kurse.csv': `Datum;ISIN;Bezeichnung;G;Rendite\n${rows}` }))
      .sheets;
    expect([changes, question.answers.map(({ label }) => label)]).toEqual([
      [],
      ['G is the price', 'These are my own attributes'],
    ]);
    expect((await preview({ 'kurse.csv': `Tag;ISIN;Bezeichnung;G;B\n${rows}` })).sheets[0]).toMatchObject({
      changes: [],
      question: expect.anything(),
    });
  });

  test('does not take each bond\'s own "Effective Date" for the day', async () => {
    const text = `ISIN,Price,Effective Date\n${A},99.5,2018-06-15\n${B},101.25,2020-06-15\n`;
    await expect(linesOf('prices', text)).rejects.toThrow('--constant date=');
    expect(await linesOf('prices', text, { constants: { date: '2026-06-15' } })).toEqual([
      `2026-06-15 ${A} 99.5`,
      `2026-06-15 ${B} 101.25`,
    ]);
  });
});

test('a remedy offers no column that is plainly something else', async () => {
  const [{ question }] = (
    await importer().preview({ 'b.csv': 'id,currency,coupon,Next Coupon,End\nA,EUR,1,2026-10-14,2031-10-14\n' })
  ).sheets;
  expect(question.answers.map(({ label }) => label)).toEqual(['End is the maturity', 'They are perpetuals']);
});

test('a skipped row is not counted among the bonds that lack something', async () => {
  const { gaps } = await importer().load(
    { 'b.csv': 'ISIN,Coupon,Maturity,Currency\nA,4.5,2033-06-15,USD\nB,3.5,-,USD\n' },
    { skipBadRows: true },
  );
  expect(gaps[0]).toMatch(/^1 bond \(A\) has no amount/);
});

test.each([
  ['a list', '[{"date":"2026-01-05","id":"A","price":99.5,"note":null}]'],
  [
    'a list inside an object, with its day beside it',
    '{"date":"2026-01-05","links":[],"data":[{"id":"A","price":{"v":"99.5"}}]}',
  ],
  ['lines', '{"date":"2026-01-05","id":"A","price":99.5}\n{"date":"2026-01-05","id":"A","price":99.5}\n'],
])('JSON is a table: %s', async (_, text) => expect(await linesOf('prices', text)).toEqual(['2026-01-05 A 99.5']));
