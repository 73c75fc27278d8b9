import { type Day, lastOnOrBefore } from '../dates/day.ts';

/** Facts that each hold from their date until the next one. */
export class Timeline<Row> {
  readonly rows: readonly Row[];
  readonly #days: readonly Day[];
  // Most questions are about the last row, and these answer them without a search.
  readonly #last: Row | undefined;
  readonly #lastDay: Day;

  constructor(rows: readonly Row[], dayOf: (row: Row) => Day) {
    this.rows = rows.length > 1 ? rows.toSorted((a, b) => dayOf(a) - dayOf(b)) : rows;
    this.#days = this.rows.map(dayOf);
    this.#last = this.rows.at(-1);
    this.#lastDay = this.#days.at(-1) ?? -Infinity;
  }

  on(day: Day): Row | undefined {
    if (day >= this.#lastDay) return this.#last;
    const index = lastOnOrBefore(this.#days, day);
    return index < 0 ? undefined : this.rows[index];
  }

  /** The date of the first row after `day`; Infinity if there is none. */
  nextDay(day: Day): Day {
    return day >= this.#lastDay ? Infinity : this.#days[lastOnOrBefore(this.#days, day) + 1];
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
