import { Fragment, type ReactNode } from 'react';
import type { Filters } from '../filters.ts';
import shared from './cells.module.css';
import { CELL_KEYS, moveBetweenCells } from '../roving-focus.ts';
import { ALL_CELLS, columnKey, rowKey } from '../totals.ts';
import classes from './figure-map.module.css';

export interface Figures {
  first: ReactNode;
  second: ReactNode;
}

export interface MapCell extends Figures {
  key: string;
  row: number;
  column: number;
  /** Its figures in words: the tooltip, and its description for a screen reader. */
  description: string;
  background: string | undefined;
  isChanged: boolean;
  isFlagged?: boolean;
}

export interface Heading {
  name: string;
  total: Figures | null;
}

interface FigureMapProps {
  /** The names of the two axes. */
  axes: [rows: string, columns: string];
  rows: readonly Heading[];
  columns: readonly Heading[];
  cells: readonly MapCell[];
  total: Figures;
  filters: Filters;
}

/** Light enough for the figures on it. The square root keeps small values visible beside large ones. */
export function tint(share: number, colour = 'var(--accent)'): string {
  return `color-mix(in srgb, ${colour} ${5 + 41 * Math.sqrt(share)}%, var(--surface))`;
}

function Lines({ first, second }: Figures): ReactNode {
  return (
    <>
      <b>{first}</b> <small>{second}</small>
    </>
  );
}

/** A map whose cells show figures, with a total for each row and column. */
export function FigureMap({ axes, rows, columns, cells, total, filters }: FigureMapProps): ReactNode {
  const takesTab = cells.find(({ key }) => key === filters.cell) ?? cells.at(0);
  const totalOf = ({ name, total: figures }: Heading, key: string, row: number, column: number): ReactNode =>
    figures ? (
      <button
        key={key}
        type="button"
        className={`${shared.cell} ${classes.figures} ${classes.total}`}
        data-total={name}
        data-row={row}
        data-column={column}
        tabIndex={-1}
        aria-pressed={key === filters.cell}
        title={`${key}. Click to list them`}
        onClick={() => filters.toggleCell(key)}
      >
        <span className="unseen">{key}: </span>
        <Lines {...figures} />
      </button>
    ) : (
      <span key={key} className={`${classes.figures} ${classes.total}`} data-total={name} />
    );
  const cellAt = (row: number, column: number): ReactNode => {
    const cell = cells.find((each) => each.row === row && each.column === column);
    if (!cell) return <span key={column} className={shared.none} />;
    return (
      <button
        key={column}
        type="button"
        className={`${shared.cell} ${classes.figures}`}
        style={{ backgroundColor: cell.background }}
        data-row={row}
        data-column={column}
        data-empty={cell.background === undefined || undefined}
        data-changed={cell.isChanged || undefined}
        data-flagged={cell.isFlagged === true || undefined}
        tabIndex={cell === takesTab ? 0 : -1}
        aria-pressed={cell.key === filters.cell}
        title={cell.description}
        onClick={() => filters.toggleCell(cell.key)}
      >
        <span className="unseen">{cell.key}: </span>
        <Lines {...cell} />
      </button>
    );
  };
  return (
    <div
      className={`${shared.map} ${classes.map}`}
      style={{
        gridTemplateColumns: `max-content repeat(${columns.length}, minmax(0, 1fr)) minmax(68px, max-content)`,
        gridTemplateRows: `16px repeat(${rows.length}, minmax(clamp(27px, 3vh, 52px), 1fr)) minmax(clamp(28px, 3vh, 32px), max-content)`,
        maxHeight: 50 + 56 * rows.length,
      }}
      role="group"
      aria-label={`${axes.join(' by ')}. ${CELL_KEYS}`}
      onKeyDown={moveBetweenCells}
    >
      <span className={shared.axis}>Years</span>
      {[...columns, { name: 'All' }].map(({ name }) => (
        <span key={name} className={classes.column}>
          {name}
        </span>
      ))}
      {rows.map(({ name, total: ofRow }, row) => (
        <Fragment key={name}>
          <span className={classes.row}>{name}</span>
          {columns.map((_column, column) => cellAt(row, column))}
          {totalOf({ name, total: ofRow }, rowKey(name), row, columns.length)}
        </Fragment>
      ))}
      <span className={classes.row}>All</span>
      {columns.map((heading, column) => totalOf(heading, columnKey(heading.name), rows.length, column))}
      {totalOf({ name: 'All', total }, ALL_CELLS, rows.length, columns.length)}
    </div>
  );
}

export function Legend({ children }: { children: ReactNode }): ReactNode {
  return <div className={`${shared.legend} ${classes.legend}`}>{children}</div>;
}

export function Ramp({ from, to, colours }: { from: string; to: string; colours: readonly string[] }): ReactNode {
  return (
    <span>
      {from}
      <i className={shared.ramp} style={{ background: `linear-gradient(to right, ${colours.join(', ')})` }} />
      {to}
    </span>
  );
}

export function MarkKey({ mark, children }: { mark: 'changed' | 'flagged'; children: ReactNode }): ReactNode {
  return (
    <span>
      <i
        className={`${shared.cell} ${classes.figures}`}
        style={{ backgroundColor: tint(0.1) }}
        {...{ [`data-${mark}`]: true }}
      />
      {children}
    </span>
  );
}
