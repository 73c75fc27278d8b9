import { BYTE_ORDER_MARK } from '../../data/csv.ts';
import { reportCsv } from './report-csv.ts';
import { reportPdf } from './report-pdf.ts';
import { reportWorkbook } from './report-workbook.ts';
import type { Report, ReportFormat } from './report.ts';

export async function reportFile(report: Report, format: ReportFormat): Promise<Uint8Array> {
  if (format === 'pdf') return reportPdf(report);
  if (format === 'xlsx') return reportWorkbook(report);
  const text = reportCsv(report);
  return new TextEncoder().encode(/\P{ASCII}/u.test(text) ? BYTE_ORDER_MARK + text : text);
}
