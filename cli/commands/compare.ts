import { Option } from 'commander';
import type { Settings } from '../../core/definition/parameters.ts';
import { Failure } from '../../core/failure.ts';
import type { ComparisonPart } from '../../service/backtests/result-files.ts';
import type { IwbCommand } from '../command.ts';
import { fromOption, tableFormatOption, toOption, workspaceOption } from '../options.ts';
import { writeFiles } from '../output.ts';
import { withProgress } from '../progress.ts';
import { type RunOptions, withWorkspace } from '../with-run.ts';

interface Options extends Pick<RunOptions, 'workspace' | 'from' | 'to'> {
  readings?: true;
  show: ComparisonPart;
  format: 'csv' | 'json';
  out?: string;
}

interface Named {
  index: string;
  set: Settings;
}

const PARTS: ComparisonPart[] = ['statistics', 'periods', 'levels', 'differences', 'holdings'];

/** A word of the form NAME=VALUE sets a parameter of the index before it. */
function runsIn(words: readonly string[]): Named[] {
  const runs: Named[] = [];
  for (const word of words) {
    const [setting, last] = [/^(\w+)=(.+)$/.exec(word), runs.at(-1)];
    if (setting && last) last.set = { ...last.set, [setting[1]]: setting[2] };
    else runs.push({ index: word, set: {} });
  }
  return runs;
}

async function compare(words: string[], options: Options): Promise<void> {
  const { openInterpretations } = await import('../../core/definition/interpretations.ts');
  const { comparisonOf, labelOf, requireComparable, sideOf } = await import('../../service/backtests/comparison.ts');
  const { comparisonTables, tableText } = await import('../../service/backtests/result-files.ts');
  const { datesOf } = await import('../../service/runs/definition-of.ts');
  const { calculateIndex } = await import('../../service/runs/calculate-index.ts');
  const { findDefinition } = await import('../../service/runs/definitions.ts');
  await withWorkspace(options.workspace, async (latest) => {
    const session = latest.at(latest.workspace.revision || undefined);
    const eachInterpretation = ({ index, set }: Named): Named[] => {
      const reading = openInterpretations(findDefinition(index, set, session).definition).at(0);
      if (!reading)
        throw new Failure('bad-usage', `${index} has no alternative interpretations.`, 'Name the runs instead.');
      return reading.choices.map((choice) => ({ index, set: { ...set, [reading.parameter]: choice } }));
    };
    const runs = options.readings ? runsIn(words).flatMap(eachInterpretation) : runsIn(words);
    const named = runs.map(({ index, set }) => {
      const { definition } = findDefinition(index, set, session);
      const label = labelOf(index.toUpperCase() === definition.id.toUpperCase() ? definition.id : index, set);
      return { definition, label, dates: datesOf(session, { ...options, index }) };
    });
    requireComparable(named);
    const sides = await withProgress((progress) =>
      named.map(({ definition, label, dates }) =>
        sideOf(label, () => calculateIndex(session, definition, dates, progress)),
      ),
    );
    const comparison = comparisonOf(sides);
    const tables = comparisonTables(comparison, sides);
    const { out, format, show } = options;
    const textOf = (part: ComparisonPart): string => tableText(tables[part](), format, session.workspace.simulated);
    if (out === undefined) process.stdout.write(textOf(show));
    else writeFiles(out, Object.fromEntries(PARTS.map((part) => [`${part}.${format}`, textOf(part)])));
    const ofRuns = comparison.runs.flatMap(({ label, warnings }) => warnings.map((text) => `${label}: ${text}`));
    for (const text of [...comparison.cautions, ...ofRuns]) console.error(`warning: ${text}`);
  });
}

export function addCompare(program: IwbCommand): void {
  program
    .command('compare')
    .description('compare two to six runs on their common dates, against the first')
    .argument('<run...>', 'an index, a saved backtest or a definition file, each followed by any NAME=VALUE settings')
    .addOptions(workspaceOption(), fromOption(), toOption())
    .option('--readings', 'run the index under each interpretation of its first ambiguous rule')
    .addOption(new Option('--show <table>', 'the table to print').choices(PARTS).default('statistics').conflicts('out'))
    .addOption(tableFormatOption())
    .option('--out <folder>', 'write all five tables there')
    .addExamples(
      'iwb compare SOLSOVG7 --readings -w bonds.iwb',
      'iwb compare SOLSOVG7 SOLSOVG7 alpha=2 my-index.yaml -w bonds.iwb --out compared',
      'iwb compare SOLDE10E SOLIT10E -w bonds.iwb --show levels',
    )
    .action(compare);
}
