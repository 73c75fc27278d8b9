import { Option } from 'commander';
import type { Settings } from '../../core/definition/parameters.ts';
import { Failure } from '../../core/failure.ts';
import { csvText } from '../../data/csv.ts';
import type { IwbCommand } from '../command.ts';
import { INDEX_ARGUMENT, inForceOption, settingsOf, settingsOption, workspaceOption } from '../options.ts';
import { printCsv } from '../output.ts';
import { withWorkspace } from '../with-run.ts';

export function addIndices(program: IwbCommand): void {
  program
    .command('indices')
    .description('list the built-in indices, and those that a workspace has launched')
    .addOption(new Option('-w, --workspace <file>', 'add its own indices'))
    .addExamples('iwb indices', 'iwb indices -w bonds.iwb')
    .action(async ({ workspace }: { workspace?: string }) => {
      const { builtInDefinitions } = await import('../../data/definitions.ts');
      const all =
        workspace === undefined
          ? builtInDefinitions()
          : await withWorkspace(workspace, (await import('../../service/runs/indices.ts')).indicesOf);
      const header = ['index', 'name', 'family', 'currency', 'isin', 'ric'];
      printCsv(header, all, ({ id, name, family, currency, identifiers: { isin, ric } }) => [
        id,
        name,
        family,
        currency,
        isin,
        ric,
      ]);
    });
}

interface DefinitionOptions {
  set?: Settings;
  inForce?: true;
  workspace?: string;
  schema?: true;
}

export function addDefinition(program: IwbCommand): void {
  program
    .command('definition')
    .description("print an index's definition, as YAML that iwb run accepts")
    .argument('[index]', INDEX_ARGUMENT)
    .addOptions(settingsOption(), inForceOption())
    .addOption(new Option('-w, --workspace <file>', 'the workspace that holds the backtest, or the version in force'))
    .addOption(
      new Option('--schema', 'print the JSON Schema of definition files instead').conflicts(['set', 'workspace']),
    )
    .addExamples(
      'iwb definition SOLSOVG7 --set alpha=2 > my-index.yaml',
      'iwb definition --schema > definition.schema.json',
    )
    .action(async (index: string | undefined, { workspace, schema, ...options }: DefinitionOptions) => {
      if ((index === undefined) === (schema === undefined))
        throw new Failure('bad-usage', 'Name one index, or give --schema.', 'Run "iwb indices" for the ids.');
      if (index === undefined) {
        const { definitionJsonSchema } = await import('../../core/definition/json-schema.ts');
        console.log(JSON.stringify(definitionJsonSchema(), null, 2));
        return;
      }
      const { findDefinitionIn } = await import('../../service/runs/definitions.ts');
      const { yaml, warning } = await findDefinitionIn(workspace, index, settingsOf(options));
      if (warning) console.error(`warning: ${warning}`);
      process.stdout.write(`${warning ? `# ${warning}\n` : ''}${yaml()}`);
    });
}

export function addBacktests(program: IwbCommand): void {
  program
    .command('backtests')
    .description('list the backtests saved in a workspace')
    .addOption(workspaceOption())
    .addExamples('iwb backtests -w bonds.iwb')
    .action(async ({ workspace }: { workspace: string }) => {
      const all = await withWorkspace(workspace, (session) => session.workspace.backtests.all());
      const rows = all.map(({ id, name, from, to, copiedFrom, saved }) => [id, name, from, to, copiedFrom, saved]);
      process.stdout.write(csvText(['index', 'name', 'from', 'to', 'copied_from', 'saved'], rows));
    });
}
