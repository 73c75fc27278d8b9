import { type CloseLimits, DEFAULT_LIMITS } from '../../core/close/holds.ts';
import type { OfficialLevel } from '../audit/official-runs.ts';
import { Repository } from '../sqlite/connection.ts';

/** An index's official level of one day. A correction adds a row for the same day, and both are kept. */
export interface ClosedLevel {
  id: number;
  index: string;
  date: string;
  /** The figures are null where a correction has withdrawn the day. */
  level: number | null;
  unrounded: number | null;
  change: number | null;
  pricedWeight: number | null;
  revision: number;
  productVersion: string;
  time: string;
  who: string;
  /** Why a held day was closed, or why the day was corrected. */
  reason: string | null;
}

export interface Acceptance {
  key: string;
  time: string;
  who: string;
  reason: string;
}

const LEVELS = `SELECT id, "index", date, level, unrounded, change, priced_weight AS pricedWeight, revision,
  product_version AS productVersion, time, who, reason FROM closed_levels`;

/** What the daily close keeps. Rows are only ever added, and each method that adds one belongs inside `Chain.record`. */
export class ClosedDays extends Repository {
  get hasAny(): boolean {
    return this.connection.number('SELECT EXISTS (SELECT 1 FROM closed_levels)') === 1;
  }

  /** Oldest first, with the levels that corrections have replaced. */
  all(): ClosedLevel[] {
    return this.connection.all<ClosedLevel>(`${LEVELS} ORDER BY id`);
  }

  /** An index's levels as they now stand, or as they stood at a time, by ascending date. */
  of(index: string, time?: string): Map<string, ClosedLevel> {
    const rows = this.connection.all<ClosedLevel>(`${LEVELS} WHERE "index" = ? ORDER BY date, id`, index);
    return new Map(rows.filter((row) => row.time <= (time ?? row.time)).map((row) => [row.date, row]));
  }

  /** The same from a date on, which spares a daily close the years before. */
  since(index: string, date: string): Map<string, ClosedLevel> {
    const rows = this.connection.all<ClosedLevel>(
      `${LEVELS} WHERE "index" = ? AND date >= ? ORDER BY date, id`,
      index,
      date,
    );
    return new Map(rows.map((row) => [row.date, row]));
  }

  /** The index's last closed day, or its last up to a date. */
  lastDate(index: string, until = '9999'): string | undefined {
    const sql = 'SELECT max(date) FROM closed_levels WHERE "index" = ? AND date <= ?';
    return this.connection.tuples<[string | null]>(sql, index, until)[0][0] ?? undefined;
  }

  add(row: Omit<ClosedLevel, 'id' | 'time'>): void {
    const figures = [row.index, row.date, row.level, row.unrounded, row.change, row.pricedWeight];
    const origin = [row.revision, row.productVersion, new Date().toISOString(), row.who, row.reason];
    this.connection.run('INSERT INTO closed_levels VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)', figures, origin);
  }

  acceptances(): Map<string, Acceptance> {
    return new Map(
      this.connection
        .all<Acceptance>('SELECT key, time, who, reason FROM accepted_exceptions')
        .map((row) => [row.key, row]),
    );
  }

  accept({ key, who, reason }: Omit<Acceptance, 'time'>): void {
    this.connection.run(
      'INSERT INTO accepted_exceptions VALUES (NULL, ?, ?, ?, ?)',
      key,
      new Date().toISOString(),
      who,
      reason,
    );
  }

  get limits(): CloseLimits {
    const sql =
      'SELECT min_priced_weight AS minPricedWeight, max_exception_bp AS maxExceptionBp FROM close_limits ORDER BY id DESC LIMIT 1';
    return this.connection.all<CloseLimits>(sql).at(0) ?? DEFAULT_LIMITS;
  }

  setLimits({ minPricedWeight, maxExceptionBp }: CloseLimits): void {
    this.connection.run('INSERT INTO close_limits VALUES (NULL, ?, ?)', minPricedWeight, maxExceptionBp);
  }
}

export function recordedLevels(rows: Iterable<ClosedLevel>): OfficialLevel[] {
  return [...rows].flatMap(({ date, level, unrounded }) =>
    level === null || unrounded === null ? [] : { date, level, unrounded },
  );
}
