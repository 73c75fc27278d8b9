import { Option } from 'commander';
import type { Day } from '../../core/dates/day.ts';
import type { IwbCommand } from '../command.ts';
import { dayOption, tableFormatOption } from '../options.ts';
import { writeFiles } from '../output.ts';
import { withProgress } from '../progress.ts';
import { runCommand, type RunOptions, withRun } from '../with-run.ts';

const TABLES = ['statistics', 'levels'] as const;

interface Options extends RunOptions {
  by?: string;
  bands?: string;
  since?: Day;
  show: (typeof TABLES)[number];
  format: 'csv' | 'json';
  out?: string;
}

async function split(index: string, options: Options): Promise<void> {
  const { runSince } = await import('../../core/run/since.ts');
  const { splitRun, subIndexTables } = await import('../../service/analysis/sub-indices.ts');
  const { tableText } = await import('../../service/backtests/result-files.ts');
  await withRun(index, options, async ({ session, calculate }) => {
    const run = runSince((await calculate()).run, options.since);
    const view = await withProgress((progress) => splitRun(run, options, progress));
    for (const text of view.warnings) console.error(`warning: ${text}`);
    const tables = subIndexTables(view);
    const { out, format, show } = options;
    const textOf = (table: Options['show']): string => tableText(tables[table], format, session.workspace.simulated);
    if (out === undefined) process.stdout.write(textOf(show));
    else writeFiles(out, Object.fromEntries(TABLES.map((table) => [`${table}.${format}`, textOf(table)])));
  });
}

export function addSubIndices(program: IwbCommand): void {
  runCommand(program, 'sub-indices')
    .description("split an index by a field or into bands, and give each part's levels and statistics")
    .option('--by <field>', 'term, rating, sector, country, an attribute or any other field')
    .option('--bands <bounds>', 'years of term, the lowest grades of rating bands, or bounds of a number, with commas')
    .addOption(dayOption('since', 'the day on which the parts start at 100, if later than the start of the run'))
    .addOption(
      new Option('--show <table>', 'the table to print').choices(TABLES).default('statistics').conflicts('out'),
    )
    .addOption(tableFormatOption())
    .option('--out <folder>', 'write both tables there')
    .addExamples(
      'iwb sub-indices SOLCAUTR -w bonds.iwb --by term --bands "5,10"',
      'iwb sub-indices SOLCAUTR -w bonds.iwb --by rating --bands "AA-,A-" --show levels',
    )
    .action(split);
}
