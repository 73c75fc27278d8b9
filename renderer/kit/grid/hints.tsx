import { Tooltip } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { useState, type ReactNode } from 'react';
import { headerOf, helpOf, type Column } from './columns.ts';

interface HintsProps<Row> {
  columns: readonly Column<Row>[];
  children: ReactNode;
}

const HOVER_DELAY_MS = 300;

/** A header that has help, or a cell whose column cuts its text off. */
function hintedAt(target: EventTarget): HTMLElement | null {
  const found = (target as Element).closest<HTMLElement>('.has-help, .ag-cell');
  return found && (found.matches('.has-help') || found.scrollWidth > found.clientWidth) ? found : null;
}

/** A grid's tooltips. AG Grid's own add listeners to every cell, and show on hover or on focus, but not on both. */
export function Hints<Row>({ columns, children }: HintsProps<Row>): ReactNode {
  const [focused, setFocused] = useState<HTMLElement | null>(null);
  const [hovered, setHovered] = useState<HTMLElement | null>(null);
  const [rested] = useDebouncedValue(hovered, HOVER_DELAY_MS);
  // New rows may put another text in the same cell.
  const [shown, setShown] = useState(children);
  if (shown !== children) {
    setShown(children);
    setHovered(null);
  }
  const target = (rested === hovered && hovered) || focused;
  const column = columns.find((each) => headerOf(each) === target?.getAttribute('col-id'));
  const label = column && target?.isConnected && (target.matches('.has-help') ? helpOf(column) : target.textContent);
  return (
    <div
      style={{ display: 'contents' }}
      onFocus={(event) => setFocused(event.target.matches('.has-help:focus-visible') ? event.target : null)}
      onBlur={() => setFocused(null)}
      onMouseMove={(event) => setHovered(hintedAt(event.target))}
      onMouseDown={() => setHovered(null)}
      onMouseLeave={() => setHovered(null)}
    >
      {children}
      {label && <Tooltip key={label} opened target={target} label={label} />}
    </div>
  );
}
