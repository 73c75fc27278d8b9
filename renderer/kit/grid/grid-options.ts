import type { GridOptions } from 'ag-grid-community';
import { gridTheme } from './grid-theme.ts';

const NO_MATCH = 'No row matches. Clear a filter to see more.';

/** What a grid says when it has no rows, and when its filters leave none. */
export function overlayTexts(empty = NO_MATCH): object {
  return { noRows: { overlayText: empty }, noMatchingRows: { overlayText: NO_MATCH } };
}

export const FIXED_OPTIONS = {
  theme: gridTheme,
  rowSelection: {
    mode: 'multiRow',
    checkboxes: false,
    headerCheckbox: false,
    enableClickSelection: true,
    selectAll: 'filtered',
  },
  getRowId: ({ data }: { data: { id: string } }) => data.id,
  alwaysPassFilter: ({ data }: { data?: { isHeading?: boolean } }) => data?.isHeading === true,
  rowBuffer: 3,
  suppressRowTransform: true,
  animateRows: false,
  // Drawn cells would otherwise come a frame after their rows.
  suppressAnimationFrame: true,
  suppressDragLeaveHidesColumns: true,
  suppressScrollOnNewData: true,
  cacheQuickFilter: true,
  // Tab leaves the grid; the arrow keys move within it.
  tabToNextCell: () => false,
  tabToNextHeader: () => false,
} satisfies GridOptions;
