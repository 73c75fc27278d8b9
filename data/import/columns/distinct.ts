import { inStretches } from '../../long-columns.ts';
import { LIMITS, moreThan, tooLarge } from '../formats/limits.ts';
import { textOf } from '../formats/sheet.ts';
import type { Entries } from '../formats/text-column.ts';
import { TextField } from '../formats/text-field.ts';
import type { Field } from '../sheet-load.ts';
import { quoted } from '../wording.ts';

/** The distinct texts of a column, so that each is parsed only once. */
export class Distinct {
  readonly texts: string[] = [];
  readonly firstRows: number[] = [];
  readonly count: number;
  readonly #known = new Map<string, number>();
  readonly #field: Field;
  readonly #entries: Entries | null;
  /** Indexed by entry for a `TextField`, and by row for any other field. */
  readonly #positions: Int32Array;

  constructor(field: Field, count: number) {
    this.count = count;
    this.#field = field;
    this.#entries = field instanceof TextField ? field.entries() : null;
    this.#positions = new Int32Array(field instanceof TextField ? field.column.entryCount : count).fill(-1);
    inStretches(count, (start, end) => this.#admitAll(start, end));
  }

  /** The position in `texts` of a row's text. */
  positionAt(row: number): number {
    const at = this.#entries ? this.#entries[row] : row;
    return at < 0 ? this.#admit(row) : this.#positions[at];
  }

  #admitAll(start: number, end: number): void {
    const [entries, positions] = [this.#entries, this.#positions];
    for (let row = start; row < end; row += 1) {
      const at = entries ? entries[row] : row;
      if (at < 0) this.#admit(row);
      else if (positions[at] < 0) positions[at] = this.#admit(row);
    }
  }

  #admit(row: number): number {
    const text = textOf(this.#field.cell(row));
    const position = this.#known.get(text);
    if (position !== undefined) return position;
    if (this.texts.length === LIMITS.distinctTexts)
      throw tooLarge(`${quoted(this.#field.header)} has ${moreThan(LIMITS.distinctTexts, 'different values')}`);
    this.#known.set(text, this.texts.length);
    this.firstRows.push(row);
    return this.texts.push(text) - 1;
  }
}
