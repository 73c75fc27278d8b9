import { Tooltip } from '@mantine/core';
import { memo, type ReactNode } from 'react';
import { meaningOf } from './glossary.ts';
import classes from './layout.module.css';

interface TermProps {
  /** The glossary entry, if it differs from the text on screen. */
  of?: string;
  /** Overrides the glossary's explanation. */
  help?: ReactNode;
  children: ReactNode;
}

/** A term of art, explained on hover or focus. Text that has no explanation is shown as it is. */
export const Term = memo(function Term({ of, help, children }: TermProps): ReactNode {
  const name = of ?? (typeof children === 'string' ? children : '');
  const label = help ?? meaningOf(name);
  if (!label) return children;
  return (
    <Tooltip label={label}>
      <span className={classes.term} tabIndex={0}>
        {children}
      </span>
    </Tooltip>
  );
});
