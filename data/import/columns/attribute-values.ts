import { iso } from '../../../core/dates/day.ts';
import { nameOfAttribute } from '../../../core/fields/registry.ts';
import { type AttributeType, NO_VALUE } from '../../../core/market/attributes.ts';
import { counted, someOf } from '../../../core/words.ts';
import type { DecimalMark } from '../choices.ts';
import { type Cell, textOf } from '../formats/sheet.ts';
import type { Field, SheetLoad } from '../sheet-load.ts';
import { isBlankFigure, isBlankText, isFormulaError } from '../values/blanks.ts';
import { looksLikeDay } from '../values/days.ts';
import { type Figure, parseFigure } from '../values/numbers.ts';
import { cleanWord } from '../values/words.ts';
import { badInput, type Complaint, quoted } from '../wording.ts';
import { inOneUnit } from './attribute-units.ts';
import { decimalMarks } from './decimal-mark.ts';
import { type Faults, FORMULA, isComplaint, refuse } from './faults.ts';
import { readColumns } from './typed-columns.ts';

const MOST_ATTRIBUTES = 500;

/** Digits with a leading zero, which a number would lose. */
const isCode = (text: string): boolean => /^0\d+$/.test(text);

/** 3M and 1-10 can be read as figures, but are more often the names of groups. */
function isNumber(text: string): boolean {
  const form = (parseFigure(text, 'point') ?? parseFigure(text, 'comma'))?.form;
  return form === 'plain' || form === 'percent' || (form === 'scaled' && !/^\d+[MB]$/i.test(text));
}

/** A number or a date if at least half of the values are, so that a stray word is reported and does not make them all text. */
function typeOfTexts(texts: readonly string[]): AttributeType {
  const isUsual = (test: (text: string) => boolean): boolean => 2 * texts.filter(test).length >= texts.length;
  if (texts.length === 0 || texts.some(isCode)) return 'category';
  return isUsual(looksLikeDay) ? 'date' : isUsual(isNumber) ? 'number' : 'category';
}

/** In a column of text, None and NA may be the names of groups. */
export function saysNoValue(text: string, type: AttributeType): boolean {
  return type === 'category' ? isBlankText(text) && text !== 'None' : isBlankFigure(text);
}

function figureIn(cell: Cell, mark: DecimalMark): Figure | null {
  if (typeof cell === 'number') return { value: cell, form: 'plain' };
  const figure =
    typeof cell === 'string' ? parseFigure(cell, mark) : ({ value: cell.percent, form: 'percent' } as const);
  return figure?.form === 'thirty-seconds' ? null : figure;
}

/** The rows of one attribute, and a field that is empty in all other rows. */
interface Part {
  name: string;
  type: AttributeType;
  rows: readonly number[];
  field: Field;
}

type Reader = (row: number) => string | Complaint | null;

function numberReader(load: SheetLoad, { name, rows, field }: Part, lines: Int32Array, mark: DecimalMark): Reader {
  const written = rows.flatMap((row) => {
    const figure = figureIn(field.cell(row), mark);
    return figure ? { ...figure, text: textOf(field.cell(row)), line: lines[row] } : [];
  });
  const valueOf = inOneUnit(load, name, field.header, written);
  return (row) => {
    const figure = figureIn(field.cell(row), mark);
    if (figure) return String(valueOf(figure));
    return {
      cause: `${name} holds numbers, and this is not a number with a decimal ${mark}.`,
      remedy: `Write a number, or ${NO_VALUE} where there is none.`,
      unknownIn: 'value',
    };
  };
}

function dateReader(load: SheetLoad, { field }: Part, lines: Int32Array, faults: Faults): Reader {
  const days = readColumns(load, [{ column: 'value', kind: 'day', field }], lines, faults).value as Float64Array;
  return (row) => (Number.isNaN(days[row]) ? null : iso(days[row]));
}

function textReader({ warnings }: SheetLoad, { name, rows, field }: Part): Reader {
  const texts = rows.map((row) => textOf(field.cell(row)));
  const numbers = texts.some(isCode) ? [] : [...new Set(texts.filter(isNumber))];
  if (numbers.length > 0)
    warnings.add(
      `${name} holds text, so its values ${someOf(numbers.map(quoted))} are names of groups, and cannot be ranked or weighed.`,
    );
  return (row) => cleanWord('value', textOf(field.cell(row)));
}

function partsOf(load: SheetLoad, names: readonly (string | null)[], value: Field): Part[] {
  const byName = Map.groupBy(names.keys(), (row) => names[row]);
  if (byName.size > MOST_ATTRIBUTES)
    throw badInput(
      `The sheet names ${counted(byName.size, 'attribute')}, and at most ${MOST_ATTRIBUTES} are read.`,
      'Check which column holds the names, and choose it with --column "HEADER=attribute".',
    );
  return [...byName].flatMap(([name, rows]) => {
    if (name === null) return [];
    const field: Field = {
      header: value.headerAt?.(rows[0]) ?? value.header,
      cell: (row) => (names[row] === name ? value.cell(row) : ''),
    };
    const texts = rows
      .map((row) => textOf(value.cell(row)))
      .filter((text) => !isBlankFigure(text) && !isFormulaError(text));
    const type = load.securities.stored().attributes().get(name)?.type ?? typeOfTexts(texts);
    return { name, type, rows, field };
  });
}

const TYPE_WORDS: Record<AttributeType, string> = { number: 'numbers', date: 'dates', category: 'text' };

/** Each row's value as it is stored. An attribute keeps one type: that of its stored values, or else of most of the new ones. */
export function readAttributeValues(
  load: SheetLoad,
  names: readonly (string | null)[],
  value: Field,
  lines: Int32Array,
  faults: Faults,
): (string | null)[] {
  const parts = partsOf(load, names, value);
  const numeric = parts.flatMap(({ type, field }) => (type === 'number' ? { column: 'value', field } : []));
  const marks = decimalMarks(load, numeric, lines);
  const values = new Array<string | null>(lines.length).fill(null);
  for (const part of parts) {
    load.heartbeat();
    const { name, type, rows, field } = part;
    const read =
      type === 'number'
        ? numberReader(load, part, lines, marks.get(field) ?? 'point')
        : type === 'date'
          ? dateReader(load, part, lines, faults)
          : textReader(load, part);
    for (const row of rows) {
      const text = textOf(field.cell(row));
      const result =
        text === '' ? null : saysNoValue(text, type) ? NO_VALUE : isFormulaError(text) ? FORMULA : read(row);
      if (isComplaint(result)) refuse(faults, field, row, result);
      else values[row] = result;
    }
    const none = rows.filter((row) => values[row] === NO_VALUE).length;
    load.notes.add(
      `The attribute ${name} holds ${TYPE_WORDS[type]}${none > 0 ? `, and has no value in ${counted(none, 'row')}` : ''}.`,
    );
    if (nameOfAttribute(name) !== name)
      load.notes.add(`${name} is also a built-in field, so rules call yours ${nameOfAttribute(name)}.`);
  }
  return values;
}
