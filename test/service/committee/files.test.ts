import { read } from '@e965/xlsx';
import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { withProposal } from '../../../service/committee/packs/proposal.ts';
import { DATE, numeric, percent, signed, TEXT } from '../../../service/reports/blocks.ts';
import { reportFile } from '../../../service/reports/report-file.ts';
import { csvRows } from '../../support/imported.ts';
import { pdfPages } from '../../support/pdf-text.ts';

const NAMES = ['=1+1', '<b>bold</b>', 'Société Łódź Ærø', '日本国債 さくら電力'];

function reportOf(names: readonly string[]) {
  const columns = [
    { header: 'Name', ...TEXT },
    { header: 'Maturity', ...DATE },
    { header: 'Weight change', ...signed(percent(3)) },
    { header: 'Spread', ...numeric(1, 'bp'), detail: true },
  ];
  const chart = { series: [{ name: 'Level', values: [100, null, 101] }], axis: 'Level', format: numeric(2) };
  return {
    ...{ title: 'A report', index: { id: 'TEST', name: 'Test' }, status: 'Final', simulated: true, revision: 7 },
    ...{ warnings: [], summary: [`${names[0]} joins.`], unusual: [] },
    figures: [{ label: 'Turnover', format: percent(2), before: 0.01, value: 0.0125 }],
    blocks: [
      { type: 'lines', title: 'Levels: a/b', labels: ['2025-01-02', '2025-01-03', '2025-01-06'], ...chart },
      { type: 'bars', title: 'Groups', labels: names.slice(0, 3), ...chart },
      {
        type: 'table',
        title: 'Composition',
        main: true,
        columns,
        rows: names.map((name) => [name, '2031-02-15', -0.00125, 8.5]),
      },
    ],
  };
}

describe('the PDF', () => {
  test('sets every name as it is written, and the votes', async () => {
    const votes = [{ member: 'Chair', vote: 'for', time: '2025-01-02 10:00', comment: 'Agreed' }];
    const report = withProposal(reportOf(NAMES), {
      title: 'A proposal',
      status: 'Approved',
      reason: 'Routine',
      facts: [],
      votes,
    });
    const [page] = pdfPages(await reportFile(report, 'pdf'));
    for (const name of NAMES) expect(page).toContain(`${name.replaceAll(' ', '')}2031-02-15−0.125`);
    expect(page).toContain('ChairFor2025-01-0210:00Agreed');
    expect(page).not.toContain('Spread');
  });

  test('repeats its headers and labels on every page, loses no row, and embeds Japanese only if it has any', async () => {
    const names = Array.from({ length: 150 }, (_unused, at) => `Bond ${at}.`);
    const file = await reportFile(reportOf(names), 'pdf');
    const pages = pdfPages(file);
    expect(pages.length).toBeGreaterThan(2);
    for (const [at, page] of pages.entries())
      for (const text of [
        'NameMaturityWeightchange(%)',
        'SIMULATEDDATA',
        'Notanofficial',
        `Page${at + 1}of${pages.length}`,
      ])
        expect(page).toContain(text);
    expect(pages.join('').match(/Bond\d+\.2031/g)).toEqual(names.map((name) => `${name.replace(' ', '')}2031`));
    expect(strFromU8(file, true)).not.toContain('Gothic');
  });

  test('breaks a comment that is longer than a page', async () => {
    const votes = [{ member: 'Chair', vote: 'for', time: '', comment: `${'word '.repeat(1500)}END` }];
    const report = withProposal(reportOf(NAMES.slice(0, 3)), {
      title: 'A proposal',
      status: '',
      reason: '',
      facts: [],
      votes,
    });
    expect(
      pdfPages(await reportFile(report, 'pdf'))
        .join('')
        .match(/word|END/g),
    ).toHaveLength(1501);
  });
});

test('the workbook has real numbers and dates, frozen headers, and names as text', async () => {
  const file = await reportFile(reportOf(NAMES), 'xlsx');
  const { SheetNames, Sheets } = read(file, { cellNF: true, cellStyles: true });
  expect(SheetNames).toEqual(['Summary', 'Composition', 'Levels  a b', 'Groups']);
  const sheet = Sheets.Composition;
  for (const [at, name] of NAMES.entries()) expect(sheet[`A${at + 2}`]).toMatchObject({ t: 's', v: name });
  expect(sheet.B2).toMatchObject({ t: 'n', v: 47894, w: '2031-02-15' });
  expect(sheet.C2).toMatchObject({ t: 'n', v: -0.00125, w: '-0.125%' });
  expect([sheet.D1.v, sheet.D2.v, sheet.F1.v]).toEqual(['Spread (bp)', 8.5, 'Simulated data']);
  expect(sheet['!cols'][0].width).toBeGreaterThan(NAMES[2].length);
  const parts = Object.values(unzipSync(file)).map((part) => strFromU8(part));
  expect(parts.filter((part) => part.includes('state="frozen"'))).toHaveLength(3);
  expect(parts.join('')).not.toContain('<f>');
});

test('the CSV file is the main table, and a spreadsheet would run none of it', async () => {
  const rows = csvRows(new TextDecoder().decode(await reportFile(reportOf(NAMES), 'csv')));
  expect(rows.map(({ name }) => name)).toEqual(["'=1+1", ...NAMES.slice(1)]);
  expect(rows[1]).toEqual({
    name: NAMES[1],
    maturity: '2031-02-15',
    weight_change: '-0.00125',
    spread_bp: '8.5',
    index: 'TEST',
    revision: '7',
    simulated: 'true',
  });
});

test('the workbook prints one page wide, with its headers repeated and only the end of a daily series', async () => {
  const report = reportOf(NAMES);
  const labels = Array.from({ length: 1000 }, (_unused, at) =>
    new Date(Date.UTC(2020, 0, 1 + at)).toISOString().slice(0, 10),
  );
  report.blocks[0] = { ...report.blocks[0], labels, series: [{ name: 'Level', values: labels.map(() => 100) }] };
  const files = unzipSync(await reportFile({ ...report, title: 'S&P <A>' }, 'xlsx'));
  const sheets = [1, 2, 3, 4].map((number) => strFromU8(files[`xl/worksheets/sheet${number}.xml`]));
  for (const sheet of sheets) {
    expect(sheet).toMatch(/<worksheet[^>]*><sheetPr><pageSetUpPr fitToPage="1"\/><\/sheetPr>/);
    expect(sheet.match(/<pageSetup [^>]*>/g)).toEqual([expect.stringContaining('fitToWidth="1" fitToHeight="0"')]);
    expect(sheet).toMatch(/&amp;RSimulated data<.*S&amp;&amp;P &lt;A&gt;&amp;RPage/);
  }
  expect(sheets[2]).toContain('the last 40 of the 1000 rows');
  expect(read(await reportFile(report, 'xlsx')).Workbook.Names.map(({ Name, Ref }) => `${Name} ${Ref}`)).toEqual([
    "_xlnm.Print_Area 'Composition'!$A$1:$C$5",
    "_xlnm.Print_Titles 'Composition'!$1:$1",
    "_xlnm.Print_Area 'Levels  a b'!$A$962:$B$1001",
    "_xlnm.Print_Titles 'Levels  a b'!$1:$1",
    "_xlnm.Print_Area 'Groups'!$A$1:$B$4",
    "_xlnm.Print_Titles 'Groups'!$1:$1",
  ]);
});
