import { type Command, Option } from 'commander';
import type { AnalyticsRequest } from '../../core/analysis/price-analytics.ts';
import { counted, someOf } from '../../core/words.ts';
import { examples, fromOption, toOption, workspaceOption } from '../options.ts';
import { withProgress } from '../progress.ts';
import { revisionOption } from '../revision.ts';

type Options = Pick<AnalyticsRequest, 'settlement' | 'price'> & {
  workspace: string;
  from?: number;
  to?: number;
  revision?: number;
};

export function addAnalytics(program: Command): void {
  program
    .command('analytics')
    .description('print accrued interest, yield, duration and convexity for each bond price')
    .addOption(workspaceOption())
    .addOption(fromOption())
    .addOption(toOption())
    .addOption(revisionOption())
    .addOption(
      new Option('--settlement <when>', "on the day itself, or as in the bond's market")
        .choices(['t0', 'market'])
        .default('t0'),
    )
    .addOption(new Option('--price <side>', 'the price to work from').choices(['bid', 'mid', 'ask']).default('bid'))
    .addHelpText(
      'after',
      examples(
        'iwb analytics -w gilts.iwb --from 2016-01-04 --to 2016-12-30 --settlement market',
        'iwb analytics -w bonds.iwb --from 2026-06-12 --to 2026-06-12 --price mid',
      ),
    )
    .action(async ({ workspace, from = -Infinity, to = Infinity, settlement, price, revision }: Options) => {
      const { withSession } = await import('../../service/session.ts');
      const { analyticsCsv } = await import('../../service/runs/analytics.ts');
      const { chunks, unknown } = await withSession(workspace, (session) =>
        withProgress((progress) => analyticsCsv(session.at(revision), { from, to, settlement, price }, progress)),
      );
      for (const chunk of chunks) process.stdout.write(chunk);
      if (unknown.length > 0)
        console.error(
          `warning: ${counted(unknown.length, 'id has', 'ids have')} prices but no row in the bonds table: ${someOf(unknown)}.`,
        );
      if (chunks.length === 1) console.error('warning: No bond has a price in those dates.');
    });
}
