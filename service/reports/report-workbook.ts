import type { Cell, CellObject, Row } from 'write-excel-file/node';
import { parseIso } from '../../core/dates/day.ts';
import { packageVersion } from '../../data/package-root.ts';
import { chartTable, SENTENCE, tableOf, TEXT } from './blocks.ts';
import type { PrintSetup } from './print-setup.ts';
import type { NumberFormat, Report, ReportBlock, ReportColumn, ReportTable, ReportValue } from './report.ts';
import { basisOf, cellText, headed, isNumeric, NOT_OFFICIAL, NOTHING_UNUSUAL, SIMULATED } from './wording.ts';

interface Sheet {
  sheet: string;
  data: Row[];
  columns: { width: number }[];
  stickyRowsCount?: number;
  showGridLines?: boolean;
  print?: Pick<PrintSetup, 'area' | 'note'>;
}

type SheetTable = ReportTable & { isSeries?: boolean };

/** In characters, but for the height of a line, which is in points. */
const SIZE = {
  widest: 90,
  wrapped: 70,
  portrait: 110,
  summary: [28, 13, 13, 48],
  line: 15.5,
  tallest: 409,
  sheetName: 31,
};
/** A chart's daily numbers would run to dozens of pages, so only this many rows of them print. */
const SERIES_ROWS_PRINTED = 40;
const WRAPPED = { wrap: true, align: 'left', indent: 1 } as const;
const HEADER = { fontWeight: 'bold', backgroundColor: '#e9f0fd' } as const;

function excelFormat({ kind, decimals, signed }: NumberFormat): string {
  const plain = `#,##0${decimals > 0 ? `.${'0'.repeat(decimals)}` : ''}${kind === 'percent' ? '%' : ''}`;
  return signed ? `+${plain};-${plain};${plain}` : plain;
}

/** Typed as text, and formatted as text, so that a spreadsheet never runs =1+1: not even after the cell is edited. */
function textCell(value: string): CellObject {
  return { value, type: String, ...(/^[=+\-@]/.test(value) && { format: '@' }) };
}

function cellOf(value: ReportValue | undefined, column: NumberFormat | ReportColumn): Cell {
  if (value === null || value === undefined) return null;
  if (typeof value === 'number')
    return column.kind === 'number' || column.kind === 'percent' ? { value, format: excelFormat(column) } : value;
  return column.kind === 'date' && parseIso(value) !== null
    ? { value: new Date(value), format: 'yyyy-mm-dd', align: 'left' }
    : textCell('header' in column ? cellText(value, column) : value);
}

/** A row is not always fitted to wrapped text, and never to merged cells. */
function linesOf(text: string, width: number): number {
  return text.split('\n').reduce((lines, each) => lines + Math.max(1, Math.ceil(each.length / width)), 0);
}

/** Trailing `detail` columns stay off the paper, as they stay out of the PDF. */
function printedPart({ columns, rows, isSeries }: SheetTable): NonNullable<Sheet['print']> {
  const printed = columns.findLastIndex(({ detail }) => !detail) + 1;
  const skipped = isSeries ? Math.max(0, rows.length - SERIES_ROWS_PRINTED) : 0;
  const area = { columns: printed, firstRow: skipped > 0 ? skipped + 2 : 1, lastRow: rows.length + 1 };
  if (skipped > 0) return { area, note: `the last ${SERIES_ROWS_PRINTED} of the ${rows.length} rows in the file` };
  return {
    area,
    note: printed < columns.length ? `the first ${printed} of the ${columns.length} columns in the file` : undefined,
  };
}

function tableSheet(table: SheetTable, simulated: boolean): Sheet {
  const { title, columns, rows } = table;
  const wraps = columns.map((column) => column.kind === 'text' && column.long === true && !column.detail);
  const rowOf = (row: ReportValue[]): Row => {
    const cells = row.map((value, at) => cellOf(value, columns[at]));
    if (!wraps.includes(true)) return cells;
    const lines = Math.max(...row.map((value, at) => (wraps[at] ? linesOf(String(value ?? ''), SIZE.wrapped) : 1)));
    const tall = { alignVertical: 'top', height: Math.min(SIZE.tallest, SIZE.line * lines) } as const;
    return cells.map((cell, at) =>
      cell && typeof cell === 'object' ? { ...(cell as CellObject), ...tall, ...(wraps[at] && WRAPPED) } : cell,
    );
  };
  const headers = columns.map((column) =>
    column.kind === 'number' ? headed(column.header, column.unit) : column.header,
  );
  const widths = columns.map((column, at) => {
    const widest = rows.reduce((most, row) => Math.max(most, cellText(row[at], column).length), headers[at].length);
    return { width: Math.min(wraps[at] ? SIZE.wrapped : SIZE.widest, widest + 3) };
  });
  const headerRow = columns.map((column, at): Cell => ({
    ...textCell(headers[at]),
    ...HEADER,
    align: isNumeric(column) ? 'right' : 'left',
    ...(wraps[at] && { indent: 1 }),
  }));
  const label: Row = simulated ? [null, { ...textCell(SIMULATED), fontWeight: 'bold' }] : [];
  return {
    sheet: title,
    data: [[...headerRow, ...label], ...rows.map(rowOf)],
    print: printedPart(table),
    columns: widths,
    stickyRowsCount: 1,
  };
}

/** Merged across the summary's columns, from the one at `first`. */
function prose(text: string, style: CellObject = {}, first = 0): Row {
  const widths = SIZE.summary.slice(first);
  const lines = linesOf(
    text,
    widths.reduce((a, b) => a + b),
  );
  const spanning = {
    columnSpan: widths.length,
    wrap: true,
    alignVertical: 'top',
    height: Math.min(SIZE.tallest, SIZE.line * lines),
  } as const;
  return [{ ...textCell(text), ...spanning, ...style }];
}

function under(title: string, rows: Row[]): Row[] {
  return rows.length === 0 ? [] : [[], prose(title, HEADER), ...rows];
}

function blockRows(block: ReportBlock): Row[] {
  if (block.type === 'text')
    return under(
      block.title,
      block.paragraphs.map((text) => prose(text)),
    );
  if (block.type !== 'facts') return [];
  return under(
    block.title,
    block.facts.map(({ label, value }) => [
      { ...textCell(label), alignVertical: 'top' },
      ...(parseIso(value) === null ? prose(value, {}, 1) : [cellOf(value, { header: label, kind: 'date' })]),
    ]),
  );
}

function summarySheet(report: Report): Sheet {
  const { title, index, status, simulated, warnings, summary, unusual, figures, blocks } = report;
  const figureRows = figures.map(({ label, format, before, value, note }): Row => [
    textCell(headed(label, format.unit)),
    cellOf(before, format),
    cellOf(value, format),
    note === undefined ? null : { ...textCell(note), align: 'left', indent: 1 },
  ]);
  const figureHeaders = [
    'Key figures',
    ...(figures.at(0)?.isAlternative ? ['Without', 'With'] : ['Before', 'After']),
    '',
  ].map((text, at): Cell => ({
    ...textCell(text),
    ...HEADER,
    align: at === 0 ? 'left' : 'right',
  }));
  const data = [
    prose(title, { fontWeight: 'bold', fontSize: 15, height: 24 }),
    prose(`${index.name} (${index.id})`),
    prose(status),
    ...[...(simulated ? [SIMULATED] : []), ...warnings].map((text) =>
      prose(text, { fontWeight: 'bold', textColor: '#835400' }),
    ),
    ...under(
      'In short',
      summary.map((text) => prose(text)),
    ),
    ...under(
      'What is unusual',
      (unusual?.length === 0 ? [NOTHING_UNUSUAL] : (unusual ?? [])).map((text) => prose(text)),
    ),
    ...(figures.length > 0 ? [[], figureHeaders, ...figureRows] : []),
    ...blocks.flatMap(blockRows),
    ...under(
      'Notes on the sheets',
      blocks.flatMap(({ title: name, note }) => (note === undefined ? [] : [prose(`${name}: ${note}`)])),
    ),
    [],
    ...[basisOf(report, packageVersion()), NOT_OFFICIAL].map((text) => prose(text, { textColor: '#5a6575' })),
  ];
  return { sheet: 'Summary', data, columns: SIZE.summary.map((width) => ({ width })), showGridLines: false };
}

function tablesOf(blocks: readonly ReportBlock[]): SheetTable[] {
  const tables = blocks.flatMap((block) => {
    if (block.type !== 'diff') return block.type === 'table' ? [block] : [];
    return tableOf(block.title, block.lines, [
      { header: 'Change', ...TEXT, value: ({ change }) => change },
      { header: 'Line', ...SENTENCE, value: ({ text }) => text },
    ]);
  });
  return [
    ...tables,
    ...blocks.flatMap((block) =>
      block.type === 'lines' || block.type === 'bars'
        ? [{ ...chartTable(block), isSeries: block.type === 'lines' }]
        : [],
    ),
  ];
}

/** A sheet name must be unique, have at most 31 characters, and avoid certain punctuation. */
function named(sheets: readonly Sheet[]): Sheet[] {
  const taken = new Set<string>();
  return sheets.map((each, at) => {
    const plain = each.sheet
      .replace(/[\\/?*[\]:']/g, ' ')
      .slice(0, SIZE.sheetName)
      .trim();
    const sheet = taken.has(plain.toLowerCase()) ? `${plain.slice(0, SIZE.sheetName - 4)} ${at + 1}` : plain;
    taken.add(sheet.toLowerCase());
    return { ...each, sheet };
  });
}

function setupOf({ sheet, columns, print, stickyRowsCount }: Sheet): PrintSetup {
  const width = columns.slice(0, print?.area?.columns).reduce((sum, column) => sum + column.width, 0);
  return { ...print, sheet, isLandscape: width > SIZE.portrait, hasHeader: stickyRowsCount !== undefined };
}

/** The sentences and key figures, then a sheet for each table, and one for the numbers of each chart. */
export async function reportWorkbook(report: Report): Promise<Uint8Array> {
  const { default: writeExcelFile } = await import('write-excel-file/node');
  const sheets = [summarySheet(report), ...tablesOf(report.blocks).map((table) => tableSheet(table, report.simulated))];
  const { printing } = await import('./print-setup.ts');
  const all = named(sheets);
  const label = report.simulated ? SIMULATED : '';
  const footer = `${report.index.id} · ${report.title}`;
  return writeExcelFile(all, {
    fontFamily: 'Calibri',
    fontSize: 11,
    features: [printing(all.map(setupOf), label, footer)],
  }).toBuffer();
}
