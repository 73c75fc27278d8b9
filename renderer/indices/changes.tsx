import type { ReactNode } from 'react';
import { formatNumber, signClass } from '../kit/formats.ts';
import { type Column, type ColumnOptions, numberColumn, percentColumn } from '../kit/grid/columns.ts';
import { Change } from '../kit/layout.tsx';

// A level's change is a fraction, shown in percent. A yield's is in percentage points, shown in basis points.

export function changeColumn<Row>(
  header: string,
  isYield: boolean,
  change: (row: Row) => number | null | undefined,
  options: ColumnOptions<Row> = {},
): Column<Row> {
  const column = percentColumn(header, change, { ...options, signed: true });
  return isYield
    ? numberColumn(header, (row) => column.value(row) as number | null, {
        ...options,
        unit: 'bp',
        decimals: 1,
        signed: true,
      })
    : column;
}

export function LevelChange({ change, isYield }: { change: number | null; isYield: boolean }): ReactNode {
  if (!isYield || change === null) return <Change fraction={change} />;
  const text = formatNumber(100 * change, 1, { signed: true });
  return <span className={`figure ${signClass(text) ?? ''}`}>{text} bp</span>;
}
