import { closeSync, existsSync, openSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import type { TableName } from '../../core/market/rows.ts';
import type { Progress } from '../../core/progress.ts';
import { BYTE_ORDER_MARK, csvLine } from '../../data/csv.ts';
import { SIMULATED_MARK } from '../../data/import/formats/file-names.ts';
import { columnsOf } from '../../data/sqlite/cells.ts';
import type { Selection } from '../../data/store/selection.ts';
import { TABLE_NAMES } from '../../data/tables.ts';
import { makeWhole, removeFile } from '../../data/whole-files.ts';
import type { Session } from '../session.ts';
import type { RowFilter } from './browse.ts';
import { templateOf } from './templates.ts';

const ROWS_AT_A_TIME = 20_000;
const SIMULATED_NOTE = Buffer.from(
  'These tables hold simulated data. Imported with this file, they keep that label.\n',
);

interface Encoding {
  /** Starts each file with a byte-order mark, for Excel. */
  bom?: boolean | undefined;
}

export interface ExportRequest extends Encoding {
  folder: string;
  table?: TableName | undefined;
  revision?: number | undefined;
}

export interface Exported {
  revision: number;
  simulated: boolean;
  files: { path: string; rows: number }[];
}

function* csvChunks(table: TableName, selection: Selection, { bom }: Encoding, progress: Progress): Generator<Buffer> {
  const columns = columnsOf(table);
  yield Buffer.from((bom ? BYTE_ORDER_MARK : '') + templateOf(table));
  for (let offset = 0; offset < selection.size; offset += ROWS_AT_A_TIME) {
    progress(`Exporting ${table}`, offset, selection.size);
    const rows = selection.page(offset, ROWS_AT_A_TIME);
    yield Buffer.from(rows.map(({ cells }) => csvLine(columns.map((column) => cells[column]))).join(''));
  }
}

function csvBytes(table: TableName, selection: Selection, encoding: Encoding, progress: Progress): Buffer {
  return Buffer.concat([...csvChunks(table, selection, encoding, progress)]);
}

function writeChunks(path: string, chunks: Iterable<Buffer>): void {
  const file = openSync(path, 'w');
  try {
    for (const chunk of chunks) writeFileSync(file, chunk);
  } finally {
    closeSync(file);
  }
}

/** Writes the clean tables to a folder. An empty table is left out, unless it is asked for or an old file has its name. */
export function exportTables({ workspace }: Session, request: ExportRequest, progress: Progress): Exported {
  const revision =
    request.revision === undefined ? workspace.revision : workspace.log.revision(request.revision).number;
  const tables = (request.table ? [request.table] : TABLE_NAMES).flatMap((table) => {
    const path = join(request.folder, `${table}.csv`);
    const selection = workspace.tables.select({ table, revision });
    if (selection.size === 0 && !request.table && !existsSync(path)) return [];
    const make = (to: string): void => writeChunks(to, csvChunks(table, selection, request, progress));
    return { path, make, rows: selection.size };
  });
  const mark = { path: join(request.folder, SIMULATED_MARK), make: (to: string) => writeFileSync(to, SIMULATED_NOTE) };
  // New tables beside old ones would import without complaint, and so would simulated ones without their label.
  makeWhole([...(workspace.simulated ? [mark] : []), ...tables]);
  if (!workspace.simulated && !request.table) removeFile(mark.path);
  return { revision, simulated: workspace.simulated, files: tables.map(({ path, rows }) => ({ path, rows })) };
}

/** The rows that pass a filter, as a clean table. */
export function tableCsv(
  { workspace }: Session,
  { bom, ...filter }: RowFilter & Encoding,
  progress: Progress,
): Uint8Array {
  return csvBytes(
    filter.table,
    workspace.tables.select({ ...filter, revision: workspace.revision }),
    { bom },
    progress,
  );
}

/** Every table that has rows, all at one revision, whatever is written meanwhile. */
export function tablesZip(
  { workspace }: Session,
  encoding: Encoding,
  progress: Progress,
): { revision: number; zip: Uint8Array } {
  const { revision } = workspace;
  const files = TABLE_NAMES.flatMap((table) => {
    const selection = workspace.tables.select({ table, revision });
    return selection.size > 0 ? [[`${table}.csv`, csvBytes(table, selection, encoding, progress)] as const] : [];
  });
  const zip = zipSync(
    { ...Object.fromEntries(files), ...(workspace.simulated && { [SIMULATED_MARK]: SIMULATED_NOTE }) },
    { level: 1 },
  );
  return { revision, zip };
}
