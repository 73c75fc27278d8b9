import type { Cell } from 'write-excel-file/node';
import { parseIso } from '../../../core/dates/day.ts';
import type { CsvValue } from '../../../data/csv.ts';
import type { Table } from './table.ts';

const DATE_COLUMN = /(^|_)date$/;
const AMOUNT_COLUMN = /(^|_)(quantity|cash)$|^market_value$/;
const WIDEST = 60;
const NUMBER_WIDTH = 12;

function cellOf(value: CsvValue, column: string): Cell {
  if (value === null || value === undefined || value === '' || Number.isNaN(value)) return null;
  if (typeof value === 'number' && AMOUNT_COLUMN.test(column)) return { value, format: '#,##0.00' };
  const isDate = typeof value === 'string' && DATE_COLUMN.test(column) && parseIso(value) !== null;
  return isDate ? { value: new Date(value), format: 'yyyy-mm-dd' } : value;
}

function widthOf(value: CsvValue, column: string): number {
  if (typeof value !== 'number') return String(value ?? '').length;
  return AMOUNT_COLUMN.test(column) ? Math.ceil((value.toFixed(2).length * 4) / 3) : NUMBER_WIDTH;
}

/** Noon on 1 January 2000, as a zip file writes a time and a date. */
const FIXED_TIME = ((12 << 11) | (((20 << 9) | (1 << 5) | 1) << 16)) >>> 0;
const END_RECORD_BYTES = 22;

/**
 * The writer stamps each part of the zip file with the time, in its own header and in the directory. Both are overwritten,
 * at the offsets of sections 4.3.7, 4.3.12 and 4.3.16 of the zip format.
 */
function withoutClock(zip: Buffer): Uint8Array {
  const end = zip.length - END_RECORD_BYTES;
  for (let entry = zip.readUInt32LE(end + 16); entry < end;) {
    zip.writeUInt32LE(FIXED_TIME, entry + 12);
    zip.writeUInt32LE(FIXED_TIME, zip.readUInt32LE(entry + 42) + 10);
    entry += 46 + zip.readUInt16LE(entry + 28) + zip.readUInt16LE(entry + 30) + zip.readUInt16LE(entry + 32);
  }
  return zip;
}

/** One sheet for each table. The same tables always give the same bytes. */
export async function workbookOf(tables: Readonly<Record<string, Table>>, simulated: boolean): Promise<Uint8Array> {
  const { default: writeExcelFile } = await import('write-excel-file/node');
  const sheets = Object.entries(tables).map(([sheet, table]) => {
    const header = simulated ? [...table.header, 'data'] : table.header;
    const rows = simulated ? table.rows.map((row) => [...row, 'simulated']) : table.rows;
    const columns = header.map((column, at) => ({
      width:
        2 +
        Math.min(
          WIDEST,
          rows.reduce((most, row) => Math.max(most, widthOf(row[at], column)), column.length),
        ),
    }));
    const data = [
      header.map((value): Cell => ({ value, fontWeight: 'bold' })),
      ...rows.map((row) => row.map((value, at) => cellOf(value, header[at]))),
    ];
    return { sheet, data, columns, stickyRowsCount: 1 };
  });
  return withoutClock(await writeExcelFile(sheets, { fontFamily: 'Calibri', fontSize: 11 }).toBuffer());
}
