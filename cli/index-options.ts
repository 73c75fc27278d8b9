import { InvalidArgumentError, Option } from 'commander';
import type { Settings } from '../core/definition/parameters.ts';

export const INDEX_ARGUMENT = "an id such as SOLSOVG7 or a saved backtest's, or the path of a definition file";

function addSetting(text: string, earlier: Settings | undefined): Settings {
  const parts = /^([^=]+)=(.+)$/.exec(text);
  if (!parts) throw new InvalidArgumentError('Write it as NAME=VALUE.');
  return { ...earlier, [parts[1].trim()]: parts[2] };
}

export function settingsOption(): Option {
  return new Option('--set <name=value>', 'replace a parameter of the definition; may be repeated').argParser(
    addSetting,
  );
}

export function holidaysWorkspaceOption(): Option {
  return new Option('-w, --workspace <file>', 'a workspace whose own holidays count too');
}

export function tableFormatOption(): Option {
  return new Option('--format <format>', 'how to write the results').choices(['csv', 'json']).default('csv');
}
