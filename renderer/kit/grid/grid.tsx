import type {
  CellKeyDownEvent,
  FullWidthCellKeyDownEvent,
  GridApi,
  RowClassRules,
  RowClickedEvent,
} from 'ag-grid-community';
import { AgGridReact } from 'ag-grid-react';
import { useMemo, useState, type ReactNode } from 'react';
import type { Sheet, SheetFormat } from '../../../service/sheets/sheet.ts';
import { useWorkspace } from '../api.ts';
import { formatCount } from '../formats.ts';
import { notify, notifyError } from '../states.tsx';
import { columnDefinition } from './column-definitions.ts';
import type { Column } from './columns.ts';
import { FIXED_OPTIONS } from './grid-options.ts';
import { GRID_MODULES, HEADER_HEIGHT, ROW_HEIGHT } from './grid-theme.ts';
import { GridToolbar } from './grid-toolbar.tsx';
import classes from './grid.module.css';
import { HeaderHelp } from './header-help.tsx';
import { sheetOf } from './sheet.ts';
import { copySheet, exportSheet, shownColumns, shownRows } from './take-away.ts';

interface GridProps<Row> {
  /** Names the grid for a screen reader, and the exported file. */
  name: string;
  /** A heading in the toolbar, which saves the line that a `Panel`'s own would take. */
  title?: string;
  note?: ReactNode;
  rows: readonly Row[];
  /** Keep the array stable (a constant, or `useMemo`). Headers must differ. */
  columns: readonly Column<Row>[];
  /** Keeps a row's place on screen, and its focus, when newer rows arrive. Keep the function stable. */
  idOf?: (row: Row) => string;
  /** A click on a row, or Enter. */
  onOpen?: (row: Row) => void;
  /** Marks the row that is open, or that won. */
  isCurrent?: (row: Row) => boolean;
  isFaded?: (row: Row) => boolean;
  /** The grid is as tall as its rows, up to this many. In a `Panel` with `fill` it also takes the room that is left. */
  maxRows?: number;
  /** What to say when there are no rows. */
  empty?: string;
  /** The screen's own filters, placed in the toolbar. */
  controls?: ReactNode;
}

const SCROLLBAR_ROOM = 16;

function NoRows({ message }: { message: string }): ReactNode {
  return <span style={{ color: 'var(--muted)' }}>{message}</span>;
}

/** The product's one table: it sorts, filters, copies into Excel and exports. */
export function Grid<Row>(props: GridProps<Row>): ReactNode {
  const { name, rows, columns, onOpen, isCurrent, isFaded, maxRows = 12, empty = 'No rows.', controls } = props;
  const { simulated } = useWorkspace();
  const [grid, setGrid] = useState<GridApi<Row>>();
  const [filter, setFilter] = useState('');
  const [counts, setCounts] = useState({ shown: rows.length, selected: 0 });
  const hasTotal = rows.length > 0 && columns.some(({ total }) => total !== undefined);
  const definitions = useMemo(() => columns.map((column) => columnDefinition(column, rows)), [columns, rows]);
  // The total is that of all the rows, so it would mislead under a part of them.
  const isFiltered = counts.shown < rows.length;
  const totalRows = useMemo(() => (hasTotal && !isFiltered ? [{ columns }] : []), [hasTotal, isFiltered, columns]);
  const { idOf } = props;
  const getRowId = useMemo(() => idOf && (({ data }: { data: Row }) => idOf(data)), [idOf]);
  const opens = onOpen !== undefined;
  const rowClassRules = useMemo(
    (): RowClassRules<Row> => ({
      [classes.total]: ({ node }) => Boolean(node.rowPinned),
      [classes.opens]: ({ node }) => opens && !node.rowPinned,
      [classes.current]: ({ node, data }) => Boolean(!node.rowPinned && data && isCurrent?.(data)),
      [classes.faded]: ({ node, data }) => Boolean(!node.rowPinned && data && isFaded?.(data)),
    }),
    [opens, isCurrent, isFaded],
  );

  function sheet(from: GridApi<Row>, taken: Row[]): Sheet {
    return sheetOf(shownColumns(from), taken, { withTotal: hasTotal && taken.length === rows.length, simulated });
  }

  /** Several selected rows; failing that the row in focus, if there is one, or else all. */
  function copy(focused?: Row): void {
    if (!grid) return;
    const taken = focused && counts.selected < 2 ? [focused] : shownRows(grid, counts.selected > 1);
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

  function recount({ api }: { api: GridApi<Row> }): void {
    const selected = api.getSelectedNodes().filter((node) => node.displayed).length;
    setCounts({ shown: api.getDisplayedRowCount(), selected });
  }

  function onClick({ event, data, rowPinned }: RowClickedEvent<Row>): void {
    const selecting = event instanceof MouseEvent && (event.shiftKey || event.ctrlKey || event.metaKey);
    if (data && !rowPinned && !selecting) onOpen?.(data);
  }

  function onKey({ event, data, rowPinned }: CellKeyDownEvent<Row> | FullWidthCellKeyDownEvent<Row>): void {
    if (!(event instanceof KeyboardEvent)) return;
    if (event.key === 'Enter' && data && !rowPinned) onOpen?.(data);
    if (event.key === 'c' && (event.ctrlKey || event.metaKey)) copy(rowPinned ? undefined : data);
  }

  const rowsHigh = (rows.length === 0 ? 2 : Math.min(rows.length, maxRows)) + Number(hasTotal);
  // Rows that wrap have no height that is known beforehand.
  const fitsRows = rows.length > 0 && rows.length <= maxRows && columns.some(({ wraps }) => wraps);
  const height = fitsRows ? undefined : HEADER_HEIGHT + rowsHigh * ROW_HEIGHT + SCROLLBAR_ROOM;
  return (
    <div className={classes.frame} role="group" aria-label={name}>
      <GridToolbar
        name={name}
        title={props.title}
        note={props.note}
        counts={{ all: rows.length, ...counts }}
        filter={filter}
        onFilter={setFilter}
        onCopy={() => copy()}
        onExport={save}
      >
        {controls}
      </GridToolbar>
      <HeaderHelp columns={columns}>
        {' '}
        <div className={classes.rows} style={{ height }} data-fits={fitsRows || undefined}>
          <AgGridReact<Row>
            {...FIXED_OPTIONS}
            modules={GRID_MODULES}
            domLayout={fitsRows ? 'autoHeight' : 'normal'}
            rowData={rows as Row[]}
            getRowId={getRowId}
            columnDefs={definitions}
            pinnedBottomRowData={totalRows}
            quickFilterText={filter}
            rowClassRules={rowClassRules}
            noRowsOverlayComponent={NoRows}
            noRowsOverlayComponentParams={{ message: empty }}
            onGridReady={({ api }) => setGrid(api)}
            onModelUpdated={recount}
            onSelectionChanged={recount}
            onRowClicked={onClick}
            onCellKeyDown={onKey}
          />
        </div>
      </HeaderHelp>
    </div>
  );
}
