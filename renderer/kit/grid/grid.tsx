import type {
  CellKeyDownEvent,
  FullWidthCellKeyDownEvent,
  GridApi,
  RowClassRules,
  RowClickedEvent,
} from 'ag-grid-community';
import { use, useEffect, useMemo, useState, type ReactNode } from 'react';
import type { Sheet, SheetFormat } from '../../../service/sheets/sheet.ts';
import { WorkspaceContext } from '../api.ts';
import { PageCaveats } from '../caveats.tsx';
import { formatCount } from '../formats.ts';
import { Standalone } from '../standalone.ts';
import { notify, notifyError } from '../states.tsx';
import { AgGrid } from './ag-grid.tsx';
import { columnDefinition } from './column-definitions.ts';
import { useColumnShapes } from './column-shapes.ts';
import { type Column, textColumn } from './columns.ts';
import { copySheet, exportSheet, filtersInWords, shownColumns, shownRows } from './copy-export.ts';
import { FIXED_OPTIONS } from './grid-options.ts';
import { HEADER_HEIGHT, ROW_HEIGHT } from './grid-theme.ts';
import { GridToolbar } from './grid-toolbar.tsx';
import { Hints } from './hints.tsx';
import { type Outline, useOutline } from './outline.ts';
import { sheetOf } from './sheet.ts';
import { byHeader, type Slot, slotsOf, sortSlots } from './slots.ts';
import classes from './grid.module.css';

interface GridProps<Row> {
  /** Names the grid for a screen reader, and the exported file. */
  name: string;
  /** A heading in the toolbar, which saves the line that a `Panel` title would take. */
  title?: string;
  note?: ReactNode;
  rows: readonly Row[];
  /** Keep this array and the rows stable (a constant, or `useMemo`). Headers must be unique. */
  columns: readonly Column<Row>[];
  /** Columns added only to a copy or export, for context that the screen shows elsewhere, such as the index and day. */
  copiedColumns?: readonly Column<Row>[];
  /** Keeps a row's place on screen, and its focus, when newer rows arrive. Keep the function stable. */
  idOf?: (row: Row) => string;
  /** A click on a row, or Enter. */
  onOpen?: (row: Row) => void;
  /** Marks the row that is open, or that won. */
  isCurrent?: (row: Row) => boolean;
  isFaded?: (row: Row) => boolean;
  /** The grid is as tall as its rows, up to this many. In a `Panel` with `fill` it also takes the room that is left. */
  maxRows?: number;
  empty?: string;
  outline?: Outline<Row>;
  /** The screen's own filters, placed in the toolbar. */
  controls?: ReactNode;
}

const SCROLLBAR_ROOM = 16;

/** The product's one table: it sorts, filters, copies into Excel and exports. */
export function Grid<Row>(props: GridProps<Row>): ReactNode {
  const { name, rows, columns, onOpen, isCurrent, isFaded, maxRows = 12, empty = 'No rows.', controls } = props;
  const simulated = (use(Standalone) ?? use(WorkspaceContext))?.simulated ?? false;
  const caveats = use(PageCaveats);
  const [grid, setGrid] = useState<GridApi<Slot<Row>>>();
  const [filter, setFilter] = useState('');
  /** How many rows pass the filters, while there are any. */
  const [passing, setPassing] = useState<number | null>(null);
  const [selected, setSelected] = useState(0);
  const counts = { all: rows.length, shown: passing ?? rows.length, selected };
  const { idOf, outline } = props;
  const plain = useMemo(() => slotsOf(rows, columns, idOf), [rows, columns, idOf]);
  const { slots, total, follow } = useOutline(plain, outline);
  const hasTotal = rows.length > 0 && columns.some((column) => column.total !== undefined);
  const shapes = useColumnShapes(columns, rows, total?.row);
  const definitions = useMemo(() => shapes.map(columnDefinition<Row>), [shapes]);
  // The columns' own total covers all rows, so it would mislead under a filtered subset.
  const isFiltered = counts.shown < rows.length;
  const totalRows = useMemo(
    () => (total ? [total] : hasTotal && !isFiltered ? [{ id: 'total', columns: byHeader(columns) }] : []),
    [total, hasTotal, isFiltered, columns],
  );
  // A selection would otherwise stay with the position, and pass to another row.
  useEffect(() => {
    if (!idOf && grid?.isDestroyed() === false) grid.deselectAll();
  }, [grid, rows, idOf]);
  const noRows = useMemo(() => ({ message: empty }), [empty]);
  const opens = onOpen !== undefined;
  const rowClassRules = useMemo(
    (): RowClassRules<Slot<Row>> => ({
      [classes.total]: ({ node, data }) => Boolean(node.rowPinned ?? data?.isHeading),
      [classes.opens]: ({ node }) => opens && !node.rowPinned,
      [classes.current]: ({ data }) => data?.row !== undefined && Boolean(isCurrent?.(data.row)),
      [classes.faded]: ({ data }) => data?.row !== undefined && Boolean(isFaded?.(data.row)),
    }),
    [opens, isCurrent, isFaded],
  );

  function sheet(from: GridApi<Slot<Row>>, taken: Row[]): Sheet {
    const all =
      total?.row !== undefined && taken.length === from.getDisplayedRowCount() ? [...taken, total.row] : taken;
    const filters = outline ? filtersInWords(from, filter) : '';
    const added = [...(props.copiedColumns ?? []), ...(filters ? [textColumn<Row>('Filter', () => filters)] : [])];
    return sheetOf([...shownColumns(from, columns), ...added], all, {
      withTotal: hasTotal && taken.length === rows.length,
      simulated,
      caveats,
    });
  }

  /** Copies the selection if it has several rows, otherwise the focused row, otherwise all rows. */
  function copy(focused?: Row): void {
    if (!grid) return;
    const taken = focused !== undefined && counts.selected < 2 ? [focused] : shownRows(grid, counts.selected > 1);
    copySheet(sheet(grid, taken)).then(
      () => notify(`Copied ${formatCount(taken.length, 'row')}, with headers.`),
      notifyError,
    );
  }

  function save(format: SheetFormat): void {
    if (grid)
      exportSheet(simulated ? `${name} (simulated)` : name, sheet(grid, shownRows(grid, false)), format).catch(
        notifyError,
      );
  }

  function recount({ api }: { api: GridApi<Slot<Row>> }): void {
    setSelected(api.getSelectedNodes().filter((node) => node.displayed).length);
    const count = follow(api);
    setPassing(api.isAnyFilterPresent() ? count : null);
  }

  function onClick({ event, data, rowPinned }: RowClickedEvent<Slot<Row>>): void {
    const selecting = event instanceof MouseEvent && (event.shiftKey || event.ctrlKey || event.metaKey);
    if (data?.row !== undefined && !selecting && !rowPinned) onOpen?.(data.row);
  }

  function onKey({ event, data }: CellKeyDownEvent<Slot<Row>> | FullWidthCellKeyDownEvent<Slot<Row>>): void {
    if (!(event instanceof KeyboardEvent)) return;
    if (event.key === 'Enter' && data?.row !== undefined) onOpen?.(data.row);
    if (event.key === 'c' && (event.ctrlKey || event.metaKey)) copy(data?.row);
  }

  const rowsHigh = (rows.length === 0 ? 2 : Math.min(rows.length, maxRows)) + Number(hasTotal || total !== null);
  // Rows that wrap have no height that is known beforehand.
  const fitsRows = rows.length > 0 && rows.length <= maxRows && columns.some(({ wraps }) => wraps);
  const height = fitsRows ? undefined : HEADER_HEIGHT + rowsHigh * ROW_HEIGHT + SCROLLBAR_ROOM;
  return (
    <div className={classes.frame} role="group" aria-label={name}>
      <GridToolbar
        name={name}
        title={props.title}
        note={props.note}
        counts={counts}
        filter={filter}
        onFilter={setFilter}
        onCopy={() => copy()}
        onExport={save}
      >
        {controls}
      </GridToolbar>
      <Hints columns={columns}>
        <div className={classes.rows} style={{ height }} data-fits={fitsRows || undefined}>
          <AgGrid<Row>
            {...FIXED_OPTIONS}
            domLayout={fitsRows ? 'autoHeight' : 'normal'}
            rowData={slots}
            postSortRows={sortSlots}
            columnDefs={definitions}
            pinnedBottomRowData={totalRows}
            quickFilterText={filter}
            rowClassRules={rowClassRules}
            noRowsOverlayComponentParams={noRows}
            onGridReady={({ api }) => setGrid(api)}
            onModelUpdated={recount}
            onSelectionChanged={recount}
            onRowClicked={onClick}
            onCellKeyDown={onKey}
          />
        </div>
      </Hints>
    </div>
  );
}
