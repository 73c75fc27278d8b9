import { readdirSync, readFileSync } from 'node:fs';
import { changeBetween, seriesOf } from '../../core/analysis/performance.ts';
import { iso } from '../../core/dates/day.ts';
import type { DefinitionFile } from '../../core/definition/document.ts';
import { Failure, orFailure } from '../../core/failure.ts';
import { formulaOf } from '../../core/formulas/registry.ts';
import type { LevelUnit } from '../../core/formulas/units.ts';
import type { KindName } from '../../core/market/kinds.ts';
import { lowest } from '../../core/order.ts';
import type { Progress } from '../../core/progress.ts';
import { definitionInText } from '../../data/definitions.ts';
import { packagePath } from '../../data/package-root.ts';
import { calculateIndex } from '../runs/calculate-index.ts';
import type { Session } from '../session.ts';

export interface Example {
  file: string;
  name: string;
  description: string;
  /** The heading that it is shown under. */
  group: string;
}

/** An example's whole history on the workspace's data, or why it has none. */
export type ExampleRun =
  | { problem: string }
  | { problem: null; from: string; to: string; unit: LevelUnit; change: number; levels: number[]; warnings: string[] };

const GROUPS: Record<KindName, string> = { bond: 'Bonds', stock: 'Stocks', part: 'Indices of indices' };
/** Enough for a line the width of a card. */
const POINTS_DRAWN = 80;

function exampleFiles(): { name: string; text: string }[] {
  return readdirSync(packagePath('examples'))
    .filter((name) => name.endsWith('.yaml'))
    .map((name) => ({ name, text: readFileSync(packagePath('examples', name), 'utf8') }));
}

export function exampleFile(name: string): DefinitionFile {
  const file = exampleFiles().find((each) => each.name === name);
  if (file) return file;
  throw new Failure('not-found', `There is no example ${name}.`, 'Choose one from the Backtests screen.');
}

export function listExamples(): Example[] {
  return exampleFiles()
    .map((file) => {
      const { definition } = definitionInText(file);
      const { name, description = '' } = definition;
      return { file: file.name, name, description, group: GROUPS[formulaOf(definition).holds.name] };
    })
    .sort(lowest(({ group }) => Object.values(GROUPS).indexOf(group)));
}

export function runExample(session: Session, name: string, progress: Progress): ExampleRun {
  const { definition } = definitionInText(exampleFile(name));
  const calculated = orFailure(() => calculateIndex(session, definition, {}, progress));
  if (calculated instanceof Failure) return { problem: `${calculated.message} ${calculated.remedy}` };
  const series = seriesOf(calculated.run);
  const { days, levels, unit } = series;
  const last = days.length - 1;
  const step = Math.ceil(days.length / POINTS_DRAWN);
  return {
    ...{ problem: null, from: iso(days[0]), to: iso(days[last]), unit, change: changeBetween(series, 0, last) },
    levels: levels.filter((_level, at) => at % step === 0 || at === last),
    warnings: calculated.notices.flatMap(({ kind, text }) => (kind === 'warning' ? text : [])),
  };
}
