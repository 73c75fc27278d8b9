import { csvRows } from '../support/csv-rows.ts';

/** The largest gap between two CSV texts in the peer's numeric columns, relative where a value is above 1. Throws past the tolerance. */
export function largestGap(ours: string, peers: string, tolerance: number): number {
  const [actual, expected] = [csvRows(ours), csvRows(peers)];
  if (expected.length === 0 || actual.length !== expected.length)
    throw new Error(`iwb gave ${actual.length} rows, and its peer ${expected.length}.`);
  let largest = 0;
  for (const [at, row] of expected.entries()) {
    for (const [column, wanted] of Object.entries(row)) {
      const got = actual[at][column];
      if (got === wanted && got !== '') continue;
      const gap = Math.abs(Number(got || NaN) - Number(wanted || NaN)) / Math.max(1, Math.abs(Number(wanted)));
      if (!(gap <= tolerance)) throw new Error(`Row ${at + 1}, ${column}: iwb gave ${got}, and its peer ${wanted}.`);
      largest = Math.max(largest, gap);
    }
  }
  return largest;
}
