import type { TableName } from '../../../core/market/rows.ts';
import { allOf, oneOf, someOf } from '../../../core/words.ts';
import { TABLE_NAMES } from '../../tables.ts';
import { type Choices, IGNORE, OpenQuestion } from '../choices.ts';
import { parseHeader } from '../headers/headers.ts';
import { agencyOf, chosenColumns, distinctHeaders, isComplete, type Match } from '../headers/matching.ts';
import { columnsNamedBy } from '../headers/synonyms.ts';
import { dayInName } from '../layout/file-name.ts';
import { type Grid, headersOf, isMostly, sampleOf, type SheetLoad } from '../sheet-load.ts';
import { isFigure } from '../values/numbers.ts';
import { parsePair, withoutUnits } from '../values/tickers.ts';
import { knownSpelling } from '../values/words.ts';
import { quoted } from '../wording.ts';
import { candidatesFor, namesCurrency } from './candidates.ts';

/** Groups of tables that one sheet may fill together. Each table lists the columns that show that it is present. */
const FAMILIES: Partial<Record<TableName, string[]>>[] = [
  {
    bonds: ['maturity_date'],
    amounts: ['amount'],
    prices: ['bid', 'ask', 'price', 'dirty_price'],
    ratings: ['rating'],
  },
  { equities: ['exchange', 'industry'], floats: ['free_float_shares'], closes: ['close'] },
];

const tableAnswers = (tables: readonly TableName[]): { label: string; choices: Choices }[] =>
  tables.map((table) => ({ label: table, choices: { table } }));

function valuesIn(grid: Grid, { positions }: Match, column: string): string[] {
  const at = positions.get(column);
  return at === undefined ? [] : sampleOf(grid.fields[at], grid.lines.length);
}

function askTable(load: SheetLoad, grid: Grid): OpenQuestion {
  load.unrecognised = true;
  const headers = headersOf(grid).filter(Boolean).map(quoted);
  return new OpenQuestion({
    text: `No table is recognised by the columns ${someOf(headers, 8)} on line ${load.proposal.headerLine}.`,
    remedy:
      'The file needs a header row. Name its table with --table, and its columns with --column "HEADER=COLUMN". For a list of your own fields, such as sectors or scores, add --table attributes.',
    answers: tableAnswers(TABLE_NAMES),
  });
}

/** The headers that could fill the first column that the table lacks. */
function likelyHeaders(grid: Grid, { table, positions, missing: [column] }: Match): string[] {
  const [taken, names] = [new Set(positions.values()), distinctHeaders(headersOf(grid))];
  const unused = grid.fields.filter((_, at) => !taken.has(at));
  return candidatesFor(table, column, unused, grid).map((field) => names[grid.fields.indexOf(field)]);
}

export function askColumn(grid: Grid, match: Match): OpenQuestion {
  const { table, positions, missing } = match;
  const [column] = missing;
  const taken = new Set(positions.values());
  const spare = distinctHeaders(headersOf(grid)).filter((_, at) => !taken.has(at));
  const wanted = missing.map((name) => (name === 'price' ? 'price (or bid or ask)' : name));
  const mayBeOwn =
    table !== 'attributes' &&
    spare.length > 0 &&
    positions.has('id') &&
    [...positions.keys()].every((name) => [...DESCRIPTIVE, 'date', 'industry'].includes(name));
  const direction = table === 'fx' ? ' A rate is read as the quote currency per one of the base.' : '';
  const unread = spare.length > 0 ? ` Not recognised: ${someOf(spare.map(quoted), 8)}.` : '';
  return new OpenQuestion({
    text: `This looks like the table ${table}, but its required ${missing.length > 1 ? 'columns' : 'column'} ${allOf(wanted)} ${missing.length > 1 ? 'are' : 'is'} missing.${direction}${unread}`,
    remedy: `Name the header with --column "HEADER=${column}", give a value for all rows with --constant ${column}=VALUE, or choose another table with --table.${mayBeOwn ? ' For a list of your own fields, such as sectors or scores, add --table attributes.' : ''}`,
    answers: [
      ...likelyHeaders(grid, match)
        .slice(0, 8)
        .map((header) => ({ label: `${header} is the ${column}`, choices: { table, columns: { [header]: column } } })),
      ...(mayBeOwn ? [{ label: 'These are my own attributes', choices: { table: 'attributes' as const } }] : []),
    ],
    constant: column,
  });
}

/** Columns that appear beside the id in any kind of list, only to identify the security. */
export const DESCRIPTIVE = ['id', 'isin', 'name', 'issuer', 'currency', 'country', 'exchange', 'share_type'];

/** A price list with unfamiliar headers also has an id and a name. If it were read as terms, it would rename securities. */
function isListOfFigures(grid: Grid, { table, positions }: Match, choices: Choices): boolean {
  if (choices.table === table || [...positions.keys()].some((column) => !DESCRIPTIVE.includes(column))) return false;
  const [taken, chosen] = [new Set(positions.values()), chosenColumns(headersOf(grid), choices)];
  const isFloat = (at: number): boolean => columnsNamedBy(grid.fields[at].header).includes('free_float_shares');
  return grid.fields.some(
    (field, at) =>
      !taken.has(at) && chosen[at] !== IGNORE && !isFloat(at) && isMostly(field, grid.lines.length, isFigure),
  );
}

/** A one-day list may have its date only in the file's name. An amount among a bond's terms applies from issue instead. */
function withDayOfFile(load: SheetLoad, match: Match, all: readonly Match[]): Match {
  const hasTerms = all.some(({ table, missing }) => table === 'bonds' && missing.length === 0);
  const daily = ['prices', 'closes', 'members', 'fx', 'constituents', ...(hasTerms ? [] : ['amounts'])];
  const date = daily.includes(match.table) && match.missing.join() === 'date' ? dayInName(load) : undefined;
  return date === undefined ? match : { ...match, missing: [], implied: { date } };
}

/** An update to securities that are already known does not need to repeat the required columns. */
function withUpdates({ choices, securities }: SheetLoad, grid: Grid, matches: Match[]): Match[] {
  return matches.map((match) => {
    const kind = match.table === 'bonds' ? 'bond' : match.table === 'equities' ? 'equity' : null;
    const ids = kind ? valuesIn(grid, match, 'id') : [];
    const isDated = matches.some(({ table, positions }) => table !== 'floats' && positions.has('date'));
    const isUpdate =
      ids.length > 0 &&
      match.positions.size > 1 &&
      !isDated &&
      ids.every((id) => securities.kindOf(id) === kind) &&
      !isListOfFigures(grid, match, choices);
    return isUpdate ? { ...match, missing: [] } : match;
  });
}

/** Checks a match against the cells. A "type" column need not hold events, and a parent's members may have weights. */
function valuesFit(grid: Grid, match: Match): boolean {
  if (match.table === 'constituents')
    return !valuesIn(grid, match, 'index').some((name) => /-(?:government|corporate)$/.test(name));
  if (match.table === 'fx' && match.positions.has('pair')) return valuesIn(grid, match, 'pair').some(parsePair);
  if (match.table === 'fx')
    return ['base', 'quote'].every(
      (column) =>
        !match.positions.has(column) ||
        valuesIn(grid, match, column).some((text) => namesCurrency(withoutUnits(text)[0])),
    );
  if (['id', 'index'].some((column) => valuesIn(grid, match, column).some((name) => parsePair(name)))) return false;
  if (match.table !== 'events' || !match.positions.has('type')) return true;
  return valuesIn(grid, match, 'type').some((type) => knownSpelling('type', type));
}

/** Picks the table to ask about. Among equally good matches, it prefers one whose missing column some cells could fill. */
function closestTable({ choices }: SheetLoad, grid: Grid, matches: Match[]): Match {
  const isTerms = ({ table }: Match): boolean => table === 'bonds' || table === 'equities';
  const fitting = matches.filter(
    (match) =>
      valuesFit(grid, match) && !(isTerms(match) && !isComplete(match) && isListOfFigures(grid, match, choices)),
  );
  const best = fitting.at(0) ?? matches[0];
  const equals = fitting.filter(
    ({ score, missing }) => missing.length === best.missing.length && score > best.score - 0.5,
  );
  return equals.find((match) => isComplete(match) || likelyHeaders(grid, match).length > 0) ?? best;
}

function mainTable(load: SheetLoad, grid: Grid, matches: Match[]): Match {
  const closest = closestTable(load, grid, matches);
  const isLikely = (match: Match): boolean => valuesFit(grid, match);
  const whole = matches.filter(isComplete);
  const likely = whole.some(isLikely) ? whole.filter(isLikely) : whole;
  const best = likely.at(0);
  if (!best || (!isComplete(closest) && closest.score > best.score + 2.5)) {
    if (!load.use('table') && closest.score < 2) throw askTable(load, grid);
    return closest;
  }
  const rivals = likely.filter(({ score }) => score > best.score - 0.5);
  const kind = load.securities.commonKind([...valuesIn(grid, best, 'id'), load.choices.constants?.id ?? '']);
  const [prices, closes] = (['prices', 'closes'] as const).map((name) => rivals.find(({ table }) => table === name));
  if (prices && closes && kind) {
    const byIds = kind === 'bond' ? prices : closes;
    if (byIds !== best)
      load.notes.add(`Read as ${byIds.table}, because its ids are ${kind === 'bond' ? 'bonds' : 'equities'}.`);
    return byIds;
  }
  const byTicker = /ticker|symbol/.test(parseHeader(grid.fields[best.positions.get('id') ?? 0].header).key);
  const tied = rivals.filter((match) => match.score > best.score - 0.005 || (match === closes && byTicker));
  if (tied.length === 1 || FAMILIES.some((family) => tied.every(({ table }) => table in family))) return best;
  const tables = tied.map(({ table }) => table);
  throw new OpenQuestion({
    text: `The table is ambiguous: these columns fit ${allOf(tables)}.`,
    remedy: `Add ${oneOf(tables.map((table) => `--table ${table}`))}.`,
    answers: tableAnswers(tables),
  });
}

/** Records a column in the proposal, with its unit, so that both are shown even while a question is open. */
export function propose({ proposal, choices }: SheetLoad, column: string, position: number): void {
  if (position >= proposal.columns.length) return;
  proposal.columns[position].column ??= column;
  const unit = choices.units?.[column] ?? parseHeader(proposal.columns[position].header).unit;
  if (unit) proposal.formats.units = { ...proposal.formats.units, [column]: unit };
}

/** Warns of columns that are lost because their table is incomplete, such as prices beside terms in a sheet with no date. */
function warnOfUnread({ proposal, warnings }: SheetLoad, { table, positions, missing }: Match): void {
  const own = new Set(positions.values());
  const unread = proposal.columns.filter(
    ({ header, column }, at) => !column && (own.has(at) || (table === 'ratings' && agencyOf(header))),
  );
  if (unread.length > 0 && proposal.values === null)
    warnings.add(
      `Not read: ${allOf(unread.map(({ header }) => quoted(header)))}. The table ${table} also needs ${allOf(missing)}, as a column or a constant.`,
    );
}

/** Chooses the tables that a grid fills: the best match, and then any others that its remaining columns complete. */
export function chooseTables(load: SheetLoad, grid: Grid, candidates: Match[]): Match[] {
  const matches = withUpdates(load, grid, candidates).map((match) => withDayOfFile(load, match, candidates));
  const main = mainTable(load, grid, matches);
  load.proposal.table = main.table;
  load.use('table');
  const family = FAMILIES.find((tables) => main.table in tables) ?? {};
  const showsItself = ({ table, positions }: Match): boolean =>
    table in family &&
    ((family[table] ?? []).some((column) => positions.has(column)) ||
      (table === 'ratings' && grid.fields.some(({ header }) => agencyOf(header))));
  const chosen = [main, ...matches.filter((match) => match !== main && isComplete(match) && showsItself(match))];
  // A dated amount goes in the amounts table. In the bonds table it would apply from the issue date.
  if (chosen.some(({ table }) => table === 'amounts'))
    chosen.find(({ table }) => table === 'bonds')?.positions.delete('amount');
  for (const { implied } of chosen)
    if (implied && implied.date === dayInName(load)) load.notes.add(`The file's name gives the day: ${implied.date}.`);
  if (load.proposal.values === null)
    for (const { positions } of chosen) for (const [column, at] of positions) propose(load, column, at);
  if (!isComplete(main)) throw askColumn(grid, main);
  for (const match of matches) if (!isComplete(match) && showsItself(match)) warnOfUnread(load, match);
  return chosen;
}
