import type { Command } from 'commander';
import { counted } from '../../core/words.ts';
import { csvText } from '../../data/csv.ts';
import type { UndoOutcome } from '../../data/store/undo.ts';
import { examples, workspaceOption } from '../options.ts';
import { withProgress } from '../progress.ts';
import { parseRevision } from '../revision.ts';

const HEADER = 'revision kind time who summary reason added changed removed skipped undone_by'.split(' ');

export function addHistory(program: Command): void {
  program
    .command('history')
    .description("list the workspace's revisions: each import, edit, undo and decision")
    .addOption(workspaceOption())
    .addHelpText('after', examples('iwb history -w bonds.iwb'))
    .action(async ({ workspace }: { workspace: string }) => {
      const { withSession } = await import('../../service/session.ts');
      const { listRevisions } = await import('../../service/tables/history.ts');
      const rows = (await withSession(workspace, listRevisions)).map((revision) => {
        const { number, kind, time, who, summary, reason, added, changed, removed, skipped, undoneBy } = revision;
        return [number, kind, time, who, summary, reason, added, changed, removed, skipped, undoneBy];
      });
      process.stdout.write(csvText(HEADER, rows));
    });
}

function printUndo(undone: number, { revision, changes, kept }: UndoOutcome): void {
  console.log(`Revision ${revision} undoes revision ${undone}.`);
  for (const { table, added, changed, removed } of changes)
    console.log(`  ${table}: ${counted(removed, 'row')} removed, ${(added + changed).toLocaleString('en')} restored`);
  const left = changes.reduce((sum, { unchanged }) => sum + unchanged, 0);
  if (left === 0) return;
  console.error(`warning: ${counted(left, 'row was', 'rows were')} changed since, and left alone:`);
  for (const { table, key, changedBy } of kept) console.error(`  ${table} ${key}: changed by revision ${changedBy}`);
  if (left > kept.length) console.error(`  and ${counted(left - kept.length, 'other')}`);
}

export function addUndo(program: Command): void {
  program
    .command('undo')
    .description('take back an import or an edit, as a new revision')
    .argument('<revision>', 'its number in iwb history', parseRevision)
    .addOption(workspaceOption())
    .requiredOption('--reason <text>', 'why, for the history')
    .addHelpText('after', examples('iwb undo 4 -w bonds.iwb --reason "Prices were for the wrong day"'))
    .action(async (revision: number, { workspace, reason }: { workspace: string; reason: string }) => {
      const { withSession } = await import('../../service/session.ts');
      const { undoRevision } = await import('../../service/tables/history.ts');
      const outcome = await withSession(workspace, (session) =>
        withProgress((progress) => undoRevision(session, { revision, reason }, progress)),
      );
      printUndo(revision, outcome);
    });
}
