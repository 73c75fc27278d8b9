import { Failure } from '../../core/failure.ts';
import type { TableName } from '../../core/market/rows.ts';
import { type Cell, type Cells, keyInWords, specOf, standing, type Version, wholeRow } from './cells.ts';
import { type Log, noChange } from './log.ts';
import { storedRowFaults } from './row-faults.ts';
import type { Tables } from './tables.ts';

export interface Edit {
  table: TableName;
  /** The row's key columns; others are ignored. */
  key: Partial<Cells>;
  /** The cell to set, or null to remove the row. */
  set: { column: string; value: Cell } | null;
  reason: string;
  /** The revision that wrote the row which the user saw. The edit is refused if the row has changed since. */
  seen?: number | undefined;
}

/** What the revision of an edit reports. */
export interface EditReport {
  table: TableName;
  before: Cells;
  after: Cells | null;
}

export function requireReason(reason: string): string {
  if (reason.trim() !== '') return reason.trim();
  throw new Failure('bad-usage', 'A reason is needed.', 'Say why, for whoever reads the history later.');
}

function rowToEdit(tables: Tables, { table, key, seen }: Edit): Version {
  const cells = wholeRow(table, key);
  const row = `${table} row for ${keyInWords(cells, specOf(table).key)}`;
  const stored = standing(tables.named(table).versions(cells));
  if (!stored) throw new Failure('not-found', `There is no ${row}.`, 'It may have been removed. Reload the table.');
  if (seen === undefined || seen === stored.revision) return stored;
  const remedy = 'Look at its new values, and edit it again if it is still wrong.';
  throw new Failure('bad-input', `The ${row} was changed meanwhile, by revision ${stored.revision}.`, remedy);
}

function editedRow(tables: Tables, table: TableName, before: Cells, column: string, value: Cell): Cells {
  const { key } = specOf(table);
  if (before[column] === value)
    throw new Failure('bad-input', `The ${column} is already ${value ?? 'blank'}.`, 'Enter another value.');
  const after = { ...before, [column]: value };
  if (table === 'prices' && value !== null) {
    // One price and a bid with an ask are alternatives, as in an import.
    if (column === 'price') Object.assign(after, { bid: null, ask: null });
    else if (column === 'bid' || column === 'ask') after.price = null;
  }
  const fault = storedRowFaults(table, after).at(0);
  if (fault) {
    const refused = `${fault.column ?? column} ${after[fault.column ?? column] ?? '(blank)'}`;
    throw new Failure('bad-input', `${refused}: ${fault.cause}`, fault.remedy);
  }
  if (key.includes(column) && standing(tables.named(table).versions(after))) {
    const message = `There is already a ${table} row for ${keyInWords(after, key)}.`;
    throw new Failure('bad-input', message, 'Edit that row, and remove this one.');
  }
  return after;
}

/** Call it inside a transaction. Gives the new revision. */
export function runEdit({ tables, log }: { tables: Tables; log: Log }, edit: Edit): number {
  const { table, set } = edit;
  const { key } = specOf(table);
  const reason = requireReason(edit.reason);
  const before = rowToEdit(tables, edit).cells;
  const after = set && editedRow(tables, table, before, set.column, set.value);
  const origin = { revision: log.latest + 1, source: log.nextSource, line: 1 };
  const { revision } = origin;
  if (!set || key.includes(set.column)) tables.named(table).append({ cells: before, ...origin, removed: true });
  if (after) tables.named(table).append({ cells: after, ...origin, removed: false });

  const row = `${keyInWords(before, key)} in ${table}`;
  const summary = set
    ? `Changed the ${set.column} of ${row} from ${before[set.column] ?? 'blank'} to ${set.value ?? 'blank'}`
    : `Removed ${row}`;
  const name = `Edit in revision ${revision}`;
  const changes = [{ ...noChange(name, table), [set ? 'changed' : 'removed']: 1 }];
  const report: EditReport = { table, before, after };
  log.addRevision({ number: revision, kind: 'edit', summary, reason, changes, report });
  log.addSource({ id: origin.source, revision, name, sha256: null, simulated: false });
  return revision;
}
