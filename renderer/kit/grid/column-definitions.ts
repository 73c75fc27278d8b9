import type { ColDef } from 'ag-grid-community';
import type { SheetValue } from '../../../service/sheets/sheet.ts';
import { signClass } from '../formats.ts';
import type { ColumnShape } from './column-shapes.ts';
import { cellText } from './columns.ts';
import { DrawnCell } from './drawn-cells.tsx';
import { type Slot, valueIn } from './slots.ts';

const FILTERS = { text: 'agTextColumnFilter', number: 'agNumberColumnFilter', date: 'agDateColumnFilter' };
const WRAPPED = { lineHeight: '18px', paddingBlock: '3px', wordBreak: 'normal' };

const DRAWN = { component: DrawnCell };

function defined<Row>(shape: ColumnShape): ColDef<Slot<Row>, SheetValue> {
  const { header, help, kind, width, wraps, pinned } = shape;
  return {
    colId: header,
    headerName: header,
    headerClass: [kind === 'number' ? 'ag-right-aligned-header' : '', help ? 'has-help' : ''].filter(Boolean),
    cellDataType: kind === 'date' ? 'dateString' : false,
    filter: FILTERS[kind],
    initialSort: shape.sort,
    initialPinned: pinned,
    initialWidth: width,
    // Spare room goes mostly to text, which keeps the figures together.
    initialFlex: pinned ? undefined : width * (wraps ? 7 : kind === 'text' ? 3 : 1),
    minWidth: width,
    ...(wraps && { wrapText: true, autoHeight: true, cellStyle: WRAPPED }),
    valueGetter: ({ data }) => valueIn(data, header),
    valueFormatter: ({ value }) => cellText(shape, value),
    // The order comes from `sortSlots`, or from the service.
    comparator: () => 0,
    cellClass: ({ value }) => {
      if (kind !== 'number') return kind === 'date' ? 'figure' : undefined;
      const sign = shape.signed && signClass(cellText(shape, value));
      return ['figure', 'ag-right-aligned-cell', ...(sign ? [sign] : [])];
    },
    // A drawing may show more of its row than the value, so it is redrawn whenever the row is.
    ...(shape.isDrawn && {
      equals: () => false,
      cellRendererSelector: ({ node }) => (node.rowPinned ? undefined : DRAWN),
    }),
  };
}

const known = new WeakMap<ColumnShape, unknown>();

/** A shape keeps its definition, so that a change to one column does not redraw the others. */
export function columnDefinition<Row>(shape: ColumnShape): ColDef<Slot<Row>, SheetValue> {
  if (!known.has(shape)) known.set(shape, defined<Row>(shape));
  return known.get(shape) as ColDef<Slot<Row>, SheetValue>;
}
