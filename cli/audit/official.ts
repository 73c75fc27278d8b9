import { type Day, iso } from '../../core/dates/day.ts';
import { Failure } from '../../core/failure.ts';
import { csvText } from '../../data/csv.ts';
import type { Kept } from '../../service/audit/official.ts';
import type { IwbCommand } from '../command.ts';
import { byOption, numberArgument, reportOption, type ReportPath, workspaceOption } from '../options.ts';
import { outputReport } from '../output.ts';
import { runInWorkspace } from '../with-run.ts';

const HEADER = 'run index from to revision status replaces replaced_by time who product_version reason basis'.split(
  ' ',
);

export function printKept({ run, isNew, correction }: Kept, asked?: Day): void {
  const { number, index, revision, replaces } = run;
  console.error(
    `note: This ${isNew ? 'is now' : 'was already'} official run ${number}, of ${run.basis === 'restart' ? 'a restart of ' : ''}${index} on revision ${revision}.`,
  );
  if (asked !== undefined && iso(asked) > run.to)
    console.error(`note: The official run ends on ${run.to}. A later day without prices has no official level.`);
  if (correction.length > 0)
    console.error(
      `warning: It corrects official run ${replaces ?? ''}, which is kept. ${correction.join(' ')} "iwb correction ${replaces ?? ''}" has the notice.`,
    );
}

async function printOfficial(number: number | undefined, { workspace }: { workspace: string }): Promise<void> {
  const { listOfficialRuns, officialView } = await import('../../service/audit/views.ts');
  const { resultCsv } = await import('../../service/runs/run-files.ts');
  const text = await runInWorkspace(workspace, (session, progress) => {
    if (number !== undefined) {
      const { levels, decimals, basis, index, from } = officialView(session, number, progress);
      if (basis === 'restart')
        console.error(`note: This run restarts ${index} on ${from}: these are not the index's levels.`);
      const rows = levels.map(({ date, level, unrounded }) => [date, level.toFixed(decimals), unrounded]);
      return resultCsv(['date', 'level', 'unrounded'], rows, session.workspace.simulated);
    }
    const rows = listOfficialRuns(session, undefined, progress).map((run) => [
      ...[run.number, run.index, run.from, run.to, run.revision, run.status, run.replaces, run.replacedBy],
      ...[run.time, run.who, run.productVersion, run.reason, run.basis],
    ]);
    return csvText(HEADER, rows);
  });
  process.stdout.write(text);
}

export function addOfficial(program: IwbCommand): void {
  program
    .command('official')
    .description('list the official runs, or print the levels of one; iwb run --official records one')
    .addArgument(numberArgument('an official run').argOptional())
    .addOption(workspaceOption())
    .addExamples('iwb official -w bonds.iwb', 'iwb official 2 -w bonds.iwb')
    .action(printOfficial);
}

interface CorrectionOptions {
  workspace: string;
  out?: ReportPath;
  keep?: true;
  reason?: string;
  by?: string;
}

async function correction(number: number, { workspace, out, keep, reason, by }: CorrectionOptions): Promise<void> {
  if (!keep && (reason ?? by) !== undefined)
    throw new Failure('bad-usage', '--reason and --by need --keep.', 'Add --keep.');
  const { correctOfficialRun } = await import('../../service/audit/official.ts');
  const { officialView } = await import('../../service/audit/views.ts');

  const { notice } = await runInWorkspace(workspace, (session, progress) => {
    if (keep)
      printKept({ ...correctOfficialRun(session, { number, reason: reason ?? '', by }, progress), correction: [] });
    return officialView(session, number, progress);
  });
  if (!notice) {
    console.error(`Official run ${number} needs no correction: its levels have not changed.`);
    return;
  }
  for (const sentence of notice.summary) console.error(sentence);
  for (const block of notice.blocks)
    if (block.type === 'table' && !block.main) {
      for (const row of block.rows) console.error(`  ${row.filter((cell) => cell !== null).join(' | ')}`);
      if (block.note) console.error(`note: ${block.note}`);
    }
  await outputReport(notice, out);
}

export function addCorrection(program: IwbCommand): void {
  program
    .command('correction')
    .description('show how later data or a later version changes an official run: the days, the size and the cause')
    .addArgument(numberArgument('an official run'))
    .addOption(workspaceOption())
    .addOption(reportOption('write the draft correction notice'))
    .option('--keep', 'record the corrected run as official; the original is kept too')
    .option('--reason <text>', 'the reason for the correction; required with --keep')
    .addOption(byOption())
    .addExamples(
      'iwb correction 1 -w bonds.iwb',
      'iwb correction 1 -w bonds.iwb --keep --reason "A wrong close" --out notice.pdf',
    )
    .action(correction);
}
