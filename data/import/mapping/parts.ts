import type { Agency, TableName } from '../../../core/market/rows.ts';
import { memoize } from '../../../core/memoize.ts';
import { counted } from '../../../core/words.ts';
import type { Batch } from '../../batch.ts';
import { type ColumnSpec, TABLES, type TableSpec } from '../../tables.ts';
import { IGNORE, OpenQuestion } from '../choices.ts';
import { accept, keepRows } from '../columns/batches.ts';
import { Faults } from '../columns/faults.ts';
import { readColumns } from '../columns/typed-columns.ts';
import { requireFewRows } from '../formats/limits.ts';
import { textOf } from '../formats/sheet.ts';
import { TextField } from '../formats/text-field.ts';
import { parseHeader } from '../headers/headers.ts';
import { agencyOf, chosenColumns, distinctHeaders, type Match, matchTable } from '../headers/matching.ts';
import { QUALIFIERS, readableColumns } from '../headers/synonyms.ts';
import { resolveUnits } from '../layout/titles.ts';
import { unpivot } from '../layout/unpivot.ts';
import { constantField, type Field, type Grid, headersOf, rowsWhere, type SheetLoad } from '../sheet-load.ts';
import { isBlankFigure } from '../values/blanks.ts';
import { cleanRating } from '../values/words.ts';
import { readAttributeRows } from './attributes.ts';
import { kindFields } from './bond-kinds.ts';
import {
  askMaturity,
  checkTerms,
  endOfMonthField,
  leaveOutUndated,
  monthsAsFrequency,
  warnOfLookalikes,
} from './bond-terms.ts';
import { type Fields, textAt } from './fields.ts';
import {
  amountsInOwnCurrency,
  dividendCurrency,
  fromCents,
  impliedCurrencyField,
  refuseForeignPrices,
  wholeCurrencyField,
} from './meanings/currencies.ts';
import { cleanPrices } from './meanings/dirty-prices.ts';
import { askAboutStatus, eventWording, warnOfUnreadEvents } from './meanings/events.ts';
import type { Part } from './meanings/part.ts';
import { askAboutRates, orientRates, perOneUnit, sidesOfPair } from './meanings/rates.ts';
import { weightsAsFractions } from './weights.ts';

/** The required columns that a file may leave out, and what every row then gets. */
const DEFAULTS: Partial<Record<TableName, Record<string, string>>> = {
  floats: { date: '1970-01-01' },
  events: { type: 'dividend' },
};
const DAILY_FIGURES: Partial<Record<TableName, string[]>> = {
  prices: ['bid', 'ask', 'price', 'dirty_price'],
  closes: ['close'],
  fx: ['spot', 'forward_3m'],
  published: ['level'],
};
const ID_LENGTHS: Partial<Record<string, number>> = { cusip: 9, idcusip: 9, sedol: 7 };

/** The types of the qualifier columns that are parsed. The other qualifiers are used as text. */
const QUALIFIER_KINDS: Partial<Record<string, ColumnSpec['kind']>> = {
  currency: 'text',
  dirty_price: 'number',
  per: 'number',
};

function kindOf(table: TableName, column: string): ColumnSpec['kind'] | undefined {
  const columns: Partial<TableSpec['columns']> = TABLES[table].columns;
  return columns[column]?.kind ?? QUALIFIER_KINDS[column];
}

function isSameName(a: string, b: string): boolean {
  return parseHeader(a).key === parseHeader(b).key && !parseHeader(a).currency === !parseHeader(b).currency;
}

/** Two columns under one name may be read as one only if they agree. */
function askAboutDuplicateHeaders({ choices }: SheetLoad, { fields, lines }: Grid, { positions }: Match): void {
  const headers = fields.map(({ header }) => header);
  const [chosen, names] = [chosenColumns(headers, choices), distinctHeaders(headers)];
  for (const [column, at] of positions) {
    const isRival = (field: Field, other: number): boolean =>
      other !== at &&
      column !== 'kind' &&
      (chosen[at] === undefined
        ? chosen[other] === undefined && isSameName(field.header, headers[at])
        : chosen[other] === column) &&
      lines.some((_, row) => textOf(field.cell(row)) !== textOf(fields[at].cell(row)));
    const rival = fields.findIndex(isRival);
    if (rival < 0) continue;
    throw new OpenQuestion({
      text: `Duplicate header: columns ${at + 1} and ${rival + 1} both give the ${column}, with different values.`,
      remedy: `Remove one, or leave it out with --column "${names[rival]}=${IGNORE}" or --column "${names[at]}=${IGNORE}".`,
      answers: [
        [at, rival],
        [rival, at],
      ].map(([keep, drop]) => ({
        label: `Read column ${keep + 1}, ${names[keep]}`,
        choices: { columns: { [names[keep]]: column, [names[drop]]: IGNORE } },
      })),
    });
  }
}

function fieldsOf(load: SheetLoad, grid: Grid, { table, positions, implied }: Match): Fields {
  const fields: Fields = Object.fromEntries([...positions].map(([column, at]) => [column, grid.fields[at]]));
  for (const [column, value] of Object.entries({ ...DEFAULTS[table], ...implied, ...load.choices.constants })) {
    const isGiven = column in fields || ('pair' in fields && (column === 'base' || column === 'quote'));
    // A constant currency is meant for the terms, and says nothing about the prices that are imported with them.
    const isOfTerms = column === 'currency' && QUALIFIERS[table]?.includes(column);
    if (isGiven || isOfTerms || !readableColumns(table).includes(column)) continue;
    load.constant(column);
    fields[column] = constantField(column, value);
    // A value that came from a title or the file's name already has its own note.
    if (value === (load.given.constants?.[column] ?? DEFAULTS[table]?.[column]))
      load.notes.add(`The file has no ${column} for ${table}: every row got ${value}.`);
  }
  return fields;
}

function cleanRatings({ agency, rating }: Batch['columns']): void {
  const cleaners = memoize((of: Agency) => memoize((text: string) => cleanRating(of, text)));
  rating?.forEach((text, row) => {
    if (agency?.[row] && text) rating[row] = cleaners(agency[row] as Agency)(text as string);
  });
}

function refuseShortIds(field: Field, ids: Batch['columns'][string], faults: Faults): void {
  const length = ID_LENGTHS[parseHeader(field.header).key] ?? 0;
  if (length > 0)
    ids?.forEach((id, row) => {
      if (typeof id !== 'string' || !/^\d+$/.test(id) || id.length >= length) return;
      const cause = `It has fewer than ${length} characters: Excel may have dropped its leading zeros.`;
      const remedy = 'Format the column as text, and restore them.';
      faults.set(row, { column: field.header, value: id, cause, remedy });
    });
}

/** Drops the rows of a daily series that say N/A. A row that is merely empty may be damaged, so it is still validated. */
function withoutMissingDays(load: SheetLoad, grid: Grid, { table, positions }: Match): Grid {
  const figures = (DAILY_FIGURES[table] ?? []).flatMap((column) => grid.fields[positions.get(column) ?? -1] ?? []);
  const isMissing = (row: number): boolean => {
    let isMarked = false;
    for (const field of figures) {
      if (field instanceof TextField && field.column.startsWithDigit(field.entryAt(row))) return false;
      const cell = field.cell(row);
      if (typeof cell !== 'string' || /^\d/.test(cell) || !isBlankFigure(cell)) return false;
      isMarked ||= cell !== '';
    }
    return isMarked;
  };
  const isNeverMissing = (field: Field): boolean => field instanceof TextField && field.isAllFigures();
  if (figures.length === 0 || figures.some(isNeverMissing) || !grid.lines.some((_, row) => isMissing(row))) return grid;
  const kept = rowsWhere(grid, (row) => !isMissing(row));
  load.notes.add(
    `Left out ${counted(grid.lines.length - kept.lines.length, 'row')} with N/A or the like for a figure.`,
  );
  return kept;
}

/** Selects the grid's rows that belong to the table. Ratings may come in one column for each agency. */
function rowsFor(load: SheetLoad, whole: Grid, match: Match, isSecondary: boolean): [Grid, Match] {
  const { table, positions } = match;
  const agencies = whole.fields.flatMap(({ header }, position) =>
    agencyOf(header) ? [{ position, label: agencyOf(header) ?? '', value: 'rating' }] : [],
  );
  if (table === 'ratings' && !positions.has('rating') && agencies.length > 0) {
    for (const { position } of agencies) load.proposal.columns[position].column = 'rating';
    const grid = unpivot(whole, 'agency', agencies);
    return [grid, { ...matchTable(table, headersOf(grid), load.choices), implied: match.implied }];
  }
  if (!isSecondary) return [whole, match];
  const context: readonly string[] = [...TABLES[table].key, 'currency', 'price_type'];
  const values = [...positions].flatMap(([column, at]) => (context.includes(column) ? [] : [whole.fields[at]]));
  return [rowsWhere(whole, (row) => values.some((field) => textAt(field, row) !== '')), match];
}

/** Adds the fields that other columns imply, and asks about unread columns that would change the meaning. */
function impliedFields(load: SheetLoad, table: TableName, grid: Grid, fields: Fields, faults: Faults): Fields {
  if (table === 'fx') {
    askAboutRates(load, grid);
    return sidesOfPair(fields, grid.lines.length);
  }
  if (table === 'events') askAboutStatus(load, grid);
  if (table === 'closes') warnOfUnreadEvents(load, grid);
  if (table !== 'bonds') {
    const currency = impliedCurrencyField(table, fields, grid);
    return { ...currency, ...wholeCurrencyField(load, table, { ...fields, ...currency }, grid) };
  }
  askMaturity(load, grid, fields);
  const kinds = kindFields(load, grid, fields, faults);
  warnOfLookalikes(load, grid);
  return { ...kinds, ...endOfMonthField(fields, grid) };
}

/** Whether the file states the direction of its rates: by two columns or constants, or by a pair without a slash. */
function statesDirection({ load, grid }: Part, { pair, base, quote }: Fields): boolean {
  if (pair) return !textAt(pair, 0).includes('/') || grid.lines.length === 0;
  const { constants = {} } = load.choices;
  const isLabel = load.proposal.values !== null || 'base' in constants !== 'quote' in constants;
  return !isLabel && base !== undefined && quote !== undefined;
}

/** For each table, the steps that convert parsed cells to the values to store. `written` holds the sheet's own fields. */
const MEANINGS: Partial<Record<TableName, (part: Part, written: Fields) => void>> = {
  bonds(part) {
    leaveOutUndated(part);
    monthsAsFrequency(part);
    checkTerms(part);
    amountsInOwnCurrency(part);
  },
  amounts(part) {
    amountsInOwnCurrency(part);
    delete part.columns.currency;
  },
  prices(part) {
    cleanPrices(part);
    refuseForeignPrices(part);
  },
  closes(part) {
    fromCents(part);
    refuseForeignPrices(part);
  },
  events(part) {
    eventWording(part);
    fromCents(part);
    dividendCurrency(part);
  },
  fx(part, written) {
    perOneUnit(part, written);
    orientRates(part, statesDirection(part, written));
  },
  ratings: ({ columns }) => cleanRatings(columns),
  constituents: ({ load, columns }) => weightsAsFractions(load, columns),
};

/** Removes the unknown amounts from the batch that was just accepted, so that those bonds keep their stored amounts. */
function withoutUnknownAmounts({ load, table, grid, unknownAmounts }: Part): void {
  const batch = load.batches.pop();
  if (!batch) return;
  const lines = new Set([...unknownAmounts].map((row) => grid.lines[row]));
  const [known, unknown] = [false, true].map((isUnknown) =>
    keepRows(batch, (row) => lines.has(batch.lines[row]) === isUnknown),
  );
  delete unknown.columns.amount;
  load.batches.push(...[known, ...(table === 'bonds' ? [unknown] : [])].filter((each) => each.lines.length > 0));
}

export interface PartOptions {
  /** Set for a table other than the sheet's main one. Rows with no value for it are then skipped. */
  isSecondary?: boolean;
  mode?: Batch['mode'];
}

/** Parses and validates the rows that a grid supplies to one table. */
export function readPart(
  load: SheetLoad,
  whole: Grid,
  found: Match,
  { isSecondary = false, mode = 'replace' }: PartOptions = {},
): void {
  const { table } = found;
  const [rows, match] = rowsFor(load, whole, found, isSecondary);
  if (table !== 'prices') requireFewRows(rows.lines.length, table);
  const grid = withoutMissingDays(load, rows, match);
  askAboutDuplicateHeaders(load, grid, match);
  const faults = new Faults();
  const written = fieldsOf(load, grid, match);
  if (table === 'attributes') {
    readAttributeRows(load, grid.lines, written);
    return;
  }
  const fields = { ...written, ...impliedFields(load, table, grid, written, faults) };
  if (table !== 'events') resolveUnits(load, grid, fields);
  const targets = Object.entries(fields).flatMap(([column, field]) => {
    const kind = kindOf(table, column);
    return kind && field ? { column, kind, field } : [];
  });
  const columns: Batch['columns'] = readColumns(load, targets, grid.lines, faults);
  if (fields.id) refuseShortIds(fields.id, columns.id, faults);
  const part: Part = { load, table, grid, fields, columns, faults, unknownAmounts: new Set() };
  MEANINGS[table]?.(part, written);
  // An amount in another currency is not stored, so it must not make its row a duplicate either.
  for (const row of part.unknownAmounts) if (table === 'bonds') (columns.amount as Float64Array)[row] = NaN;
  const accepted = load.batches.length;
  accept(load, { table, lines: grid.lines, columns, mode }, faults, fields);
  if (part.unknownAmounts.size > 0 && load.batches.length > accepted) withoutUnknownAmounts(part);
  load.securities.learn(load.batches);
}
