import { fromIso, iso } from '../../../core/dates/day.ts';
import { attributeName } from '../../../core/market/attributes.ts';
import { counted } from '../../../core/words.ts';
import { IGNORE, KEEP } from '../choices.ts';
import { readAttributeValues } from '../columns/attribute-values.ts';
import { accept } from '../columns/batches.ts';
import { Faults } from '../columns/faults.ts';
import { readColumns, type Target } from '../columns/typed-columns.ts';
import { requireFewRows } from '../formats/limits.ts';
import { chosenColumns, distinctHeaders, isComplete, matchTable, matchTables } from '../headers/matching.ts';
import { dayInTitles } from '../layout/titles.ts';
import { constantField, type Field, type Grid, headersOf, type SheetLoad } from '../sheet-load.ts';
import { looksLikeDay } from '../values/days.ts';
import { badInput, quoted } from '../wording.ts';
import { askColumn, DESCRIPTIVE } from './choose-tables.ts';
import type { Fields } from './fields.ts';

// Attributes come in the long form of their table, or as columns of any sheet, which the user chooses to keep.

/** What a free float without a date is stored under. */
const BEGINNING = fromIso('1970-01-01');

function targetsOf({ id, date, attribute }: Fields): Target[] {
  return [
    ...(id ? [{ column: 'id', kind: 'text', field: id } as const] : []),
    ...(date ? [{ column: 'date', kind: 'day', field: date } as const] : []),
    ...(attribute ? [{ column: 'attribute', kind: 'text', field: attribute } as const] : []),
  ];
}

/** Reads rows that each have an id, an attribute's name and its value. */
export function readAttributeRows(load: SheetLoad, lines: Int32Array, fields: Fields): void {
  const faults = new Faults();
  const columns = readColumns(load, targetsOf(fields), lines, faults);
  const names = columns.attribute as (string | null)[];
  columns.value = readAttributeValues(load, names, fields.value ?? constantField('value', ''), lines, faults);
  accept(load, { table: 'attributes', lines, columns, mode: 'replace' }, faults, fields);
}

const keptPositions = (load: SheetLoad, grid: Grid): number[] =>
  chosenColumns(headersOf(grid), load.choices).flatMap((column, at) => (column === KEEP ? at : []));

/**
 * Whether the sheet only lists securities beside columns to keep. With the table `attributes` and no column of names, all
 * but those that identify the security are kept.
 */
export function holdsOnlyAttributes(load: SheetLoad, grid: Grid): boolean {
  const headers = headersOf(grid);
  const { choices } = load;
  const own = matchTable('attributes', headers, choices);
  if (!own.missing.includes('attribute')) return false;
  const matches = matchTables(headers, { ...choices, table: undefined });
  const identifies = (column: string): boolean => [...DESCRIPTIVE, 'date', 'valid_from'].includes(column);
  const isList = !matches.some(isComplete) && [...matches[0].positions.keys()].every(identifies);
  const keeps = keptPositions(load, grid).length > 0;
  if (choices.table === undefined ? !keeps || !isList : load.use('table') !== 'attributes') return false;
  load.proposal.table = 'attributes';
  for (const [column, at] of own.positions) if (column !== 'value') load.proposal.columns[at].column = column;
  if (own.missing.includes('id')) throw askColumn(grid, { ...own, missing: ['id'] });
  if (keeps) return true;
  const { positions } = matchTable('bonds', headers, choices);
  const chosen = chosenColumns(headers, choices);
  const isKept = (at: number): boolean =>
    headers[at] !== '' &&
    chosen[at] === undefined &&
    load.proposal.columns[at].column === null &&
    !['name', 'isin'].some((column) => positions.get(column) === at);
  const kept = distinctHeaders(headers).filter((_, at) => isKept(at));
  load.imply({ columns: Object.fromEntries(kept.map((header) => [header, KEEP])) });
  return true;
}

/** The security and the day of each line, as the sheet's other tables were given them. */
function identified({ batches }: SheetLoad): Map<number, { id: string; date: number }> {
  const found = new Map<number, { id: string; date: number }>();
  for (const { lines, columns } of batches) {
    const dates = (columns.date ?? columns.valid_from) as Float64Array | undefined;
    (columns.id as string[] | undefined)?.forEach((id, row) => {
      const date = dates && dates[row] !== BEGINNING ? dates[row] : NaN;
      if (Number.isNaN(found.get(lines[row])?.date ?? NaN)) found.set(lines[row], { id, date });
    });
  }
  return found;
}

function requireNames(headers: readonly string[]): void {
  const nameless = headers.find((header) => attributeName(header) === '' || looksLikeDay(header));
  if (nameless !== undefined)
    throw badInput(
      `The header ${quoted(nameless)} is not a name for an attribute.`,
      'Give the column a name such as esg_score, and put any dates in a column of their own.',
    );
  const twins = [...Map.groupBy(headers, attributeName).values()].find((same) => same.length > 1);
  if (twins)
    throw badInput(
      `The columns ${twins.map(quoted).join(' and ')} would both be the attribute ${attributeName(twins[0])}.`,
      `Rename one, or leave it out with --column "HEADER=${IGNORE}".`,
    );
}

/** The fields that give each row's id and date: the sheet's own columns, or else what its other tables were given. */
function keysOf(load: SheetLoad, grid: Grid): { id: Field; date: Field } {
  const { positions } = matchTable('attributes', headersOf(grid), load.choices);
  const known = identified(load);
  const refused = new Set([...load.badRows, ...load.incompleteRows].map(({ line }) => line));
  const filling = (column: string): Field | undefined =>
    grid.fields[load.proposal.columns.findIndex((one) => one.column === column)];
  // A known source or a fund's holdings may have rows that are not securities, and dates that mean something else.
  const isPlain = load.proposal.kind === null && load.proposal.source === null;
  const written = isPlain ? filling('id') : undefined;
  const id: Field = {
    header: written?.header ?? 'id',
    cell: (row) => {
      const line = grid.lines[row];
      return refused.has(line) ? '' : (known.get(line)?.id ?? written?.cell(row) ?? load.constant('id') ?? '');
    },
  };
  const dated = isPlain ? (filling('date') ?? grid.fields[positions.get('date') ?? -1]) : undefined;
  const usual = dated ? '' : (load.constant('date') ?? dayInTitles(grid) ?? '');
  const dayOfLine = (row: number): string => {
    const day = known.get(grid.lines[row])?.date ?? NaN;
    return Number.isNaN(day) ? usual : iso(day);
  };
  if (dated) load.proposal.columns[grid.fields.indexOf(dated)].column ??= 'date';
  return { id, date: dated ?? { header: 'date', cell: dayOfLine } };
}

function blanksIn(
  load: SheetLoad,
  { lines }: Grid,
  kept: readonly Field[],
  keys: Fields,
): SheetLoad['blankAttributes'] {
  const rows = [...lines.keys()];
  const blanks = kept.flatMap((field) => rows.flatMap((row) => (field.cell(row) === '' ? { row, field } : [])));
  if (blanks.length === 0) return [];
  // A row that stores nothing is no bad row, whatever its id and date.
  const columns = readColumns(load, targetsOf(keys), lines, new Faults());
  return blanks.flatMap(({ row, field }) => {
    const [id, date] = [columns.id[row] as string | null, columns.date[row] as number];
    return id === null || Number.isNaN(date)
      ? []
      : { id, date, attribute: attributeName(field.header), line: lines[row] };
  });
}

/** Stores the columns that the user chose to keep, and offers the others. An empty cell gives no row. */
export function keepColumns(load: SheetLoad, grid: Grid): void {
  const { proposal, batches } = load;
  const kept = keptPositions(load, grid);
  const namesSecurities =
    proposal.values === null && (proposal.table === 'attributes' || batches.some(({ columns }) => columns.id));
  if (namesSecurities && proposal.source === null) load.offers.add('keep');
  if (kept.length === 0) return;
  if (!namesSecurities && load.badRows.length === 0)
    throw badInput(
      `The column ${quoted(grid.fields[kept[0]].header)} cannot be kept: the sheet does not name one security in each row.`,
      'Import it from a sheet that has a column of ids.',
    );
  requireNames(kept.map((at) => grid.fields[at].header));
  for (const at of kept) proposal.columns[at].column = KEEP;
  const { id, date } = keysOf(load, grid);
  const filled = kept.flatMap((at) =>
    [...grid.lines.keys()].flatMap((row) => (grid.fields[at].cell(row) === '' ? [] : { row, field: grid.fields[at] })),
  );
  // In a sheet of attributes alone, a row without an id is a bad row. Elsewhere it has been reported or left out already.
  const cells = proposal.table === 'attributes' ? filled : filled.filter(({ row }) => id.cell(row) !== '');
  requireFewRows(cells.length, 'attributes');
  const byRow = (field: Field): Field => ({ header: field.header, cell: (at) => field.cell(cells[at].row) });
  const headerAt = (at: number): string => cells[at].field.header;
  readAttributeRows(
    load,
    Int32Array.from(cells, ({ row }) => grid.lines[row]),
    {
      id: byRow(id),
      date: byRow(date),
      attribute: { header: 'attribute', cell: headerAt },
      value: { header: 'value', cell: (at) => cells[at].field.cell(cells[at].row), headerAt },
    },
  );
  load.blankAttributes = blanksIn(
    load,
    grid,
    kept.map((at) => grid.fields[at]),
    { id, date },
  );
  const undated = cells.filter(({ row }) => date.cell(row) === '').length;
  if (undated > 0)
    load.notes.add(
      `${counted(undated, 'kept value has', 'kept values have')} no date, and so ${undated === 1 ? 'holds' : 'hold'} from the beginning. --constant date=YYYY-MM-DD gives one.`,
    );
}
