import { isAscii } from 'node:buffer';
import { join } from 'node:path';
import { BYTE_ORDER_MARK, csvText, type CsvValue } from '../data/csv.ts';
import { writeWhole } from '../data/whole-files.ts';
import type { Report } from '../service/reports/report.ts';
import type { ReportPath } from './options.ts';

/** How the running command writes CSV files. By default they have no byte-order mark, as scripts expect. */
const encoding = { bom: false, hasAdvised: false };

/** Applies `--bom` to a command that is about to run. Without `--out`, its result is what it prints. */
export function startOutput(bom: boolean, { out }: { out?: unknown }): void {
  Object.assign(encoding, { bom, hasAdvised: false });
  if (bom && out === undefined && !process.stdout.isTTY) process.stdout.write(BYTE_ORDER_MARK);
}

export const wantsBom = (): boolean => encoding.bom;

function encoded(name: string, content: string | Uint8Array): string | Uint8Array {
  if (!name.toLowerCase().endsWith('.csv')) return content;
  const mayAdvise = process.stderr.isTTY && !encoding.hasAdvised;
  if (!encoding.bom && !mayAdvise) return content;
  const [bytes, mark] = [Buffer.from(content), Buffer.from(BYTE_ORDER_MARK)];
  if (bytes.subarray(0, mark.length).equals(mark)) return content;
  if (encoding.bom) return Buffer.concat([mark, bytes]);
  if (!isAscii(bytes)) {
    console.error(`note: ${name} has letters that Excel will garble. For Excel, add --bom.`);
    encoding.hasAdvised = true;
  }
  return content;
}

export function printCsv<Item>(
  header: readonly string[],
  items: readonly Item[],
  row: (item: Item) => CsvValue[],
): void {
  process.stdout.write(csvText(header, items.map(row)));
}

export function writeFiles(folder: string, files: Record<string, string | Uint8Array>): void {
  writeWhole(
    Object.fromEntries(Object.entries(files).map(([name, content]) => [join(folder, name), encoded(name, content)])),
  );
}

/** Writes a report to the file given with `--out`, or without one prints it as CSV. */
export async function outputReport(report: Report, out: ReportPath | undefined): Promise<void> {
  const { reportCsv } = await import('../service/reports/report-csv.ts');
  const { reportFile } = await import('../service/reports/report-file.ts');
  if (out) writeWhole({ [out.path]: await reportFile(report, out.format) });
  else process.stdout.write(reportCsv(report));
}
