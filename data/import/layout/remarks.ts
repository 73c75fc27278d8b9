import { looksLikeIsin } from '../../../core/market/isin.ts';
import { DelimitedSheet } from '../formats/delimited.ts';
import { type Sheet, textOf } from '../formats/sheet.ts';
import { looksLikeDay } from '../values/days.ts';
import { isFigure } from '../values/numbers.ts';

const TOTAL = /^(?:(?:grand|sub)[ -]?)?(?:totals?|sum|average)\b/i;
const COMMENT =
  /^(?:#(?![A-Z/0]+[!?]|N\/A|#)|\/\/|\*|©|`{3}|[-=_]{3}|\(?\d\) |(?:notes?|sources?|disclaimer|end|rows|records|count|errors|confidential)(?::|$)|(?:copyright|generated|exported|printed|downloaded)\b)/i;

function isDatum(text: string): boolean {
  return looksLikeIsin(text) || looksLikeDay(text) || isFigure(text);
}

export const isName = (text: string): boolean => /\p{L}.* |\p{Ll}{3}/u.test(text.slice(0, 200)) && !isDatum(text);

/** Whether a row is a section title, a total or a footnote. Anything that could be a damaged data row is not. */
export function isRemark(filled: string[], headerCount: number): boolean {
  const [first] = filled;
  if (COMMENT.test(first)) return filled.length < Math.min(headerCount, 3) || !filled.slice(1).some(isDatum);
  if (TOTAL.test(first))
    return (
      !filled.some((text) => looksLikeIsin(text) || looksLikeDay(text)) && filled.length < Math.max(headerCount, 3)
    );
  const isProse = /\p{Ll}{2}/u.test(first) || /^\p{L}{2,} \p{L}{2,} \p{L}/u.test(first);
  if (!isProse || (/[,;\t|]-?\d.*[,;\t|]|^[\d-]{10}[,;\t|]/.test(first) && !/\p{Ll} \p{Ll}+ \p{Ll}/u.test(first)))
    return false;
  if (filled.length === 1) return !isDatum(first);
  if (first.endsWith(':')) return true;
  return filled.length < headerCount && first.split(' ').length > 3 && !filled.some(isDatum);
}

function mayOpenRemark(text: string): boolean {
  return text === '' || COMMENT.test(text) || TOTAL.test(text) || text.endsWith(':') || text.split(' ').length > 3;
}

/** The end of the stretch from `row` on whose first and third cells start with a digit. They all pass `plainDataTest`. */
export function endOfPlainData(sheet: Sheet, row: number, end: number): number {
  if (!(sheet instanceof DelimitedSheet)) return row;
  return [0, 2].reduce((until, at) => sheet.column(at)?.endOfDigits(row, until) ?? row, end);
}

/**
 * Returns a quick test that most data rows pass: they start with a date or a code and go on to a number. Such a row is
 * not a remark. Nor is it a header, which would start like the first header or contain no number.
 */
export function plainDataTest(sheet: Sheet, headers: readonly string[]): (row: number) => boolean {
  const columns = Array.from({ length: Math.max(3, headers.length) }, (_, at) =>
    sheet instanceof DelimitedSheet ? sheet.column(at) : null,
  );
  const startsWithDigit = (row: number, at: number): boolean => {
    const column = columns[at];
    if (column) return column.startsWithDigit(column.entryAt(row));
    const cell = sheet.cell(row, at);
    return typeof cell !== 'string' || /^\d/.test(cell);
  };
  const firstHeader = headers.at(0)?.toLowerCase();
  const isKey = (text: string): boolean => !mayOpenRemark(text) && text.toLowerCase() !== firstHeader;
  const [first] = columns;
  const test = first?.rowTest(isKey) ?? ((row) => isKey(textOf(sheet.cell(row, 0))));
  const startsWithKey = (row: number): boolean => (first !== null && first.entryAt(row) < 0) || test(row);
  return (row) => {
    if (startsWithDigit(row, 0) && startsWithDigit(row, 2)) return true;
    for (let at = 1; at < Math.min(columns.length, sheet.width(row)); at += 1)
      if (startsWithDigit(row, at)) return startsWithKey(row);
    return false;
  };
}
