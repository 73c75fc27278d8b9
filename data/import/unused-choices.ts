import { ANY_HEADER, type Choices, IGNORE, KEEP } from './choices.ts';
import { chosenColumns } from './headers/matching.ts';
import type { SheetLoad } from './sheet-load.ts';
import { quoted } from './wording.ts';

/** For each choice, its option and the reason why it may have had no effect. */
const REASONS = {
  table: ['--table', 'the files are from known sources, whose tables are fixed'],
  headerLine: ['--header-line', 'the files are from known sources, whose layout is fixed'],
  values: ['--values', 'no file is a wide table'],
  dateOrder: ['--date-order', 'no date depends on the order of day and month'],
  decimal: ['--decimal', 'no number depends on the decimal mark'],
  timeZone: ['--time-zone', 'no date has a time in UTC'],
  prices: ['--prices', 'no file leaves open whether its bond prices are clean'],
  direction: ['--direction', 'no file has FX rates whose direction can be chosen'],
  convert: ['--convert', "no amount or price is stated in another currency than its security's"],
  encoding: ['--encoding', 'the files state their own encoding, or are UTF-8'],
  separator: ['--separator', 'no file is delimited text'],
} satisfies Partial<Record<keyof Choices, [option: string, reason: string]>>;

function unusedColumn(header: string, column: string, loads: readonly SheetLoad[]): string | null {
  const places = loads.flatMap(({ proposal }) => {
    const chosen = chosenColumns(
      proposal.columns.map((one) => one.header),
      { columns: { [header]: column } },
    );
    return proposal.columns.flatMap((one, at) => (chosen[at] === undefined ? [] : { ...one, proposal }));
  });
  if (places.some((one) => one.proposal.source === null && (column === IGNORE || one.column !== null))) return null;
  if (column === KEEP && places.some((one) => one.column === KEEP)) return null;
  if (places.length === 0) return 'no file has that header';
  const { source, table } = places[0].proposal;
  return source === null
    ? `the file was read as ${table ?? 'another table'}, without a ${column}`
    : `the columns of ${source} are fixed`;
}

function whyNoConstant(column: string, loads: readonly SheetLoad[]): string {
  for (const { label, proposal } of loads) {
    const own = proposal.columns.find((one) => one.column === column);
    if (own)
      return `${label} has its own ${column}, under ${quoted(own.header)}. To replace it, add --column "${own.header}=${IGNORE}"`;
  }
  return `no file lacks a ${column} that it could use`;
}

/** Returns a warning for each choice that had no effect on these sheets, since it is probably a mistake. */
export function unusedChoices(choices: Choices, loads: readonly SheetLoad[]): string[] {
  if (choices.skip || loads.some(({ question, refusal }) => question ?? refusal)) return [];
  const isUsed = (key: string): boolean => loads.some(({ used }) => used.has(key));
  const { columns = {}, constants = {}, units = {}, words = {} } = choices;
  const warnings: string[] = [];
  const report = (option: string, reason: string | null): void => {
    if (reason) warnings.push(`${option} had no effect: ${reason}.`);
  };
  for (const [name, [option, reason]] of Object.entries(REASONS))
    if (choices[name as keyof Choices] !== undefined && !isUsed(name)) report(option, reason);
  for (const [header, column] of Object.entries(columns))
    report(
      column === KEEP ? `--keep "${header}"` : `--column "${header}=${column}"`,
      unusedColumn(header, column, loads),
    );
  for (const [column, value] of Object.entries(constants))
    if (!isUsed(`constants.${column}`)) report(`--constant ${column}=${value}`, whyNoConstant(column, loads));
  for (const [column, unit] of Object.entries(units))
    if (!isUsed(`units.${column}`))
      report(`--unit ${column}=${unit}`, `no file has a ${column} whose unit can be chosen`);
  for (const [place, meanings] of Object.entries(words)) {
    const [prefix, where] = place === ANY_HEADER ? ['', ''] : [`${place}:`, ' in that column'];
    for (const [value, meaning] of Object.entries(meanings))
      if (!isUsed(`words.${place}:${value}`))
        report(`--map "${prefix}${value}=${meaning}"`, `no file has that value${where}`);
  }
  return warnings;
}
