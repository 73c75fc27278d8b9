import type { Report } from './report.ts';

export function reportWorkbook(report: Report): Promise<Uint8Array> {
  return Promise.resolve(new TextEncoder().encode(report.title));
}
