import { iso } from '../../core/dates/day.ts';
import { Failure } from '../../core/failure.ts';
import { type Progress, silent } from '../../core/progress.ts';
import type { GivenFile } from '../../data/import/formats/content.ts';
import { mappingOf } from '../../data/import/mapping/mappings.ts';
import { shortfalls } from '../../data/import/merge/gaps.ts';
import { mergeAcrossFiles } from '../../data/import/merge/merge.ts';
import { readFiles, type ReadOptions } from '../../data/import/read-files.ts';
import { Securities } from '../../data/import/securities.ts';
import type { SheetLoad } from '../../data/import/sheet-load.ts';
import { unusedChoices } from '../../data/import/unused-choices.ts';
import { release } from '../../data/long-columns.ts';
import type { ImportOptions } from '../../data/store/import.ts';
import { type FindingGroup, findingsOf } from '../checks/findings.ts';
import type { Session } from '../session.ts';
import { CheckThread, deservesThread } from './check-thread.ts';
import { blockingFailure, hasErrors, type ImportReport, sheetReport } from './report.ts';
import { savedMappings } from './saved-mappings.ts';
import { type ImportRecord, latestOf, storedIn } from './stored.ts';

export interface ImportRequest extends ReadOptions {
  files: readonly GivenFile[];
  /** Marks the sources as simulated data. */
  simulated?: boolean;
  /** Leave the bad rows out, and keep them with their reasons. */
  skipBadRows?: boolean;
  /** Store nothing if the data checks find an error in the new rows. */
  strict?: boolean | undefined;
}

function recordOf(loads: readonly SheetLoad[], notes: string[], findings: FindingGroup[]): ImportRecord {
  return {
    findings,
    sheets: loads.map(({ label, proposal, ...said }) => ({
      label,
      source: proposal.source,
      notes: [...said.notes],
      warnings: [...said.warnings],
    })),
    notes,
    issuance: latestOf(loads.flatMap(({ issuance }) => issuance.filter(({ type }) => type !== 'outstanding'))),
    issueDates: Object.fromEntries(
      loads.flatMap(({ issueDates }) => [...issueDates].map(([id, day]) => [id, iso(day)])),
    ),
  };
}

/** The store has its own copy by then, and the largest imports have no room for both. */
function releasePrices(loads: readonly SheetLoad[]): void {
  for (const { table, columns } of loads.flatMap(({ batches }) => batches))
    if (table === 'prices')
      for (const column of Object.values(columns)) if (column instanceof Float64Array) release(column);
}

async function importOrPreview(
  session: Session,
  request: ImportRequest,
  progress: Progress,
  writes: boolean,
  thread?: CheckThread,
): Promise<ImportReport> {
  const { workspace } = session;
  const { simulated = false, skipBadRows = false } = request;
  const stored = storedIn(workspace);
  const securities = new Securities(stored.market);
  const mappings = [...(request.mappings ?? []), ...savedMappings(session)];
  const options = { ...request, mappings };
  const { loads, hashes, notes, simulatedFolders } = await readFiles(request.files, options, securities, progress);
  if (loads.length === 0)
    throw new Failure(
      'bad-input',
      ['There is no table to import.', ...notes].join(' '),
      'Give CSV, TSV, xlsx, xls, XML or JSON files, or a zip or gzip of those.',
    );

  for (const load of loads)
    for (const warning of unusedChoices(request.sheetChoices?.[load.label] ?? {}, [load])) load.warnings.add(warning);
  const warnings = unusedChoices(request.choices ?? {}, loads);
  mergeAcrossFiles(loads, stored);
  const isSimulated = (file: string): boolean => simulated || simulatedFolders.includes(file.replace(/[^/]*$/, ''));
  const files = loads
    .filter(({ batches, badRows }) => batches.length + badRows.length > 0)
    .map(({ label, file, batches }) => ({
      name: label,
      sha256: hashes.get(file) ?? null,
      simulated: isSimulated(file),
      batches,
    }));
  const isClear = loads.every(
    ({ question, refusal, badRows }) => !question && !refusal && (skipBadRows || badRows.length === 0),
  );
  const findings: FindingGroup[] = [];
  const gaps: string[] = [];
  const review: ImportOptions['review'] = ({ change, fileOf, problems }) => {
    const lacking = shortfalls(loads, stored, problems);
    notes.push(...lacking.defaults);
    gaps.push(...lacking.gaps);
    if (!change) return false;
    findings.push(...((change.prices && thread?.findings(progress)) ?? findingsOf(change, fileOf, progress)));
    return !(request.strict && hasErrors(findings));
  };
  const skipped = writes && isClear ? loads.flatMap((load) => load.skippedRows()) : [];
  const toSave = loads.map((load) => (load.proposal.source === null ? mappingOf(load, load.label) : null));
  for (const { sheet } of loads) sheet.release?.();
  const common = { loaded: stored, afterCopy: () => releasePrices(loads), review, progress };
  const outcome =
    writes && isClear
      ? workspace.commit(files, {
          skipBadRows,
          skipped,
          report: recordOf(loads, notes, findings),
          earlyReview: thread,
          ...common,
        })
      : workspace.preview(files, common);
  const sheets = loads.map((load, at) => sheetReport(load, outcome, toSave[at]));
  const areSimulated = loads.every(({ file }) => isSimulated(file));
  return { revision: outcome.revision, findings, sheets, simulated: areSimulated, notes, warnings, gaps };
}

/** Reports what an import would do and what would stop it. Nothing is written. */
export function previewImport(
  session: Session,
  request: ImportRequest,
  progress: Progress = silent,
): Promise<ImportReport> {
  return importOrPreview(session, request, progress, false);
}

/** All or nothing: a bad row, an open question or a damaged file is a `Failure`, and leaves the workspace as it was. */
export async function importFiles(
  session: Session,
  request: ImportRequest,
  progress: Progress = silent,
): Promise<ImportReport> {
  const thread = session.workspace.revision === 0 && deservesThread(request.files) ? new CheckThread() : undefined;
  const report = await importOrPreview(session, request, progress, true, thread).finally(() => thread?.close());
  const failure = blockingFailure(report, request);
  if (failure) throw failure;
  return report;
}
