import { type DecimalMark, OpenQuestion } from '../choices.ts';
import { packedSuitsBothMarks } from '../formats/packed-number.ts';
import type { Entries } from '../formats/text-column.ts';
import { TextField } from '../formats/text-field.ts';
import { parseHeader } from '../headers/headers.ts';
import { type Field, type SheetLoad, sampleOf } from '../sheet-load.ts';
import { markShownBy, parseFigure } from '../values/numbers.ts';
import { quoted } from '../wording.ts';

/** A field, and the column that it fills. */
export interface ColumnField {
  column: string;
  field: Field;
}

interface Evidence {
  /** The mark used by most of the cells that are unambiguous. */
  mark: DecimalMark | null;
  /** The first row whose number depends on the mark. */
  ambiguous: number | null;
}

/** This many unambiguous cells decide a column's mark. A later cell that contradicts it is a bad row. */
const ENOUGH_VOTES = 200;

/** Skips the numbers that say nothing, as every price with three decimals does. */
function endOfAmbiguous(entries: Entries, start: number): number {
  let row = start;
  while (row < entries.length && entries[row] < 0 && packedSuitsBothMarks(entries[row])) row += 1;
  return row;
}

function evidenceIn(field: Field, count: number): Evidence {
  const votes = { point: 0, comma: 0 };
  let ambiguous: number | null = null;
  for (let row = 0; row < count && votes.point + votes.comma < ENOUGH_VOTES; row += 1) {
    if (ambiguous !== null && field instanceof TextField) row = endOfAmbiguous(field.entries(), row);
    if (row >= count) break;
    const cell = field.cell(row);
    if (typeof cell !== 'string' || (ambiguous !== null && /^[1-9]\d{0,2}[.,]\d{3}$/.test(cell))) continue;
    const shown = markShownBy(cell);
    if (shown === 'either') ambiguous ??= row;
    else if (shown) votes[shown] += 1;
  }
  if (votes.point + votes.comma === 0) return { mark: null, ambiguous };
  return { mark: votes.comma > votes.point ? 'comma' : 'point', ambiguous };
}

/** No bond is priced at 10,000 per 100 face, no rate is 1,000%, and no currency buys 100,000 of another. */
const CEILINGS: Partial<Record<string, number>> = {
  bid: 1e4,
  ask: 1e4,
  price: 1e4,
  dirty_price: 1e4,
  coupon: 1e3,
  yield: 1e3,
  accrued: 1e3,
  share: 1e3,
  spot: 1e5,
  forward_3m: 1e5,
};

/** Returns the mark that the text must have, if the other mark would make the number too large for its column. */
function markBySize(text: string, column: string): DecimalMark | null {
  const mark = text.includes('.') ? 'point' : 'comma';
  const otherwise = parseFigure(text, mark === 'point' ? 'comma' : 'point')?.value ?? 0;
  return Math.abs(otherwise) >= (CEILINGS[column] ?? Infinity) ? mark : null;
}

/** Returns the reason why the mark in a quantity such as 6,000 must be a thousands separator, if there is one. */
function whyGrouped({ column, field }: ColumnField, count: number, separator: string | null): string | null {
  const { unit } = parseHeader(field.header);
  if (column === 'volume' && !unit) return 'since shares are traded whole';
  if (column in CEILINGS || !(unit ?? column.endsWith('shares'))) return null;
  const texts = sampleOf(field, count);
  // With a fixed three decimals, 500 would be written 500,000. With variable decimals, 6,000 would be written 6.
  if (texts.some((text) => /^[1-9]\d{0,2}$/.test(text)) && texts.some((text) => /[.,]\d\d0$/.test(text)))
    return 'since the smaller numbers have no decimals';
  return separator === ',' ? 'as is usual between commas' : null;
}

function ask(field: Field, row: number, line: number): OpenQuestion {
  const text = field.cell(row) as string;
  const [point, comma] = [parseFigure(text, 'point')?.value, parseFigure(text, 'comma')?.value];
  return new OpenQuestion({
    text: `The decimal mark is ambiguous: ${quoted(text)} on line ${line}, column ${quoted(field.headerAt?.(row) ?? field.header)}, may be ${point} or ${comma}.`,
    remedy: 'Add --decimal point or --decimal comma.',
    answers: [
      { label: `${point} (decimal point)`, choices: { decimal: 'point' } },
      { label: `${comma} (decimal comma)`, choices: { decimal: 'comma' } },
    ],
  });
}

/** Finds each field's decimal mark from its own cells, the other fields or the file's format, in that order. */
export function decimalMarks(load: SheetLoad, targets: ColumnField[], lines: Int32Array): Map<Field, DecimalMark> {
  const fields = targets.map(({ field }) => field);
  const { choices, sheet, proposal } = load;
  const chosen = choices.decimal;
  const evidence = fields.map((field) => evidenceIn(field, lines.length));
  const bySize = evidence.map(({ mark, ambiguous }, at) =>
    mark !== null || ambiguous === null ? null : markBySize(fields[at].cell(ambiguous) as string, targets[at].column),
  );
  const shown = new Set(evidence.flatMap(({ mark }, at) => mark ?? bySize[at] ?? []));

  const decide = (field: Field, at: number): DecimalMark => {
    const { mark, ambiguous } = evidence[at];
    if (ambiguous === null) return mark ?? chosen ?? 'point';
    const decided = load.use('decimal') ?? mark;
    if (decided) return decided;
    const text = field.cell(ambiguous) as string;
    // In a comma-separated file, an unquoted 101.250 always has a decimal point.
    if ((sheet.separator === ',' || sheet.format === 'xml') && text.includes('.') && !shown.has('comma'))
      return 'point';
    const inferred = bySize[at] ?? (shown.size === 1 ? [...shown][0] : null);
    if (inferred === null) {
      const why = shown.size === 0 && whyGrouped(targets[at], lines.length, sheet.separator);
      if (!why) throw ask(field, ambiguous, lines[ambiguous]);
      load.notes.add(`${quoted(text)} in ${quoted(field.header)} was read with a thousands mark, ${why}.`);
      return text.includes(',') ? 'point' : 'comma';
    }
    const reason = bySize[at] ? 'since it would otherwise be too large' : 'as the other columns have';
    load.notes.add(`${quoted(text)} in ${quoted(field.header)} was read with a decimal ${inferred}, ${reason}.`);
    return inferred;
  };

  const marks = new Map(fields.map((field, at) => [field, decide(field, at)]));
  if (!chosen && shown.has('comma')) load.notes.add('Numbers have a decimal comma.');
  if (fields.length > 0) proposal.formats.decimal = [...marks.values()].includes('comma') ? 'comma' : 'point';
  return marks;
}
