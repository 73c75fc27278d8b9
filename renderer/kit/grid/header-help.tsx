import { Tooltip } from '@mantine/core';
import { useState, type FocusEvent, type ReactNode } from 'react';
import { headerOf, helpOf, type Column } from './columns.ts';

interface HeaderHelpProps<Row> {
  columns: readonly Column<Row>[];
  children: ReactNode;
}

/** AG Grid shows a header's tooltip on hover or on focus, but not on both. This adds the keyboard's. */
export function HeaderHelp<Row>({ columns, children }: HeaderHelpProps<Row>): ReactNode {
  const [focused, setFocused] = useState<HTMLElement | null>(null);
  const column = focused && columns.find((each) => headerOf(each) === focused.getAttribute('col-id'));
  const follow = ({ target }: FocusEvent<HTMLElement>): void =>
    setFocused(target.matches('.has-help:focus-visible') ? target : null);
  return (
    <div style={{ display: 'contents' }} onFocus={follow} onBlur={() => setFocused(null)}>
      {children}
      {column && <Tooltip key={column.header} opened target={focused} label={helpOf(column)} />}
    </div>
  );
}
