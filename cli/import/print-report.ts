import { counted, someOf } from '../../core/words.ts';
import { type Change, changesRows } from '../../data/store/log.ts';
import {
  describeBadRows,
  describeFindings,
  hasErrors,
  type ImportReport,
  labelsOfEach,
  type SheetReport,
} from '../../service/import/report.ts';

/** More sheets than this from one publisher are reported as one. */
const SHEETS_LISTED = 8;
const NOTES_LISTED = 20;

/** The changes to one table. */
function describe(changes: readonly Change[]): string {
  const effects = (['added', 'changed', 'removed', 'unchanged'] as const).flatMap((effect) => {
    const count = changes.reduce((sum, change) => sum + change[effect], 0);
    return count > 0 ? `${count.toLocaleString('en')} ${effect}` : [];
  });
  return `${changes[0].table}: ${effects.join(', ') || 'no rows'}`;
}

function groupsOf(sheets: readonly SheetReport[]): SheetReport[][] {
  const bySource = Map.groupBy(sheets, (sheet) => sheet.proposal.source ?? sheet);
  return [...bySource.values()].flatMap((alike) =>
    alike.length > SHEETS_LISTED ? [alike] : alike.map((one) => [one]),
  );
}

function describeSheets(alike: readonly SheetReport[]): string {
  const [{ label, proposal }] = alike;
  const origin = proposal.source ?? proposal.kind;
  const which =
    alike.length === 1 ? label : `${counted(alike.length, 'sheet')}, from ${label} to ${alike.at(-1)?.label}`;
  const changes = Map.groupBy(
    alike.flatMap((sheet) => sheet.changes),
    ({ table }) => table,
  );
  const notes = Array.from(
    labelsOfEach(alike, (sheet) => sheet.notes),
    ([note, labels]) => (labels.length === alike.length ? note : `${someOf(labels, 1)}: ${note}`),
  );
  if (alike.length > 1 && notes.length > NOTES_LISTED)
    notes.push(`And ${counted(notes.splice(NOTES_LISTED).length, 'more note')}, which the import's history keeps.`);
  if (alike.some(({ offers }) => offers.includes('keep')))
    notes.push('To keep an ignored column as an attribute, for rules and grids, add --keep "HEADER".');
  const title = origin === null ? which : `${which} (${origin})`;
  return [title, ...Array.from(changes.values(), describe), ...notes].join('\n  ');
}

function conclusion({ revision, sheets, findings }: ImportReport, dryRun: boolean): string {
  if (dryRun) return 'This was a dry run: nothing was written.';
  if (revision === null) return 'Nothing changed: the workspace already holds all that was read.';
  const rows = sheets
    .flatMap(({ changes }) => changes.filter(changesRows))
    .reduce((sum, { added, changed }) => sum + added + changed, 0);
  const warning = hasErrors(findings)
    ? ` Some are almost surely wrong, as listed above: iwb undo ${revision} reverses the import.`
    : '';
  return `Imported ${counted(rows, 'row')} as revision ${revision}.${warning}`;
}

/** Prints what was read to standard output, and warnings to standard error. */
export function printReport(
  report: ImportReport,
  { dryRun, skipBadRows }: { dryRun: boolean; skipBadRows: boolean },
): void {
  for (const group of report.findings) console.error(`warning: ${describeFindings(group).join('\n')}`);
  for (const alike of groupsOf(report.sheets)) {
    console.log(describeSheets(alike));
    for (const [warning, labels] of labelsOfEach(alike, ({ warnings }) => warnings))
      console.error(`warning: ${someOf(labels, 1)}: ${warning}`);
    for (const sheet of skipBadRows ? alike.filter(({ badRowCount }) => badRowCount > 0) : [])
      console.error(
        `warning: ${sheet.label}: skipped ${counted(sheet.badRowCount, 'bad row')}.\n${describeBadRows(sheet).join('\n')}`,
      );
  }
  for (const note of report.notes) console.log(note);
  for (const warning of [...report.warnings, ...report.gaps]) console.error(`warning: ${warning}`);
  console.log(conclusion(report, dryRun));
}
