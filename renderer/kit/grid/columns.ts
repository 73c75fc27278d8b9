import type { ReactNode } from 'react';
import type { SheetValue } from '../../../service/sheets/sheet.ts';
import { formatNumber } from '../formats.ts';
import { meaningOf } from '../glossary.ts';

export interface ColumnOptions<Row> {
  /** Shown in the header, in brackets. */
  unit?: string;
  /** The header's tooltip, in place of the glossary's. */
  help?: string;
  /** The least width in pixels. Without it, the width follows the content. */
  width?: number;
  /** A sentence, shown whole on as many lines as it needs. */
  wraps?: boolean;
  pinned?: boolean;
  sort?: 'asc' | 'desc';
  /** This column's cell in the total row, which shows when any column has one. In the same unit as the values. */
  total?: SheetValue;
  /** The order of a text that has one of its own, such as a rating. */
  rank?: (row: Row) => number | null;
  /** Draws the cell. Sorting, filtering, copy and export still use the value. */
  render?: (row: Row) => ReactNode;
}

interface NumberOptions<Row> extends ColumnOptions<Row> {
  /** 2 unless given. */
  decimals?: number;
  /** A change: shown with + or −, and coloured. */
  signed?: boolean;
}

export interface Column<Row> extends NumberOptions<Row> {
  header: string;
  kind: 'text' | 'number' | 'date';
  value: (row: Row) => SheetValue;
}

type Getter<Row, Value> = (row: Row) => Value | null | undefined;

export function textColumn<Row>(header: string, value: Getter<Row, string>, options?: ColumnOptions<Row>): Column<Row> {
  return { ...options, header, kind: 'text', value: (row) => value(row) ?? null };
}

/** Takes ISO dates. */
export function dateColumn<Row>(header: string, value: Getter<Row, string>, options?: ColumnOptions<Row>): Column<Row> {
  return { ...textColumn(header, value, options), kind: 'date' };
}

export function numberColumn<Row>(
  header: string,
  value: Getter<Row, number>,
  options?: NumberOptions<Row>,
): Column<Row> {
  return { decimals: 2, ...options, header, kind: 'number', value: (row) => value(row) ?? null };
}

// Fifteen digits are what Excel keeps, and they drop the noise of the product: 0.07 × 100 is 7.000000000000001.
const inPercent = (fraction: number | null | undefined): number | null =>
  typeof fraction === 'number' ? Number((fraction * 100).toPrecision(15)) : null;

/** Takes fractions, and shows 0.0125 as 1.25 under a header in %. */
export function percentColumn<Row>(
  header: string,
  fraction: Getter<Row, number>,
  options: NumberOptions<Row> = {},
): Column<Row> {
  const total = typeof options.total === 'number' ? inPercent(options.total) : options.total;
  return numberColumn(header, (row) => inPercent(fraction(row)), { unit: '%', ...options, total });
}

export function headerOf<Row>({ header, unit }: Column<Row>): string {
  return unit ? `${header} (${unit})` : header;
}

export function helpOf<Row>({ header, help }: Column<Row>): string | undefined {
  return help ?? meaningOf(header);
}

export function cellText(
  { decimals, signed }: Pick<Column<never>, 'decimals' | 'signed'>,
  value: SheetValue | undefined,
): string {
  return typeof value === 'number' ? formatNumber(value, decimals, { signed }) : (value ?? '');
}
