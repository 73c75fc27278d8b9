import { inStretches } from '../../long-columns.ts';
import { type DecimalMark, UNITS } from '../choices.ts';
import { hasComma, valueOfPacked } from '../formats/packed-number.ts';
import type { Cell } from '../formats/sheet.ts';
import type { Entries, TextColumn } from '../formats/text-column.ts';
import { TextField } from '../formats/text-field.ts';
import { parseHeader } from '../headers/headers.ts';
import type { Field, SheetLoad } from '../sheet-load.ts';
import { isBlankFigure } from '../values/blanks.ts';
import { type Figure, parseFigure, plainNumber, scaled } from '../values/numbers.ts';
import { knownSpelling } from '../values/words.ts';
import { type Complaint, quoted } from '../wording.ts';
import type { ColumnField } from './decimal-mark.ts';
import { type Faults, isComplaint, refuse } from './faults.ts';

/** What 1% is in each column that may be given in percent. */
const ONE_PERCENT: Partial<Record<string, number>> = {
  coupon: 1,
  yield: 1,
  rate: 1,
  bid: 1,
  ask: 1,
  price: 1,
  dirty_price: 1,
  accrued: 1,
  share: 0.01,
  ratio: 0.01,
  weight: 0.01,
};
const IN_THIRTY_SECONDS = ['bid', 'ask', 'price', 'dirty_price'];

function figureIn(cell: Cell, column: string, mark: DecimalMark): Figure | null {
  if (typeof cell === 'number') return { value: cell, form: 'plain' };
  if (typeof cell !== 'string') return { value: cell.percent, form: 'percent' };
  const spelt = ['frequency', 'coupon', 'per'].includes(column) ? knownSpelling(column, cell) : undefined;
  // A ratio of 3:2 or 3-for-2 is three shares for two.
  const odds = column === 'ratio' ? /^([1-9]\d*)\s*(?::|-?for-?)\s*([1-9]\d*)$/i.exec(cell) : null;
  if (spelt ?? odds) return { value: odds ? Number(odds[1]) / Number(odds[2]) : Number(spelt), form: 'plain' };
  return parseFigure(cell, mark);
}

/** Returns the multiplier for a column's plain numbers, from the chosen unit or else from the header. */
export function factorOf(load: SheetLoad, column: string, field: Field): number {
  const header = parseHeader(field.header);
  const unit = load.choices.units?.[column] ?? header.unit;
  if (load.choices.units?.[column] === load.given.units?.[column]) load.used.add(`units.${column}`);
  const factor = unit ? UNITS[unit] : header.percent ? (ONE_PERCENT[column] ?? 1) : 1;
  if (factor !== 1) load.notes.add(`${quoted(field.header)} was multiplied by ${factor.toLocaleString('en')}.`);
  if (unit) load.proposal.formats.units = { ...load.proposal.formats.units, [column]: unit };
  return factor;
}

interface NumberColumn extends ColumnField {
  factor: number;
  mark: DecimalMark;
}

export function readNumbers(
  load: SheetLoad,
  { column, field, factor, mark }: NumberColumn,
  count: number,
  faults: Faults,
): Float64Array {
  const onePercent = ONE_PERCENT[column];

  const read = (cell: Cell): number | Complaint => {
    const plain = typeof cell === 'string' && mark === 'point' ? plainNumber(cell) : NaN;
    if (!Number.isNaN(plain)) return scaled(plain, factor);
    if (typeof cell === 'string' && isBlankFigure(cell)) return NaN;
    const figure = figureIn(cell, column, mark);
    if (figure?.form === 'plain') return scaled(figure.value, factor);
    if (figure?.form === 'scaled' && onePercent === undefined) return figure.value;
    if (figure?.form === 'percent')
      return onePercent
        ? scaled(figure.value, onePercent)
        : { cause: `A ${column} is not a percentage.`, remedy: 'Give the figure itself.' };
    if (figure?.form === 'thirty-seconds' && IN_THIRTY_SECONDS.includes(column)) {
      load.notes.add(`Prices such as 99-16 in ${quoted(field.header)} are in 32nds.`);
      return figure.value;
    }
    if (column === 'frequency')
      return {
        cause: 'This is not a known frequency.',
        remedy: 'Write the number of coupons a year.',
        unknownIn: column,
      };
    if (column === 'ratio' && typeof cell === 'string' && /^\d+:0\d/.test(cell))
      return {
        cause: 'Excel has turned this ratio into a time of day.',
        remedy: 'Write the shares that each share becomes, such as 2 or 1.5.',
      };
    const example = mark === 'point' ? '1234.5' : '1234,5';
    return {
      cause: `This is not a number with a decimal ${mark}.`,
      remedy: `Write it as ${example}, or leave the cell blank.`,
    };
  };

  const values = new Float64Array(count);
  let hasOthers = true;
  if (field instanceof TextField) hasOthers = fillPlain(values, field, mark, factor);
  else values.fill(NaN);
  for (let row = 0; hasOthers && row < count && !faults.isFull; row += 1) {
    const cell = Number.isNaN(values[row]) ? field.cell(row) : '';
    if (cell === '') continue;
    const result = read(cell);
    if (isComplaint(result)) refuse(faults, field, row, result);
    else values[row] = result;
  }
  return values;
}

/** The fast path: fills in the plain numbers, and returns whether any other cells remain to be parsed. */
function fillPlain(values: Float64Array, field: TextField, mark: DecimalMark, factor: number): boolean {
  const entries = field.entries();
  let others = 0;
  inStretches(values.length, (start, end) => (others += fillStretch(values, field.column, entries, mark, start, end)));
  for (let row = 0; factor !== 1 && row < values.length; row += 1) values[row] = scaled(values[row], factor);
  return others > 0;
}

/** Returns the number of cells that are neither plain nor empty. */
function fillStretch(
  values: Float64Array,
  column: TextColumn,
  entries: Entries,
  mark: DecimalMark,
  start: number,
  end: number,
): number {
  const isComma = mark === 'comma';
  let others = 0;
  for (let row = start; row < end; row += 1) {
    const entry = entries[row];
    if (entry < 0 && hasComma(entry) === isComma) values[row] = valueOfPacked(entry);
    else if (Number.isNaN((values[row] = column.number(entry, mark))) && entry !== 0) others += 1;
  }
  return others;
}
