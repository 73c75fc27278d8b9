import { createGrid, type GridApi, type GridOptions } from 'ag-grid-community';
import { type ReactNode, useLayoutEffect, useRef, useState } from 'react';
import { Drawings, DrawnCells } from './drawn-cells.tsx';
import { GRID_MODULES } from './grid-theme.ts';
import type { Slot } from './slots.ts';

type Options = Record<string, unknown>;

const isHandler = (name: string): boolean => /^on[A-Z]/.test(name);

/**
 * AG Grid, which makes its own rows and cells. Its React wrapper makes each a component, and takes twice as long to
 * sort or regroup. Here React draws only the cells that have a `render`. Keep every option but the handlers stable.
 */
export function AgGrid<Row>(options: GridOptions<Slot<Row>>): ReactNode {
  const frame = useRef<HTMLDivElement>(null);
  const [drawings] = useState(() => new Drawings());
  const given = useRef(options as Options);
  const grid = useRef<GridApi<Slot<Row>>>(null);
  useLayoutEffect(() => {
    const handlers = Object.keys(given.current)
      .filter(isHandler)
      .map((name) => [name, (event: unknown) => (given.current[name] as (event: unknown) => void)(event)] as const);
    const all = { ...given.current, ...Object.fromEntries(handlers), context: drawings };
    const made = createGrid<Slot<Row>>(frame.current as HTMLElement, all, { modules: GRID_MODULES });
    grid.current = made;
    return () => made.destroy();
  }, [drawings]);
  useLayoutEffect(() => {
    const changed = Object.entries(options).filter(
      ([name, value]) => !isHandler(name) && value !== given.current[name],
    );
    given.current = options as Options;
    if (changed.length > 0) grid.current?.updateGridOptions(Object.fromEntries(changed));
  });
  return (
    <>
      <div ref={frame} style={{ height: '100%' }} />
      <DrawnCells drawings={drawings} />
    </>
  );
}
