import { type Command, Option } from 'commander';
import type { Settings } from '../../core/definition/parameters.ts';
import { Failure } from '../../core/failure.ts';
import { csvText } from '../../data/csv.ts';
import { INDEX_ARGUMENT, settingsOption } from '../index-options.ts';
import { examples } from '../options.ts';

export function addIndices(program: Command): void {
  program
    .command('indices')
    .description('list the built-in indices')
    .addHelpText('after', examples('iwb indices'))
    .action(async () => {
      const { builtInDefinitions } = await import('../../data/definitions.ts');
      const rows = builtInDefinitions().map(({ id, name, family, currency, identifiers }) => [
        id,
        name,
        family,
        currency,
        identifiers.isin,
        identifiers.ric,
      ]);
      process.stdout.write(csvText(['index', 'name', 'family', 'currency', 'isin', 'ric'], rows));
    });
}

interface DefinitionOptions {
  set?: Settings;
  workspace?: string;
  schema?: true;
}

export function addDefinition(program: Command): void {
  program
    .command('definition')
    .description("print an index's definition, as a file that run takes back")
    .argument('[index]', INDEX_ARGUMENT)
    .addOption(settingsOption())
    .addOption(new Option('-w, --workspace <file>', 'the workspace that holds the backtest, or the version in force'))
    .addOption(
      new Option('--schema', 'print the JSON Schema of definition files instead').conflicts(['set', 'workspace']),
    )
    .addHelpText(
      'after',
      examples(
        'iwb definition SOLSOVG7 --set alpha=2 > my-index.yaml',
        'iwb definition --schema > definition.schema.json',
      ),
    )
    .action(async (index: string | undefined, { set, workspace, schema }: DefinitionOptions) => {
      if ((index === undefined) === (schema === undefined))
        throw new Failure('bad-usage', 'Name one index, or give --schema.', 'Run "iwb indices" for the ids.');
      if (index === undefined) {
        const { definitionJsonSchema } = await import('../../core/definition/json-schema.ts');
        console.log(JSON.stringify(definitionJsonSchema(), null, 2));
        return;
      }
      const { findDefinitionIn } = await import('../../service/runs/definitions.ts');
      process.stdout.write((await findDefinitionIn(workspace, index, set)).yaml());
    });
}
