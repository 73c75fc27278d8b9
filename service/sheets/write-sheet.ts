import type { Cell } from 'write-excel-file/node';
import { parseIso } from '../../core/dates/day.ts';
import { BYTE_ORDER_MARK, csvText } from '../../data/csv.ts';
import type { Session } from '../session.ts';
import type { Sheet, SheetRequest, SheetValue } from './sheet.ts';

const ROWS_MEASURED = 300;

function excelCell(value: SheetValue, { kind, decimals = 0 }: Sheet['columns'][number]): Cell {
  if (typeof value === 'number') return { value, format: decimals > 0 ? `#,##0.${'0'.repeat(decimals)}` : '#,##0' };
  const isDate = kind === 'date' && value !== null && parseIso(value) !== null;
  return isDate ? { value: new Date(value), format: 'yyyy-mm-dd' } : value;
}

async function workbook({ columns, rows }: Sheet): Promise<Uint8Array> {
  const { default: writeExcelFile } = await import('write-excel-file/node');
  const headers = columns.map(({ header, kind }): Cell => ({
    value: header,
    fontWeight: 'bold',
    align: kind === 'text' ? 'left' : 'right',
  }));
  const cells = rows.map((row) => row.map((value, at) => excelCell(value, columns[at])));
  const widths = columns.map(({ header }, at) => {
    const lengths = rows.slice(0, ROWS_MEASURED).map((row) => String(row[at] ?? '').length);
    return { width: Math.min(60, Math.max(header.length, ...lengths) + 6) };
  });
  return writeExcelFile([headers, ...cells], { columns: widths, stickyRowsCount: 1 }).toBuffer();
}

export async function writeSheet(_session: Session, sheet: SheetRequest): Promise<Uint8Array> {
  if (sheet.format === 'xlsx') return workbook(sheet);
  const headers = sheet.columns.map(({ header }) => header);
  return new TextEncoder().encode(BYTE_ORDER_MARK + csvText(headers, sheet.rows));
}
