import type { ReactNode } from 'react';
import classes from './report.module.css';

export function Paragraphs({ texts }: { texts: readonly string[] }): ReactNode {
  return (
    <div className={classes.prose}>
      {texts.map((text, at) => (
        <p key={at}>{text}</p>
      ))}
    </div>
  );
}
