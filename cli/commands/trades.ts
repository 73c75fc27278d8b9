import { InvalidArgumentError } from 'commander';
import type { Day } from '../../core/dates/day.ts';
import { parseAmount } from '../../service/analysis/fund-size.ts';
import type { IwbCommand } from '../command.ts';
import { dayOption } from '../options.ts';
import { runCommand, type RunOptions, withRun } from '../with-run.ts';

interface Options extends RunOptions {
  size: number;
  lot?: number;
  day?: Day;
}

function amount(text: string): number {
  const value = parseAmount(text);
  if (value === null) throw new InvalidArgumentError('Write an amount above zero, such as 250000000 or 250m.');
  return value;
}

export function addTrades(program: IwbCommand): void {
  runCommand(program, 'trades')
    .description('list what a fund that tracks the index trades at a rebalance, as CSV')
    .requiredOption('--size <amount>', "the fund's value in the index's currency, such as 250m", amount)
    .option('--lot <quantity>', 'hold whole multiples of this face, or this number of shares', amount)
    .addOption(dayOption('day', 'the rebalance day; without it, the latest that has been selected'))
    .addExamples(
      'iwb trades SOLSOVG7 -w bonds.iwb --size 250m --lot 1000',
      'iwb trades SOLCBEW -w banks.iwb --size 40m --lot 100 --day 2025-09-19',
    )
    .action((index: string, options: Options) =>
      withRun(index, options, async ({ session, parsed, calculate }) => {
        const { portfolioOf } = await import('../../core/analysis/trades.ts');
        const { bridgeInWords, tradesCsv, tradesInWords, tradesOf } = await import('../../service/analysis/trades.ts');
        const { withCaveatColumn } = await import('../../service/runs/run-files.ts');
        // Refused before anything is calculated.
        portfolioOf(parsed.definition);
        const { run } = await calculate();
        const trades = tradesOf(run, options);
        process.stdout.write(withCaveatColumn(tradesCsv(trades, session.workspace.simulated), run));
        for (const note of [...trades.notes, tradesInWords(trades), ...bridgeInWords(trades)])
          console.error(`note: ${note}`);
      }),
    );
}
