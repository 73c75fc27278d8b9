import { type DecimalMark, OpenQuestion } from './choices.ts';
import type { Field, Reading } from './reading.ts';
import { markShownBy, parseFigure } from './values/numbers.ts';
import { quoted } from './wording.ts';

interface Evidence {
  /** The mark that most of the telling cells show. */
  mark: DecimalMark | null;
  /** The first row whose number depends on the mark. */
  doubtful: number | null;
}

/** Enough to name the column's mark. A later cell that contradicts it is a bad row. */
const ENOUGH_VOTES = 200;

function evidenceIn(field: Field, count: number): Evidence {
  const votes = { point: 0, comma: 0 };
  let doubtful: number | null = null;
  for (let row = 0; row < count && votes.point + votes.comma < ENOUGH_VOTES; row += 1) {
    const cell = field.cell(row);
    if (typeof cell !== 'string' || (doubtful !== null && /^[1-9]\d{0,2}[.,]\d{3}$/.test(cell))) continue;
    const shown = markShownBy(cell);
    if (shown === 'either') doubtful ??= row;
    else if (shown) votes[shown] += 1;
  }
  if (votes.point + votes.comma === 0) return { mark: null, doubtful };
  return { mark: votes.comma > votes.point ? 'comma' : 'point', doubtful };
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

/** Each field's decimal mark: from its own cells, else from the other fields, else from the file's format. */
export function decimalMarks(reading: Reading, fields: Field[], lines: Int32Array): Map<Field, DecimalMark> {
  const { choices, sheet, proposal } = reading;
  const chosen = choices.decimal;
  const evidence = fields.map((field) => evidenceIn(field, lines.length));
  const shown = new Set(evidence.flatMap(({ mark }) => mark ?? []));

  const decide = (field: Field, { mark, doubtful }: Evidence): DecimalMark => {
    if (doubtful === null) return mark ?? chosen ?? 'point';
    const settled = chosen ?? mark;
    if (settled) return settled;
    const text = field.cell(doubtful) as string;
    // Between commas, an unquoted 101.250 is what every program writes for a decimal point.
    if ((sheet.separator === ',' || sheet.format === 'xml') && text.includes('.') && !shown.has('comma'))
      return 'point';
    if (shown.size !== 1) throw ask(field, doubtful, lines[doubtful]);
    const [others] = shown;
    reading.notes.add(
      `${quoted(text)} in ${quoted(field.header)} was read with a decimal ${others}, as the other columns have.`,
    );
    return others;
  };

  const marks = new Map(fields.map((field, at) => [field, decide(field, evidence[at])]));
  if (!chosen && shown.has('comma')) reading.notes.add('Numbers have a decimal comma.');
  if (fields.length > 0) proposal.formats.decimal = [...marks.values()].includes('comma') ? 'comma' : 'point';
  return marks;
}
