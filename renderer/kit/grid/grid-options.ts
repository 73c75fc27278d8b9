import type { GridOptions } from 'ag-grid-community';
import { gridTheme } from './grid-theme.ts';

export const NO_MATCH = 'No row matches. Clear a filter to see more.';

/** AG Grid's own would keep its first message, though the reason why there are no rows may change. */
class NoRows {
  readonly #element = document.createElement('span');

  init(params: { message: string }): void {
    this.#element.style.color = 'var(--muted)';
    this.refresh(params);
  }

  refresh({ message }: { message: string }): void {
    this.#element.textContent = message;
  }

  getGui(): HTMLElement {
    return this.#element;
  }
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
  noRowsOverlayComponent: NoRows,
  overlayComponentParams: { noMatchingRows: { overlayText: NO_MATCH } },
  // Tab leaves the grid; the arrow keys move within it.
  tabToNextCell: () => false,
  tabToNextHeader: () => false,
} satisfies GridOptions;
