import type { GridOptions } from 'ag-grid-community';
import { gridTheme } from './grid-theme.ts';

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
  suppressDragLeaveHidesColumns: true,
  suppressScrollOnNewData: true,
  cacheQuickFilter: true,
  tooltipShowDelay: 300,
  overlayComponentParams: { noMatchingRows: { overlayText: 'No row matches. Clear a filter to see more.' } },
  // Tab leaves the grid; the arrow keys move within it.
  tabToNextCell: () => false,
  tabToNextHeader: () => false,
} satisfies GridOptions;
