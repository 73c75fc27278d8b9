import { type Day, fromIso } from '../../core/dates/day.ts';
import type { TableName } from '../../core/market/rows.ts';
import { memoize } from '../../core/memoize.ts';
import { keyText, sameCells, specOf, rowAsOf, type Version } from '../sqlite/cells.ts';
import { BLOCK_DAYS, entriesAsOf } from '../sqlite/price-log.ts';
import type { PlainTable } from './plain-table.ts';
import { type PriceTable, versionAt } from './price-table.ts';
import type { Tables } from './tables.ts';

/** A row that differs between two revisions. A row that was changed and then changed back does not count. */
export interface ChangedRow {
  table: TableName;
  /** Its `date` or `valid_from`, if it has one. */
  day: Day | null;
  before: Version | undefined;
  after: Version | undefined;
  /** The last version written: `after`, or the removal. */
  latest: Version;
}

/** After the revision `since`, up to the revision `until`, among the rows dated `lastDay` or earlier. */
export interface Interval {
  since: number;
  until: number;
  lastDay: Day;
  /** A later revision than `since` with which to compare the rows of a day. */
  sinceOn?: ((day: Day) => number) | undefined;
}

function differs({ table, before, after }: ChangedRow): boolean {
  return before && after ? !sameCells(table, before.cells, after.cells) : before !== after;
}

function* changedPlain(table: PlainTable, { since, until, lastDay, sinceOn }: Interval): Generator<ChangedRow> {
  const { key } = specOf(table.name);
  const written = table.select(
    `${table.name}_history WHERE revision > ? AND revision <= ? ORDER BY version`,
    since,
    until,
  );
  for (const latest of new Map(written.map((version) => [keyText(version.cells, key), version])).values()) {
    const { date, valid_from: validFrom } = latest.cells;
    const dated = 'date' in latest.cells ? date : validFrom;
    const day = typeof dated === 'string' ? fromIso(dated) : null;
    if (day !== null && day > lastDay) continue;
    const before = rowAsOf(table.versions(latest.cells), day === null ? since : (sinceOn?.(day) ?? since));
    yield { table: table.name, day, before, after: latest.removed ? undefined : latest, latest };
  }
}

function* changedPrices(table: PriceTable, { since, until, lastDay, sinceOn }: Interval): Generator<ChangedRow> {
  for (const series of table.series(since + 1)) {
    for (const block of table.blocks(series, -Infinity, lastDay)) {
      const { log, number } = block;
      if (log.revision[log.size - 1] <= since) continue;
      const entriesAt = memoize((revision: number) => entriesAsOf(log, revision));
      const after = entriesAt(until);
      for (let offset = 0; offset < BLOCK_DAYS; offset += 1) {
        const day = number * BLOCK_DAYS + offset;
        const before = entriesAt(sinceOn?.(day) ?? since);
        if (before[offset] === after[offset] || day > lastDay) continue;
        const last = log.offset.findLastIndex((each, entry) => each === offset && log.revision[entry] <= until);
        const latest = versionAt(series, block, last);
        const old = before[offset] < 0 ? undefined : versionAt(series, block, before[offset]);
        yield { table: 'prices', day, before: old, after: latest.removed ? undefined : latest, latest };
      }
    }
  }
}

export function changedRows(tables: Tables, table: TableName, interval: Interval): IteratorObject<ChangedRow> {
  return (
    table === 'prices' ? changedPrices(tables.prices, interval) : changedPlain(tables.plain(table), interval)
  ).filter(differs);
}
