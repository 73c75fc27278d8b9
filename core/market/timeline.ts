import { type Day, lastOnOrBefore } from '../dates/day.ts';

/** Facts that each hold from their date until the next one. */
export class Timeline<Row> {
  readonly rows: readonly Row[];
  readonly #days: readonly Day[];

  constructor(rows: readonly Row[], dayOf: (row: Row) => Day) {
    this.rows = rows.toSorted((a, b) => dayOf(a) - dayOf(b));
    this.#days = this.rows.map(dayOf);
  }

  on(day: Day): Row | undefined {
    if (this.rows.length === 0) return undefined;
    const index = lastOnOrBefore(this.#days, day);
    return index < 0 ? undefined : this.rows[index];
  }

  /** The date of the first row after `day`; Infinity if there is none. */
  nextDay(day: Day): Day {
    return this.#days.at(lastOnOrBefore(this.#days, day) + 1) ?? Infinity;
  }

  /** The rows dated after `after`, through `through`. */
  between(after: Day, through: Day): readonly Row[] {
    if (this.rows.length === 0) return this.rows;
    return this.rows.slice(lastOnOrBefore(this.#days, after) + 1, lastOnOrBefore(this.#days, through) + 1);
  }
}

/** Most bonds have no events, and no rating from most agencies. */
const EMPTY = new Timeline<never>([], () => 0);

export function byDate<Row extends { date: Day }>(rows: readonly Row[] = []): Timeline<Row> {
  return rows.length === 0 ? EMPTY : new Timeline(rows, ({ date }) => date);
}

/** A blank `valid_from` holds from the beginning. */
export function byValidFrom<Row extends { valid_from: Day | null }>(rows: readonly Row[]): Timeline<Row> {
  return new Timeline(rows, (row) => row.valid_from ?? -Infinity);
}
