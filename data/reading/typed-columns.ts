import { iso } from '../../core/dates/day.ts';
import type { ColumnValues } from '../batch.ts';
import type { ColumnSpec } from '../tables.ts';
import { type DateOrder, type DecimalMark, UNITS } from './choices.ts';
import { dateOrders } from './date-order.ts';
import { decimalMarks } from './decimal-mark.ts';
import { parseHeader } from './headers.ts';
import type { Field, Reading } from './reading.ts';
import { type Cell, textOf } from './sheet.ts';
import type { Complaint, Fault } from './validation.ts';
import { isBlankFigure, isBlankText, isFormulaError } from './values/blanks.ts';
import { hasShortYear, isSerial, parseDay } from './values/days.ts';
import { type Figure, parseFigure, plainNumber, scaled } from './values/numbers.ts';
import { cleanWord, knownSpelling } from './values/words.ts';
import { quoted } from './wording.ts';

/** A field, and the column that it is to fill. */
export interface Target {
  column: string;
  kind: ColumnSpec['kind'];
  field: Field;
}

/** The first fault of each bad row. */
export type Faults = Map<number, Fault>;

/** A column as its distinct texts, so that each is parsed once. */
interface Distinct {
  texts: string[];
  /** For each row, the position of its text. */
  positions: Int32Array;
  firstRows: number[];
}

const FORMULA: Complaint = {
  cause: 'The cell holds a formula error.',
  remedy: 'Mend the formula, or paste its value.',
};
const NOT_A_DAY: Complaint = { cause: 'This is not a date.', remedy: 'Write a date that exists, such as 2026-01-31.' };
/** What 1% is in each column that may be given in percent. */
const ONE_PERCENT: Partial<Record<string, number>> = {
  coupon: 1,
  yield: 1,
  rate: 1,
  bid: 1,
  ask: 1,
  price: 1,
  accrued: 1,
  share: 0.01,
  ratio: 0.01,
};
const IN_THIRTY_SECONDS = ['bid', 'ask', 'price'];
const LOOKING_FORWARD = ['maturity_date', 'call_dates', 'put_dates', 'float_date'];

function refuse(faults: Faults, field: Field, row: number, complaint: Complaint): void {
  if (faults.has(row)) return;
  const value = textOf(field.cell(row));
  faults.set(row, {
    column: field.headerAt?.(row) ?? field.header,
    value,
    ...(isFormulaError(value) ? FORMULA : complaint),
  });
}

function distinct(field: Field, count: number): Distinct {
  const known = new Map<string, number>();
  const found: Distinct = { texts: [], positions: new Int32Array(count), firstRows: [] };
  let position = -1;
  for (let row = 0; row < count; row += 1) {
    const text = textOf(field.cell(row));
    if (position < 0 || text !== found.texts[position]) position = known.get(text) ?? found.texts.length;
    if (position === found.texts.length) {
      known.set(text, position);
      found.texts.push(text);
      found.firstRows.push(row);
    }
    found.positions[row] = position;
  }
  return found;
}

function isComplaint(value: unknown): value is Complaint {
  return typeof value === 'object' && value !== null;
}

function itemsOf(text: string, kind: ColumnSpec['kind']): string[] {
  if (kind !== 'days' && kind !== 'choices') return [text];
  const items = text.split(kind === 'days' && /[a-z]/i.test(text) ? /[|;\n]/ : /[|;,\n]/);
  return items.map((item) => item.trim()).filter(Boolean);
}

function joined(items: (string | Complaint)[]): string | Complaint | null {
  return items.find(isComplaint) ?? ((items as string[]).join('|') || null);
}

function dayReader(
  reading: Reading,
  { column, field }: Target,
  order: DateOrder,
): (text: string) => number | Complaint {
  const { serialEpoch } = reading.sheet;
  const pivot = LOOKING_FORWARD.includes(column) ? 90 : 50;
  return (text) => {
    if (isBlankFigure(text) || (column === 'maturity_date' && /^(?:perp(?:etual)?\.?|undated)$/i.test(text)))
      return NaN;
    const day = parseDay(text, { order, pivot, serialEpoch });
    if (day === null) return NOT_A_DAY;
    if (isSerial(text))
      reading.notes.add(`Numbers in ${quoted(field.header)} are Excel dates, in the ${serialEpoch} system.`);
    if (hasShortYear(text))
      reading.notes.add(`Two-digit years in ${quoted(field.header)} are 19${pivot} to 20${pivot - 1}.`);
    return day;
  };
}

function word(column: string, text: string, kind: ColumnSpec['kind']): string | Complaint | null {
  if (isBlankText(text)) return null;
  if (isFormulaError(text)) return FORMULA;
  return joined(itemsOf(text, kind).map((item) => cleanWord(column, item)));
}

function spread(
  target: Target,
  { texts, positions }: Distinct,
  read: (text: string) => unknown,
  faults: Faults,
): ColumnValues {
  const results = texts.map(read);
  const isDay = target.kind === 'day';
  const values: unknown[] | Float64Array = isDay
    ? new Float64Array(positions.length)
    : new Array<null>(positions.length);
  for (let row = 0; row < positions.length; row += 1) {
    const result = results[positions[row]];
    if (isComplaint(result)) refuse(faults, target.field, row, result);
    values[row] = (isComplaint(result) ? (isDay ? NaN : null) : result) as number;
  }
  return values as ColumnValues;
}

function figureIn(cell: Cell, column: string, mark: DecimalMark): Figure | null {
  if (typeof cell === 'number') return { value: cell, form: 'plain' };
  if (typeof cell !== 'string') return { value: cell.percent, form: 'percent' };
  const spelt = column === 'frequency' ? knownSpelling(column, cell) : undefined;
  // A ratio of 3:2 or 3-for-2 is three shares for two.
  const odds = column === 'ratio' ? /^([1-9]\d*)\s*(?::|-?for-?)\s*([1-9]\d*)$/i.exec(cell) : null;
  if (spelt ?? odds) return { value: odds ? Number(odds[1]) / Number(odds[2]) : Number(spelt), form: 'plain' };
  return parseFigure(cell, mark);
}

function readNumbers(
  reading: Reading,
  { column, field }: Target,
  mark: DecimalMark,
  count: number,
  faults: Faults,
): Float64Array {
  const header = parseHeader(field.header);
  const unit = reading.choices.units?.[column] ?? header.unit;
  const onePercent = ONE_PERCENT[column];
  const factor = unit ? UNITS[unit] : header.percent ? (onePercent ?? 1) : 1;
  if (factor !== 1) reading.notes.add(`${quoted(field.header)} was multiplied by ${factor.toLocaleString('en')}.`);
  if (unit) reading.proposal.formats.units = { ...reading.proposal.formats.units, [column]: unit };

  const read = (cell: Cell): number | Complaint => {
    if (typeof cell === 'string' && isBlankFigure(cell)) return NaN;
    const figure = figureIn(cell, column, mark);
    if (figure?.form === 'plain') return scaled(figure.value, factor);
    if (figure?.form === 'scaled' && onePercent === undefined) return figure.value;
    if (figure?.form === 'percent')
      return onePercent
        ? scaled(figure.value, onePercent)
        : { cause: `A ${column} is not a percentage.`, remedy: 'Give the figure itself.' };
    if (figure?.form === 'thirty-seconds' && IN_THIRTY_SECONDS.includes(column)) {
      reading.notes.add(`Prices such as 99-16 in ${quoted(field.header)} are in 32nds.`);
      return figure.value;
    }
    const example = mark === 'point' ? '1234.5' : '1234,5';
    return {
      cause: `This is not a number with a decimal ${mark}.`,
      remedy: `Write it as ${example}, or leave the cell blank.`,
    };
  };

  const values = new Float64Array(count);
  const isPlain = mark === 'point' && factor === 1;
  for (let row = 0; row < count; row += 1) {
    const cell = field.cell(row);
    values[row] = isPlain && typeof cell === 'string' ? plainNumber(cell) : NaN;
    if (cell === '' || !Number.isNaN(values[row])) continue;
    const result = read(cell);
    if (isComplaint(result)) refuse(faults, field, row, result);
    else values[row] = result;
  }
  return values;
}

/** The values of each target, by its column. A cell that cannot be read is blank, and its row is put in `faults`. */
export function readColumns(
  reading: Reading,
  targets: Target[],
  lines: Int32Array,
  faults: Faults,
): Record<string, ColumnValues> {
  const count = lines.length;
  const numeric = targets.filter(({ kind }) => kind === 'number');
  const dated = targets.filter(({ kind }) => kind === 'day' || kind === 'days');
  const marks = decimalMarks(reading, numeric, lines);
  const dates = dated.map(({ field }) => distinct(field, count));
  const orders = dateOrders(
    reading,
    dates.map(({ texts, firstRows }, at) => ({
      header: dated[at].field.header,
      lines: new Map(
        texts.flatMap((text, position) =>
          itemsOf(text, dated[at].kind).map((item) => [item, lines[firstRows[position]]] as const),
        ),
      ),
    })),
  );

  const read = (target: Target): ColumnValues => {
    const { column, kind, field } = target;
    if (kind === 'number') return readNumbers(reading, target, marks.get(field) ?? 'point', count, faults);
    const at = dated.indexOf(target);
    if (at < 0) return spread(target, distinct(field, count), (text) => word(column, text, kind), faults);
    const day = dayReader(reading, target, orders[at]);
    const days = (text: string): string | Complaint | null =>
      joined(
        itemsOf(text, kind)
          .map(day)
          .flatMap((item) => (isComplaint(item) ? item : Number.isNaN(item) ? [] : iso(item))),
      );
    return spread(target, dates[at], kind === 'day' ? day : days, faults);
  };
  return Object.fromEntries(targets.map((target) => [target.column, read(target)]));
}
