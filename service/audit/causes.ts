import { addYears, type Day, iso, isoOrNull } from '../../core/dates/day.ts';
import { allPartsOf } from '../../core/formulas/composite/schema.ts';
import { type Definition, formulaOf } from '../../core/formulas/registry.ts';
import type { TableName } from '../../core/market/rows.ts';
import { counted } from '../../core/words.ts';
import { plainNumber } from '../../data/csv.ts';
import { type Cell, keyInWords, specOf } from '../../data/sqlite/cells.ts';
import type { StoredAnchor } from '../../data/store/anchors.ts';
import { type ChangedRow, changedRows } from '../../data/store/changed-rows.ts';
import { DATE, tableOf, TEXT } from '../reports/blocks.ts';
import type { ReportTable } from '../reports/report.ts';
import { anchorFor, approvedFor, changesTheIndex } from '../runs/decisions.ts';
import { sourceInWords } from '../runs/provenance.ts';
import type { Session } from '../session.ts';
import { rowsWithEffect, type Trial } from './responsible.ts';

const ROWS_LISTED = 2000;
const MOST_ROWS_TRIED = 100_000;
const SHARED_TABLES = ['events', 'members', 'fx', 'holidays'] as const;
export interface RowChange {
  table: TableName;
  /** The row's key, without the date. */
  row: string;
  name: string | null;
  date: string | null;
  /** "close 100 → 101.5". */
  change: string;
  source: string;
}

export interface DecisionTaken {
  proposal: number;
  title: string;
}

/** Why an index's figures differ between two revisions. */
export interface Causes {
  /** Only the first rows; `rowCount` is the total. */
  rows: RowChange[];
  rowCount: number;
  /** How many of them were too many to leave out one by one, so that some may have had no effect. */
  untested: number;
  decisions: DecisionTaken[];
  /** The anchor in force, if it was set in between. */
  anchor: StoredAnchor | null;
}

/** The changes to examine: those after revision `since`, up to the session's revision. */
export interface Interval {
  definition: Definition;
  since: number;
  /** If the figures were recorded at several revisions: the earliest of those that a row of that day could affect. */
  sinceOn?: (day: Day) => number;
  /** The last day whose data affects the run, and the last day whose events do. */
  lastDay: Day;
  lastEventDay?: Day;
}

/** The changed rows in the tables and dates that the index could have used. */
function* rowsChanged(
  session: Session,
  { definition, since, sinceOn, lastDay, lastEventDay = lastDay }: Interval,
): Generator<ChangedRow> {
  const { holds, readsAnnouncements } = formulaOf(definition);
  for (const table of [...holds.tables, ...SHARED_TABLES]) {
    // A later holiday moves a selection day that is counted back from a rebalance.
    const last = table === 'holidays' ? addYears(lastEventDay, 1) : table === 'events' ? lastEventDay : lastDay;
    const affectsEarlierDays = table === 'holidays' || (table === 'events' && readsAnnouncements);
    const revisions = { since, until: session.revision, sinceOn: affectsEarlierDays ? undefined : sinceOn };
    const upTo = (day: Day): IteratorObject<ChangedRow> =>
      changedRows(session.workspace.tables, table, { ...revisions, lastDay: day });
    const isAnnounced = ({ before, after }: ChangedRow): boolean =>
      [before, after].some((row) => typeof row?.cells.announced === 'string' && row.cells.announced <= iso(lastDay));
    yield* table === 'events' && readsAnnouncements
      ? upTo(Infinity).filter((row) => (row.day ?? last) <= last || isAnnounced(row))
      : upTo(last);
  }
}

/** Approvals that change what the index, or one of its parts, does. */
function decisionsTaken(session: Session, { definition, since }: Interval): DecisionTaken[] {
  const parts = allPartsOf(definition).flatMap(({ id, rules }) => (rules?.isDecided ? id : []));
  return [...new Set([definition.id, ...parts])]
    .flatMap((id) => approvedFor(session, id))
    .filter(({ ending, terms }) => (ending?.revision ?? 0) > since && changesTheIndex(terms))
    .map(({ number, title }) => ({ proposal: number, title }));
}

function anchorSet(session: Session, { definition, since }: Interval): StoredAnchor | null {
  const anchor = anchorFor(session, definition.id);
  return anchor && anchor.revision > since ? anchor : null;
}

/** A quick test that avoids a rerun: false only if no run could differ. */
export function mayDiffer(session: Session, interval: Interval): boolean {
  return (
    interval.since < session.revision &&
    (decisionsTaken(session, interval).length > 0 ||
      anchorSet(session, interval) !== null ||
      rowsChanged(session, interval).some(() => true))
  );
}

function changeInWords({ table, before, after, latest }: ChangedRow): string {
  const shown = (cell: Cell): string => (typeof cell === 'number' ? plainNumber(cell) : (cell ?? 'blank'));
  if (before && after) {
    const changed = Object.keys(after.cells).filter((column) => before.cells[column] !== after.cells[column]);
    return changed
      .map((column) => `${column} ${shown(before.cells[column])} → ${shown(after.cells[column])}`)
      .join(', ');
  }
  const values = Object.entries((after ?? before ?? latest).cells).filter(
    ([column, cell]) => cell !== null && !specOf(table).key.includes(column),
  );
  return [after ? 'added' : 'removed', values.map(([column, cell]) => `${column} ${shown(cell)}`).join(', ')]
    .filter(Boolean)
    .join(': ');
}

function listed(session: Session, rows: Iterable<ChangedRow>): Pick<Causes, 'rows' | 'rowCount'> {
  const names = session.workspace.tables.names();
  const first: RowChange[] = [];
  let rowCount = 0;
  for (const row of rows) {
    if ((rowCount += 1) > ROWS_LISTED) continue;
    const { table, day, latest } = row;
    const { source, revision } = latest;
    const key = specOf(table).key.filter((column) => column !== 'date' && column !== 'valid_from');
    const isUndo = session.workspace.source(source).revision !== revision;
    first.push({
      table,
      row: keyInWords(latest.cells, key),
      name: names.get(String(latest.cells.id)) ?? null,
      date: isoOrNull(day),
      change: changeInWords(row),
      source: isUndo ? `The undo in revision ${revision}` : sourceInWords(session, latest),
    });
  }
  return { rows: first, rowCount };
}

/**
 * Lists the changed rows that were used or, given a `trial`, only those of them that had an effect. If figures changed and
 * none of those explains it, it turns to every changed row that the index could have used.
 */
export function causesOf(
  session: Session,
  interval: Interval,
  wasUsed: (row: ChangedRow) => boolean,
  hasMoved: boolean,
  trial?: Trial,
): Causes {
  const decisions = decisionsTaken(session, interval);
  const anchor = anchorSet(session, interval);
  const mustBeRows = hasMoved && !anchor && decisions.length === 0;
  const among = (isCandidate: (row: ChangedRow) => boolean): Omit<Causes, 'decisions' | 'anchor'> => {
    const candidates = (): IteratorObject<ChangedRow> => rowsChanged(session, interval).filter(isCandidate);
    if (!trial) return { ...listed(session, candidates()), untested: 0 };
    const first = [...candidates().take(MOST_ROWS_TRIED + 1)];
    if (first.length > MOST_ROWS_TRIED) {
      const all = listed(session, candidates());
      return { ...all, untested: all.rowCount };
    }
    const { rows, untested } = rowsWithEffect(session, first, trial);
    return { ...listed(session, rows), untested };
  };
  const used = among(wasUsed);
  return { ...(mustBeRows && used.rowCount === 0 ? among(() => true) : used), decisions, anchor };
}

/** What a reader must know of a list of rows that were tried. */
export function rowsNote({ rows, rowCount, untested }: Causes): string {
  return [
    rowCount > rows.length && `The first ${rows.length.toLocaleString('en')} of ${rowCount.toLocaleString('en')}.`,
    untested > 0
      ? `${counted(untested, 'row')} could be tried only in groups, so some of those may have had no effect.`
      : rowCount > 0 && 'Changed rows without an effect are left out.',
  ]
    .filter(Boolean)
    .join(' ');
}

export function rowsTable(title: string, causes: Causes, empty: string): ReportTable {
  return tableOf(
    title,
    causes.rows,
    [
      { header: 'Table', ...TEXT, value: ({ table }) => table },
      { header: 'Row', ...TEXT, value: ({ row }) => row },
      { header: 'Name', ...TEXT, value: ({ name }) => name },
      { header: 'Date', ...DATE, value: ({ date }) => date },
      { header: 'Change', ...TEXT, value: ({ change }) => change },
      { header: 'Source', ...TEXT, value: ({ source }) => source },
    ],
    { empty, note: rowsNote(causes) || undefined },
  );
}
