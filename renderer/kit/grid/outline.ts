import type { GridApi } from 'ag-grid-community';
import { useMemo, useState } from 'react';
import type { Slot } from './slots.ts';

/** A total row, and subtotals by group, that follow the grid's filters. Keep it stable. */
export interface Outline<Row> {
  /** The row that sums up some rows: a group's heading, or with null the total. */
  sum: (rows: readonly Row[], group: string | null) => Row;
  /** The names are in display order. */
  groups?: { names: readonly string[]; of: (row: Row) => string; isOpen: (name: string) => boolean } | undefined;
}

interface Outlined<Row> {
  slots: Slot<Row>[];
  total: Slot<Row> | null;
  /** Call it when the grid has filtered its rows. Returns how many pass. */
  follow: (grid: GridApi<Slot<Row>>) => number;
}

const NONE: ReadonlySet<string> = new Set();

export function useOutline<Row>(plain: Slot<Row>[], outline: Outline<Row> | undefined): Outlined<Row> {
  const [filteredOut, setFilteredOut] = useState(NONE);
  const arranged = useMemo(() => {
    if (!outline || plain.length === 0) return { slots: plain, total: null };
    const { sum, groups } = outline;
    const { columns } = plain[0];
    const passing = plain.flatMap(({ id, row }) => (filteredOut.has(id) ? [] : [row as Row]));
    const total = passing.length === 0 ? null : { id: 'total', row: sum(passing, null), columns };
    if (!groups) return { slots: plain, total };
    const members = Map.groupBy(passing, groups.of);
    const headings = groups.names.flatMap((group, at): Slot<Row>[] => {
      const rows = members.get(group);
      return rows ? [{ id: `group ${at}`, row: sum(rows, group), columns, group, isHeading: true }] : [];
    });
    const grouped = plain.map((slot) => {
      const group = groups.of(slot.row as Row);
      return { ...slot, group, isFolded: !groups.isOpen(group) };
    });
    return { slots: [...headings, ...grouped], total };
  }, [plain, outline, filteredOut]);

  function follow(grid: GridApi<Slot<Row>>): number {
    if (!outline) return grid.getDisplayedRowCount();
    const out = new Set(grid.isAnyFilterPresent() ? plain.map(({ id }) => id) : []);
    if (out.size > 0) grid.forEachNodeAfterFilter(({ data }) => out.delete(data?.id ?? ''));
    setFilteredOut((was) => (was.size === out.size && [...out].every((id) => was.has(id)) ? was : out));
    return plain.length - out.size;
  }

  return { ...arranged, follow };
}
