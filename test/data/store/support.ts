import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { fromIso } from '../../../core/dates/day.ts';
import { Workspace } from '../../../data/store/workspace.ts';
import { TABLES } from '../../../data/tables.ts';

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'iwb-store-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function newWorkspace() {
  const workspace = Workspace.create(join(scratchFolder(), 'test.iwb'));
  onTestFinished(() => workspace.close());
  return workspace;
}

/** A file of one batch, from rows written as in the clean table. A column is stated if any row names it. */
export function file(name, table, rows, mode = 'replace') {
  const columns = {};
  for (const column of new Set(rows.flatMap(Object.keys))) {
    const { kind } = TABLES[table].columns[column];
    const cells = rows.map((row) => row[column] ?? null);
    const figure = (cell) => (cell === null ? NaN : kind === 'day' ? fromIso(cell) : cell);
    columns[column] = kind === 'day' || kind === 'number' ? Float64Array.from(cells, figure) : cells;
  }
  return { name, sha256: name, batches: [{ table, mode, columns, lines: Int32Array.from(rows, (_, at) => at + 2) }] };
}

export function versions(workspace, table, query = {}) {
  const selection = workspace.tables.select({ table, revision: workspace.revision, ...query });
  return selection.page(0, selection.size);
}

/** The rows of a table, without their blanks. */
export function rows(workspace, table, query = {}) {
  return versions(workspace, table, query).map(({ cells }) =>
    Object.fromEntries(Object.entries(cells).filter(([, cell]) => cell !== null)),
  );
}

export const BOND = { id: 'A', currency: 'CAD', coupon: 4, maturity_date: '2035-06-01' };
