import { useMemo, useState } from 'react';
import { cellText, headerOf, helpOf, type Column } from './columns.ts';

/** All that AG Grid is told of a column. It is plain data, so new columns that look the same cost the grid nothing. */
export interface ColumnShape extends Pick<
  Column<never>,
  'kind' | 'decimals' | 'signed' | 'help' | 'pinned' | 'sort' | 'wraps'
> {
  header: string;
  isDrawn: boolean;
  width: number;
}

const ROWS_MEASURED = 300;
const WIDTH = { narrow: 4.2, lowerCase: 6.9, wide: 11.5, other: 8.5, cellPadding: 24, headerControls: 52, widest: 300 };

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

function cellWidth(text: string): number {
  return textWidth(text) + WIDTH.cellPadding;
}

/** Measured on rows from all over the grid. */
function fittedWidth<Row>(column: Column<Row>, rows: readonly Row[], total: Row | undefined): number {
  const stride = Math.ceil(rows.length / ROWS_MEASURED);
  const values = [total === undefined ? column.total : column.value(total)];
  for (let at = 0; at < rows.length; at += stride) values.push(column.value(rows[at]));
  // Formatting a number is slow, and the widest is the least or the greatest.
  const figures = values.filter((value): value is number => Number.isFinite(value));
  const measured = new Set(values.filter((value) => !Number.isFinite(value)));
  if (figures.length > 0) measured.add(Math.min(...figures)).add(Math.max(...figures));
  const widest = Math.max(...Array.from(measured, (value) => cellWidth(cellText(column, value))));
  return Math.ceil(Math.max(textWidth(headerOf(column)) + WIDTH.headerControls, Math.min(widest, WIDTH.widest)));
}

function shapeOf<Row>(column: Column<Row>, rows: readonly Row[], total: Row | undefined): ColumnShape {
  const { kind, decimals, signed, pinned, sort, wraps } = column;
  return {
    ...{ header: headerOf(column), help: helpOf(column), kind, decimals, signed, pinned, sort, wraps },
    isDrawn: column.render !== undefined,
    width: column.width ?? fittedWidth(column, rows, total),
  };
}

const lookOf = (shape: ColumnShape): string => JSON.stringify({ ...shape, width: 0 });

/** Returns the same shapes while the rows fit. Columns widen but never narrow, so the layout stays still. */
export function useColumnShapes<Row>(
  columns: readonly Column<Row>[],
  rows: readonly Row[],
  total?: Row,
): readonly ColumnShape[] {
  const wanted = useMemo(() => columns.map((column) => shapeOf(column, rows, total)), [columns, rows, total]);
  const [kept, keep] = useState(wanted);
  const next = useMemo(() => {
    const known = new Map(kept.map((shape) => [lookOf(shape), shape]));
    const shapes = wanted.map((shape) => {
      const old = known.get(lookOf(shape));
      return old && old.width >= shape.width ? old : shape;
    });
    return shapes.length === kept.length && shapes.every((shape, at) => shape === kept[at]) ? kept : shapes;
  }, [wanted, kept]);
  if (next !== kept) keep(next);
  return next;
}
