import { createHash } from 'node:crypto';
import { type Progress, silent } from '../../core/progress.ts';
import { delimitedSheet } from '../../data/reading/formats/delimited.ts';
import { readSheet } from '../../data/reading/read-sheet.ts';
import { Reading } from '../../data/reading/reading.ts';
import type { InputFile } from '../../data/reading/sheet.ts';
import type { Session } from '../session.ts';
import { type ImportReport, obstacleIn, sheetReport } from './report.ts';

export interface ImportRequest {
  files: readonly InputFile[];
  /** Marks the sources as simulated data. */
  simulated?: boolean;
  skipBadRows?: boolean;
}

/** All or nothing: a fault in any file is a `Failure`, and leaves the workspace as it was. */
export async function importFiles(
  { workspace }: Session,
  request: ImportRequest,
  progress: Progress = silent,
): Promise<ImportReport> {
  const { simulated, skipBadRows = false } = request;
  const readings = request.files.map(
    ({ name, bytes }) => new Reading(name, delimitedSheet(new TextDecoder().decode(bytes)), {}),
  );
  readings.forEach(readSheet);
  const files = readings.map(({ label, batches }, at) => ({
    name: label,
    sha256: createHash('sha256').update(request.files[at].bytes).digest('hex'),
    simulated,
    batches,
  }));
  const isClear = readings.every(({ question, refusal, badRows }) => !question && !refusal && badRows.length === 0);
  const outcome = isClear ? workspace.commit(files, { progress }) : workspace.preview(files, { progress });
  const report = {
    revision: outcome.revision,
    sheets: readings.map((reading) => sheetReport(reading, outcome)),
    notes: [],
    gaps: [],
  };
  const obstacle = obstacleIn(report, skipBadRows);
  if (obstacle) throw obstacle;
  return report;
}
