import type { GridApi } from 'ag-grid-community';
import type { Sheet, SheetFormat } from '../../../service/sheets/sheet.ts';
import { api } from '../api.ts';
import { download } from '../download.ts';
import type { Column } from './columns.ts';
import { htmlTable, tabSeparated } from './sheet.ts';
import { byHeader, type Slot } from './slots.ts';

/** The columns in the order on screen. */
export function shownColumns<Row>(grid: GridApi<Slot<Row>>, columns: readonly Column<Row>[]): Column<Row>[] {
  const named = byHeader(columns);
  return grid.getAllDisplayedColumns().flatMap((column) => named.get(column.getColId()) ?? []);
}

/** The rows that pass the filters, in the order on screen. */
export function shownRows<Row>(grid: GridApi<Slot<Row>>, onlySelected: boolean): Row[] {
  const rows: Row[] = [];
  grid.forEachNodeAfterFilterAndSort((node) => {
    if (node.data?.row !== undefined && (!onlySelected || node.isSelected())) rows.push(node.data.row);
  });
  return rows;
}

export function copySheet(sheet: Sheet): Promise<void> {
  return navigator.clipboard.write([
    new ClipboardItem({ 'text/plain': tabSeparated(sheet), 'text/html': htmlTable(sheet) }),
  ]);
}

export function exportSheet(name: string, sheet: Sheet, format: SheetFormat): Promise<void> {
  return download(`${name}.${format}`, api.sheets.$post({ json: { ...sheet, format } }));
}

interface Condition {
  type?: string;
  operator?: string;
  conditions?: Condition[];
  filter?: unknown;
  filterTo?: unknown;
  dateFrom?: unknown;
  dateTo?: unknown;
}

function conditionInWords({
  type = '',
  operator = '',
  conditions,
  filter,
  filterTo,
  dateFrom,
  dateTo,
}: Condition): string {
  if (conditions) return conditions.map(conditionInWords).join(` ${operator.toLowerCase()} `);
  const values = [filter, filterTo, dateFrom, dateTo].filter(
    (value) => typeof value === 'string' || typeof value === 'number',
  );
  return `${type.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)} ${values.join(' to ')}`.trim();
}

/** For an export whose subtotals follow the filters. Empty if there are none. */
export function filtersInWords<Row>(grid: GridApi<Slot<Row>>, typed: string): string {
  const columns = Object.entries(grid.getFilterModel() as Record<string, Condition>);
  const all = columns.map(([header, condition]) => `${header} ${conditionInWords(condition)}`);
  return [...(typed === '' ? [] : [`Rows with "${typed}"`]), ...all].join('; ');
}
