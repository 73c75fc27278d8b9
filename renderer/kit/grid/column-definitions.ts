import type { ColDef, ICellRendererParams } from 'ag-grid-community';
import type { SheetValue } from '../../../service/sheets/sheet.ts';
import { signClass } from '../formats.ts';
import { cellText, headerOf, helpOf, type Column } from './columns.ts';

const FILTERS = { text: 'agTextColumnFilter', number: 'agNumberColumnFilter', date: 'agDateColumnFilter' };
const ROWS_MEASURED = 300;
/** Pixels. */
const WIDTH = { narrow: 4.2, lowerCase: 6.9, wide: 11.5, other: 8.5, cellPadding: 24, headerControls: 52, widest: 300 };
const WRAPPED = { lineHeight: '18px', paddingBlock: 3, wordBreak: 'normal' };

// "2Y" comes before "10Y".
const collator = new Intl.Collator('en', { numeric: true });

/** An estimate, since the font may not have loaded when the columns are laid out. */
function textWidth(text: string): number {
  let width = 0;
  for (const character of text) {
    if (' .,:;()ijlftr'.includes(character)) width += WIDTH.narrow;
    else if ('mwMW%'.includes(character)) width += WIDTH.wide;
    else width += character >= 'a' && character <= 'z' ? WIDTH.lowerCase : WIDTH.other;
  }
  return width;
}

/** Measured on rows from all over the grid. */
function fittedWidth<Row>(column: Column<Row>, rows: readonly Row[]): number {
  const stride = Math.ceil(rows.length / ROWS_MEASURED);
  let widest = textWidth(cellText(column, column.total));
  for (let at = 0; at < rows.length; at += stride) {
    widest = Math.max(widest, textWidth(cellText(column, column.value(rows[at]))));
  }
  const header = textWidth(headerOf(column)) + WIDTH.headerControls;
  return Math.ceil(Math.max(header, Math.min(widest + WIDTH.cellPadding, WIDTH.widest)));
}

/** Blanks go last in either direction. */
function compare(left: SheetValue | undefined, right: SheetValue | undefined, descending: boolean): number {
  if (typeof left === 'number' && typeof right === 'number') return left - right;
  if (typeof left === 'string' && typeof right === 'string') return collator.compare(left, right);
  return (Number(left === null) - Number(right === null)) * (descending ? -1 : 1);
}

export function columnDefinition<Row>(column: Column<Row>, rows: readonly Row[]): ColDef<Row, SheetValue> {
  const { kind, render } = column;
  const help = helpOf(column);
  const width = column.width ?? fittedWidth(column, rows);
  const renderer = render && { component: ({ data }: ICellRendererParams<Row>) => data && render(data) };
  return {
    colId: headerOf(column),
    context: column,
    headerName: headerOf(column),
    headerTooltip: help,
    headerClass: [kind === 'number' ? 'ag-right-aligned-header' : '', help ? 'has-help' : ''].filter(Boolean),
    cellDataType: kind === 'date' ? 'dateString' : false,
    filter: FILTERS[kind],
    initialSort: column.sort,
    initialPinned: column.pinned,
    initialWidth: width,
    // Spare room goes mostly to text, which keeps the figures together.
    initialFlex: column.pinned ? undefined : width * (column.wraps ? 7 : kind === 'text' ? 3 : 1),
    minWidth: width,
    ...(column.wraps && { wrapText: true, autoHeight: true, cellStyle: WRAPPED }),
    valueGetter: ({ data, node }) => (node?.rowPinned || !data ? (column.total ?? null) : column.value(data)),
    valueFormatter: ({ value }) => cellText(column, value),
    comparator: (left, right, _leftNode, _rightNode, descending) => compare(left, right, descending),
    tooltip: ({ value }) =>
      !column.wraps && typeof value === 'string' && textWidth(value) + WIDTH.cellPadding > width ? value : undefined,
    cellClass: ({ value }) => {
      if (kind !== 'number') return kind === 'date' ? 'figure' : undefined;
      const sign = column.signed && signClass(cellText(column, value));
      return ['figure', 'ag-right-aligned-cell', ...(sign ? [sign] : [])];
    },
    cellRendererSelector: ({ node }) => (node.rowPinned ? undefined : renderer),
  };
}
