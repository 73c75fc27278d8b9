import { iso, parseIso } from '../../core/dates/day.ts';
import { Failure } from '../../core/failure.ts';
import { Attribute, NO_VALUE } from '../../core/market/attributes.ts';
import { AGENCIES, type AttributeRow, type TableName } from '../../core/market/rows.ts';
import { saysNoValue } from '../../data/import/columns/attribute-values.ts';
import { parseFigure, scaled } from '../../data/import/values/numbers.ts';
import { cleanRating, cleanWord } from '../../data/import/values/words.ts';
import type { Complaint } from '../../data/import/wording.ts';
import { type Cell, type Cells, columnsOf, specOf } from '../../data/sqlite/cells.ts';
import type { Edit } from '../../data/store/edit.ts';
import { type FindingGroup, findingsOf } from '../checks/findings.ts';
import type { Session } from '../session.ts';

interface TypedCell {
  column: string;
  text: string;
}

export interface RowEdit {
  table: TableName;
  key: Cells;
  /** Each cell and what the user typed for it, or null to remove the row. */
  set: TypedCell | TypedCell[] | null;
  reason: string;
  seen?: number | undefined;
}

const IN_PERCENT = ['coupon', 'yield'];

function readNumber(column: string, text: string): number | Complaint {
  const figure = parseFigure(text, 'point');
  if (figure?.form === 'percent' && column === 'share') return scaled(figure.value, 0.01);
  if (figure && (figure.form !== 'percent' || IN_PERCENT.includes(column))) return figure.value;
  return { cause: 'This is not a number.', remedy: 'Write it with a decimal point, such as 98.5.' };
}

function readDay(text: string): string | Complaint {
  return parseIso(text) === null
    ? { cause: 'This is not a date.', remedy: 'Write a date that exists, as YYYY-MM-DD.' }
    : text;
}

function readCell({ table, key, set }: RowEdit, column: string, text: string): Cell {
  if (!columnsOf(table).includes(column))
    throw new Failure(
      'bad-usage',
      `${table} has no column ${column}.`,
      `Choose one of ${columnsOf(table).join(', ')}.`,
    );
  if (text === '') return null;
  const accepted = <Value extends Cell>(value: Value | Complaint): Value => {
    if (typeof value !== 'object' || value === null) return value;
    throw new Failure('bad-input', `${column} ${text}: ${value.cause}`, value.remedy);
  };
  const list = (read: (item: string) => string | Complaint): string[] => [
    ...new Set(text.split('|').map((item) => accepted(read(item.trim())))),
  ];
  const typedAgency = [set ?? []].flat().find((cell) => cell.column === 'agency')?.text;
  const agency = AGENCIES.find(
    (name) => name === (typedAgency === undefined ? key.agency : cleanWord('agency', typedAgency)),
  );
  switch (specOf(table).columns[column].kind) {
    case 'number':
      return accepted(readNumber(column, text));
    case 'day':
      return accepted(readDay(text));
    case 'days':
      // Call prices go with the call dates in their order.
      return (column === 'call_dates' ? list(readDay) : list(readDay).sort()).join('|');
    case 'choices':
      return list((item) => cleanWord(column, item)).join('|');
    default:
      return column === 'rating' && agency ? cleanRating(agency, text) : accepted(cleanWord(column, text)) || null;
  }
}

/** An attribute keeps the type of its other rows, so that a slip of the hand does not turn its numbers into text. */
function attributeValue(session: Session, { key }: RowEdit, name: Cell, text: string): string {
  const isOther = ({ id, date }: AttributeRow): boolean =>
    id !== key.id || (date === null ? null : iso(date)) !== key.date;
  const others = session.market().attributes().get(String(name))?.rows.filter(isOther) ?? [];
  const type = new Attribute(String(name), others).type ?? 'category';
  if (saysNoValue(text, type)) return NO_VALUE;
  if (type === 'category') return text;
  const value = type === 'date' ? readDay(text) : (parseFigure(text, 'point')?.value ?? readNumber('value', text));
  if (typeof value !== 'object') return String(value);
  throw new Failure('bad-input', `${name} ${text}: ${value.cause}`, `${value.remedy} For no value, write ${NO_VALUE}.`);
}

function editOf(session: Session, edit: RowEdit): Edit {
  const typed = edit.set && [edit.set].flat();
  const set =
    typed && Object.fromEntries(typed.map(({ column, text }) => [column, readCell(edit, column, text.trim())]));
  if (edit.table === 'attributes' && typeof set?.value === 'string')
    set.value = attributeValue(session, edit, set.attribute ?? edit.key.attribute, set.value);
  return { ...edit, set };
}

/** Checks an edit as an import is checked. A row that cannot be stored is a `Failure`. */
export function previewRowEdit(session: Session, edit: RowEdit): { findings: FindingGroup[] } {
  const { workspace } = session;
  const fileOf = (source: number): string =>
    source < workspace.log.nextSource ? workspace.source(source).name : 'This edit';
  return { findings: workspace.previewEdit(editOf(session, edit), (change) => findingsOf(change, fileOf)) };
}

export function editRow(session: Session, edit: RowEdit): { revision: number; findings: FindingGroup[] } {
  return { ...previewRowEdit(session, edit), revision: session.workspace.edit(editOf(session, edit)) };
}
