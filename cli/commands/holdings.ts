import { Option } from 'commander';
import { type Day, iso } from '../../core/dates/day.ts';
import type { HoldingsOptions } from '../../service/holdings/result-tables.ts';
import type { IwbCommand } from '../command.ts';
import { dayOption } from '../options.ts';
import { withProgress } from '../progress.ts';
import { runCommand, type RunOptions, withRun } from '../with-run.ts';

interface Options extends RunOptions, Omit<HoldingsOptions, 'day'> {
  on?: Day;
  since?: Day;
  fields?: true;
}

export function addHoldings(program: IwbCommand): void {
  runCommand(program, 'holdings')
    .description("list a day's holdings with any fields, their subtotals, or the numbers of a view of Explore, as CSV")
    .addOption(dayOption('on', 'the day; without it, the last with a level'))
    .addOption(dayOption('since', 'the first day of a view over time'))
    .option('--columns <fields>', 'the fields to list, separated by commas, or all')
    .option('--by <field>', 'group by a field; a number may have the width of its bands, as in yield:0.5')
    .option('--fields', 'list the fields that these holdings have')
    .option('--saved <name>', 'a view that was saved on the Explore tab')
    .addOption(
      new Option('--view <kind>', 'a view of Explore').choices([
        'bars',
        'table',
        'lines',
        'areas',
        'scatter',
        'curves',
      ]),
    )
    .option('--measure <field>', "the view's figure, or the vertical axis of a scatter or of curves")
    .option('--x <field>', 'the horizontal axis of a scatter or of curves')
    .option('--across <field>', 'the columns of a two-way table')
    .option('--only <group>', 'one group of --by')
    .option('--top <count>', 'the largest groups by weight, with the rest as one')
    .addOption(new Option('--every <period>', 'how often a view over time looks').choices(['day', 'week', 'month']))
    .option('--days <days>', 'the other days of curves: dates, or spans such as 1w, 1m and 1y')
    .option('--against <index>', 'another index, or parent')
    .addExamples(
      'iwb holdings SOLSOVG7 -w bonds.iwb --columns "weight,yield,duration,spread"',
      'iwb holdings SOLSOVG7 -w bonds.iwb --by country',
      'iwb holdings SOLSOVG7 -w bonds.iwb --view lines --by country --only Italy',
      'iwb holdings SOLENADM -w bonds.iwb --view table --by rating --across term --against parent',
    )
    .action((index: string, options: Options) =>
      withRun(index, options, async ({ session, calculate }) => {
        const { runSince } = await import('../../core/run/since.ts');
        const { fieldList, holdingsResult } = await import('../../service/holdings/result-tables.ts');
        const { resultCsv, withCaveatColumn } = await import('../../service/runs/run-files.ts');
        const { on, columns, by, saved, view, measure, x, across, only, top, every, days, against } = options;
        const asked = { columns, by, saved, view, measure, x, across, only, top, every, days, against };
        const run = runSince((await calculate()).run, options.since);
        const { header, rows, cautions } = options.fields
          ? fieldList(session, run)
          : await withProgress((progress) =>
              holdingsResult(session, run, { ...asked, day: on === undefined ? undefined : iso(on) }, progress),
            );
        for (const caution of cautions) console.error(`warning: ${caution}`);
        process.stdout.write(withCaveatColumn(resultCsv(header, rows, session.workspace.simulated), run));
      }),
    );
}
