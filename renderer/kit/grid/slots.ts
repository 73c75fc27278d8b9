import type { IRowNode, PostSortRowsParams } from 'ag-grid-community';
import type { SheetValue } from '../../../service/sheets/sheet.ts';
import { headerOf, type Column } from './columns.ts';
import { sortRows } from './row-order.ts';

/**
 * A row as AG Grid holds it. Its id defaults to its position, so that new rows reuse the cells on screen, which is
 * several times faster than creating them.
 */
export interface Slot<Row> {
  id: string;
  /** Absent from a total row that the columns give. */
  row?: Row;
  /** In an outline: the group that it belongs to or, as a heading, sums up. */
  group?: string;
  isHeading?: boolean;
  isFolded?: boolean;
  /** By header. */
  columns: ReadonlyMap<string, Column<Row>>;
}

export function byHeader<Row>(columns: readonly Column<Row>[]): Slot<Row>['columns'] {
  return new Map(columns.map((column) => [headerOf(column), column]));
}

export function slotsOf<Row>(
  rows: readonly Row[],
  columns: readonly Column<Row>[],
  idOf?: (row: Row) => string,
): Slot<Row>[] {
  const shared = byHeader(columns);
  return rows.map((row, at) => ({ id: idOf ? idOf(row) : String(at), row, columns: shared }));
}

export function valueIn<Row>(slot: Slot<Row> | undefined, header: string): SheetValue {
  const column = slot?.columns.get(header);
  return (slot?.row === undefined ? column?.total : column?.value(slot.row)) ?? null;
}

function rankIn<Row>(slot: Slot<Row> | undefined, header: string): SheetValue {
  const rank = slot?.columns.get(header)?.rank;
  return rank && slot.row !== undefined ? rank(slot.row) : valueIn(slot, header);
}

/** Puts each group's rows under its heading, and leaves out those of a folded group. */
function arrangeGroups<Row>(nodes: IRowNode<Slot<Row>>[]): void {
  const headings = nodes.filter(({ data }) => data?.isHeading);
  if (headings.length === 0) return;
  const members = Map.groupBy(
    nodes.filter(({ data }) => !data?.isHeading && !data?.isFolded),
    ({ data }) => data?.group,
  );
  nodes.length = 0;
  for (const heading of headings)
    for (const node of [heading, ...(members.get(heading.data?.group) ?? [])]) nodes.push(node);
}

/** Puts the rows in the order that the headers ask for. */
export function sortSlots<Row>({ api, nodes }: PostSortRowsParams<Slot<Row>>): void {
  const keys = api
    .getColumnState()
    .filter(({ sort }) => sort)
    .sort((a, b) => (a.sortIndex ?? 0) - (b.sortIndex ?? 0))
    .map(({ colId, sort }) => ({
      value: ({ data }: IRowNode<Slot<Row>>) => rankIn(data, colId),
      descending: sort === 'desc',
    }));
  sortRows(nodes, keys);
  arrangeGroups(nodes);
}
