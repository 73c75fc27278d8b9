import { Argument, Option } from 'commander';
import type { TableName } from '../../core/market/rows.ts';
import { counted } from '../../core/words.ts';
import { TABLE_NAMES } from '../../data/tables.ts';
import type { IwbCommand } from '../command.ts';
import { parseRevision, workspaceOption } from '../options.ts';
import { wantsBom } from '../output.ts';
import { runInWorkspace } from '../with-run.ts';

interface Options {
  workspace: string;
  out: string;
  table?: TableName;
  revision?: number;
}

export function addExport(program: IwbCommand): void {
  program
    .command('export')
    .description("write the workspace's data as clean CSV tables")
    .addOption(workspaceOption())
    .requiredOption('--out <folder>', 'where to write one file for each table')
    .addOption(new Option('--table <table>', 'only this table').choices(TABLE_NAMES))
    .option('--revision <number>', 'export the data as of this revision', parseRevision)
    .addExamples(
      'iwb export -w bonds.iwb --out tables',
      'iwb export -w bonds.iwb --out before --table prices --revision 3',
    )
    .action(async ({ workspace, out, table, revision }: Options) => {
      const { exportTables } = await import('../../service/tables/export.ts');
      const { files, simulated } = await runInWorkspace(workspace, (session, progress) =>
        exportTables(session, { folder: out, table, revision, bom: wantsBom() }, progress),
      );
      for (const { path, rows } of files) console.log(`${path}: ${counted(rows, 'row')}`);
      if (files.length === 0) console.error('warning: The workspace has no rows, so no file was written.');
      if (simulated) console.error('warning: This workspace holds simulated data.');
    });
}

export function addTemplate(program: IwbCommand): void {
  program
    .command('template')
    .description("print a table's header, to fill in and import")
    .addArgument(new Argument('<table>').choices(TABLE_NAMES))
    .addExamples('iwb template bonds > bonds.csv')
    .action(async (table: TableName) => {
      const { templateNotes, templateOf } = await import('../../service/tables/templates.ts');
      process.stdout.write(templateOf(table));
      console.error(templateNotes(table).join('\n'));
    });
}
