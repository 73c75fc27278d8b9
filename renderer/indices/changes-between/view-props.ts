import type { TurnoverView } from '../../../service/analysis/turnover.ts';
import type { RunQuery } from '../../../service/runs/run-request.ts';
import type { TabProps } from '../../runs/run-query.ts';

export interface ViewProps extends TabProps {
  view: TurnoverView;
}

/** Weights in percent are shown to a hundredth of a basis point. */
export const WEIGHT = { decimals: 4 };

export function pairOf({ run, view }: ViewProps): RunQuery & { earlier: string; later: string } {
  return { ...run, earlier: view.earlier.day, later: view.later.day };
}

/** Names a grid, and so its exported file. */
export function nameOf({ index, view }: ViewProps, what: string): string {
  return `${index.id} ${what}, ${view.earlier.day} to ${view.later.day}`;
}

export function totalOf<Row>(rows: readonly Row[], value: (row: Row) => number | null | undefined): number {
  return rows.reduce((total, row) => total + (value(row) ?? 0), 0);
}
