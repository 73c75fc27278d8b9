import type { Agency, TableName } from '../../core/market/rows.ts';
import type { Batch } from '../batch.ts';
import { TABLES, type TableSpec } from '../tables.ts';
import { accept } from './batches.ts';
import { IGNORE, OpenQuestion } from './choices.ts';
import { parseHeader, unitNamedIn } from './headers.ts';
import { agencyOf, chosenColumns, distinctHeaders, type Match, matchTable } from './matching.ts';
import { constantField, type Field, type Grid, type Reading, rowsWhere } from './reading.ts';
import { textOf } from './sheet.ts';
import type { Faults } from './faults.ts';
import { readColumns } from './typed-columns.ts';
import { unpivot } from './unpivot.ts';
import { isBlankText } from './values/blanks.ts';
import { parsePair } from './values/tickers.ts';
import { cleanRating } from './values/words.ts';
import { weightsAsFractions } from './weights.ts';
import { quoted } from './wording.ts';

type Fields = Record<string, Field>;

/** The required columns that a file may leave out, and what every row then gets. */
const DEFAULTS: Partial<Record<TableName, Record<string, string>>> = {
  floats: { date: '1970-01-01' },
  events: { type: 'dividend' },
};
const QUANTITIES = ['amount', 'stripped', 'free_float_shares', 'volume', 'traded_value'];
const ID_LENGTHS: Partial<Record<string, number>> = { cusip: 9, idcusip: 9, sedol: 7 };

function specOf(table: TableName): TableSpec['columns'] {
  return (TABLES[table] as TableSpec).columns;
}

/** Two columns under one name may be read as one only if they agree. */
function refuseRivals({ choices }: Reading, { fields, lines }: Grid, { positions }: Match): void {
  const headers = fields.map(({ header }) => header);
  const [chosen, names] = [chosenColumns(headers, choices), distinctHeaders(headers)];
  for (const [column, at] of positions) {
    const isRival = (field: Field, other: number): boolean =>
      other !== at &&
      (chosen[at] === undefined
        ? chosen[other] === undefined && parseHeader(field.header).key === parseHeader(headers[at]).key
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

/** A title such as "in £ million" may or may not be about a column whose own header has no unit. */
function askUnits({ choices }: Reading, { remarks }: Grid, fields: Fields): void {
  const remark = remarks.find(unitNamedIn);
  const unit = unitNamedIn(remark ?? '');
  const column = QUANTITIES.find(
    (name) => name in fields && !choices.units?.[name] && !parseHeader(fields[name].header).unit,
  );
  if (!remark || !unit || !column) return;
  throw new OpenQuestion({
    text: `The unit of ${quoted(fields[column].header)} is ambiguous: its header has none, but the sheet says ${quoted(remark)}.`,
    remedy: `Add --unit ${column}=${unit} or --unit ${column}=one.`,
    answers: [
      { label: `In ${unit}s`, choices: { units: { [column]: unit } } },
      { label: 'As written', choices: { units: { [column]: 'one' } } },
    ],
  });
}

/** What is not a pair stays as written, and is refused as a currency. */
function sideOfPair(pairs: Field, side: number): Field {
  return { ...pairs, cell: (row) => parsePair(textOf(pairs.cell(row)))?.[side] ?? pairs.cell(row) };
}

function fieldsOf(reading: Reading, grid: Grid, { table, positions }: Match): Fields {
  const fields: Fields = {};
  for (const [column, at] of positions) {
    const field = grid.fields[at];
    if (column !== 'pair') fields[column] = field;
    else Object.assign(fields, { base: sideOfPair(field, 0), quote: sideOfPair(field, 1) });
  }
  for (const [column, value] of Object.entries({ ...DEFAULTS[table], ...reading.choices.constants })) {
    if (column in fields || !(column in specOf(table))) continue;
    fields[column] = constantField(column, value);
    reading.notes.add(`The file has no ${column} for ${table}: every row got ${value}.`);
  }
  return fields;
}

function cleanRatings({ agency, rating }: Batch['columns']): void {
  rating?.forEach((text, row) => {
    if (agency?.[row] && text) rating[row] = cleanRating(agency[row] as Agency, text as string);
  });
}

function refuseShortIds(field: Field, ids: Batch['columns'][string], faults: Faults): void {
  const length = ID_LENGTHS[parseHeader(field.header).key] ?? 0;
  if (length > 0)
    ids?.forEach((id, row) => {
      if (typeof id !== 'string' || !/^\d+$/.test(id) || id.length >= length) return;
      const cause = `It has fewer than ${length} characters: Excel may have dropped its leading zeros.`;
      faults.set(row, {
        column: field.header,
        value: id,
        cause,
        remedy: 'Format the column as text, and restore them.',
      });
    });
}

function warnOfFractions(reading: Reading, coupons: Float64Array): void {
  const paying = coupons.filter((coupon) => coupon > 0);
  if (paying.length > 1 && paying.every((coupon) => coupon < 0.1) && !reading.choices.units?.coupon)
    reading.warnings.add(
      `Every coupon is below 0.1%. If ${paying[0]} means a hundred times that, import again with --unit coupon=fraction.`,
    );
}

/** Types and validates what a grid gives to one table. In a table that only rides along, a row may have no value. */
export function readPart(reading: Reading, whole: Grid, found: Match, ridesAlong: boolean): void {
  const { table } = found;
  let [grid, match] = [whole, found];
  const agencies = grid.fields.flatMap(({ header }, position) =>
    agencyOf(header) ? [{ position, label: agencyOf(header) ?? '', value: 'rating' }] : [],
  );
  if (table === 'ratings' && !match.positions.has('rating') && agencies.length > 0) {
    for (const { position } of agencies) reading.proposal.columns[position].column = 'rating';
    grid = unpivot(grid, 'agency', agencies);
    match = matchTable(
      table,
      grid.fields.map(({ header }) => header),
      reading.choices,
    );
  } else if (ridesAlong) {
    const key: readonly string[] = TABLES[table].key;
    const values = [...match.positions].flatMap(([column, at]) => (key.includes(column) ? [] : [whole.fields[at]]));
    grid = rowsWhere(grid, (row) => values.some((field) => !isBlankText(textOf(field.cell(row)))));
  }
  refuseRivals(reading, grid, match);
  const fields = fieldsOf(reading, grid, match);
  if (table !== 'events') askUnits(reading, grid, fields);
  const faults: Faults = new Map();
  const targets = Object.entries(fields).map(([column, field]) => ({
    column,
    kind: specOf(table)[column].kind,
    field,
  }));
  const columns = readColumns(reading, targets, grid.lines, faults);
  if ('id' in fields) refuseShortIds(fields.id, columns.id, faults);
  if (table === 'ratings') cleanRatings(columns);
  if (table === 'constituents') weightsAsFractions(reading, columns);
  const dirty = table === 'prices' && grid.remarks.find((remark) => /dirty/i.test(remark));
  if (dirty) reading.warnings.add(`The sheet says ${quoted(dirty)}, but its prices were read as clean.`);
  if ('coupon' in columns) warnOfFractions(reading, columns.coupon as Float64Array);
  accept(reading, { table, lines: grid.lines, columns, mode: 'replace' }, faults, fields);
}
