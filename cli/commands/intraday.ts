import { InvalidArgumentError } from 'commander';
import type { Day } from '../../core/dates/day.ts';
import { Failure } from '../../core/failure.ts';
import type { IwbCommand } from '../command.ts';
import { dayOption, workspaceOption } from '../options.ts';
import { withWorkspace } from '../with-run.ts';

interface Options {
  prices: string;
  workspace?: string;
  on?: Day;
  watch?: true;
  every?: number;
}

const LONGEST_INTERVAL = 86_400;

function parseSeconds(text: string): number {
  const seconds = Number(text);
  if (seconds >= 0.1 && seconds <= LONGEST_INTERVAL) return seconds;
  throw new InvalidArgumentError(`Write a number of seconds from 0.1 to ${LONGEST_INTERVAL}.`);
}

async function lastOpened(): Promise<string> {
  const { lastWorkspace } = await import('../../service/workspaces/preferences.ts');
  const path = await lastWorkspace();
  if (path === undefined)
    throw new Failure('bad-usage', 'No workspace is named, and none has been opened yet.', 'Name one with -w.');
  console.error(`note: Using the workspace last opened, ${path}. Name another with -w.`);
  return path;
}

async function printTicks(index: string, { prices, workspace, on, watch, every }: Options): Promise<void> {
  if (every !== undefined && !watch) throw new Failure('bad-usage', '--every needs --watch.', 'Add --watch.');
  const { findDefinition } = await import('../../service/runs/definitions.ts');
  const { TickLines } = await import('../../service/intraday/tick-lines.ts');
  const { systemClock, watchPrices } = await import('../../service/intraday/watch.ts');
  const stopper = new AbortController();
  if (watch) for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => stopper.abort());

  await withWorkspace(workspace ?? (await lastOpened()), async (session) => {
    const { definition } = findDefinition(index, {}, session);
    const lines = new TickLines(session.workspace.simulated);
    const settings = { path: prices, on, everySeconds: every, clock: systemClock, stop: stopper.signal };
    let { header } = lines;
    for await (const tick of watchPrices(session, definition, settings)) {
      if (tick.skipped && !watch) throw new Failure('bad-input', tick.cause, tick.remedy);
      for (const remark of lines.remarks(tick)) console.error(remark);
      process.stdout.write(header + (tick.skipped ? '' : lines.line(tick)));
      header = '';
      if (!watch) break;
    }
  });
}

export function addIntraday(program: IwbCommand): void {
  program
    .command('intraday')
    .description("print the indicative level from a file of latest prices, on the day's opening shares and divisor")
    .argument('<index>', "an id such as SOLCBEW or a saved backtest's, or the path of a definition file")
    .requiredOption('--prices <file>', 'a CSV of id and price, as a terminal writes it')
    .addOption(workspaceOption().makeOptionMandatory(false))
    .addOption(dayOption('on', 'the trading day, if not today'))
    .option('--watch', 'read the file again at every tick, until Ctrl+C')
    .option('--every <seconds>', "the time between ticks, if not the definition's", parseSeconds)
    .addHelpText('after', '\nWithout -w, the workspace last opened is used.')
    .addExamples(
      'iwb intraday SOLCBEW --prices latest.csv -w banks.iwb',
      'iwb intraday SOLCBEW --prices latest.csv --watch > ticks.csv',
    )
    .action(printTicks);
}
