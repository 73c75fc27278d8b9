import type { ColDef, GridApi, GridOptions } from 'ag-grid-community';
import { type ReactNode, useMemo } from 'react';
import { AgGrid } from '../../kit/grid/ag-grid.tsx';
import { columnDefinition } from '../../kit/grid/column-definitions.ts';
import { useColumnShapes } from '../../kit/grid/column-shapes.ts';
import type { Column } from '../../kit/grid/columns.ts';
import { FIXED_OPTIONS, NO_MATCH } from '../../kit/grid/grid-options.ts';
import classes from '../../kit/grid/grid.module.css';
import { Hints } from '../../kit/grid/hints.tsx';
import { type Slot, slotsOf } from '../../kit/grid/slots.ts';

const LEAST_HEIGHT = 200;
const OPTIONS = {
  ...FIXED_OPTIONS,
  suppressMultiSort: true,
  suppressMovableColumns: true,
  noRowsOverlayComponentParams: { message: NO_MATCH },
} satisfies GridOptions;

interface PageGridProps<Row> {
  rows: Row[];
  columns: readonly Column<Row>[];
  sort: string | undefined;
  descending: boolean;
  onSort: (header: string | undefined, descending: boolean) => void;
  onOpen: (row: Row, header: string) => void;
  onCopy: () => void;
  onSelect: (rows: Row[]) => void;
}

/** One page of rows that the service has sorted and filtered: a click on a header asks it for another order. */
export function PageGrid<Row>({
  rows,
  columns,
  sort,
  descending,
  onSort,
  onOpen,
  onCopy,
  onSelect,
}: PageGridProps<Row>): ReactNode {
  const shapes = useColumnShapes(columns, rows);
  const definitions = useMemo(
    () =>
      shapes.map((shape): ColDef<Slot<Row>> => ({
        ...columnDefinition<Row>(shape),
        filter: false,
        sort: shape.header === sort ? (descending ? 'desc' : 'asc') : null,
      })),
    [shapes, sort, descending],
  );
  const slots = useMemo(() => slotsOf(rows, columns), [rows, columns]);

  function askForOrder(grid: GridApi<Slot<Row>>): void {
    const sorted = grid.getColumnState().find((column) => column.sort);
    onSort(sorted?.colId, sorted?.sort === 'desc');
  }

  return (
    <Hints columns={columns}>
      <div className={classes.rows} style={{ height: LEAST_HEIGHT }}>
        <AgGrid<Row>
          {...OPTIONS}
          rowData={slots}
          onRowDataUpdated={({ api }) => api.deselectAll()}
          columnDefs={definitions}
          onSortChanged={({ api, source }) => source === 'uiColumnSorted' && askForOrder(api)}
          onSelectionChanged={({ api }) => onSelect(api.getSelectedRows().flatMap(({ row }) => row ?? []))}
          onCellDoubleClicked={({ data, column }) => data?.row && onOpen(data.row, column.getColId())}
          onCellKeyDown={(pressed) => {
            const { event, data } = pressed;
            if (!(event instanceof KeyboardEvent) || !data?.row || !('column' in pressed)) return;
            if (event.key === 'Enter' || event.key === 'F2') onOpen(data.row, pressed.column.getColId());
            if (event.key === 'c' && (event.ctrlKey || event.metaKey)) onCopy();
          }}
        />
      </div>
    </Hints>
  );
}
