import { useElementSize } from '@mantine/hooks';
import type { ReactNode } from 'react';
import { Symbols } from 'recharts';
import classes from './explore.module.css';
import type { Look } from './series.ts';

export interface LegendEntry extends Look {
  name: string;
  mark: 'line' | 'point' | 'fill';
  isFaint?: boolean;
}

function Swatch({ colour, dashes, shape, mark, isFaint }: LegendEntry): ReactNode {
  return (
    <svg width={mark === 'line' ? 24 : 12} height={12} aria-hidden opacity={isFaint ? 0.5 : 1}>
      {mark === 'line' && (
        <line x1={0} x2={24} y1={6} y2={6} stroke={colour} strokeWidth={2} strokeDasharray={dashes} />
      )}
      {mark === 'fill' && <rect width={12} height={12} rx={2} fill={colour} />}
      {mark === 'point' && <Symbols cx={6} cy={6} size={50} type={shape} fill={colour} />}
    </svg>
  );
}

interface Props {
  legend?: readonly LegendEntry[];
  note?: string | undefined;
  /** A picture that needs more than the room there is scrolls. */
  leastHeight?: number;
  children: (size: { width: number; height: number }) => ReactNode;
}

/** Gives a picture the room that its panel has left, under its legend. */
export function PictureFrame({ legend = [], note, leastHeight = 0, children }: Props): ReactNode {
  const { ref, width, height } = useElementSize();
  return (
    <div className={classes.frame} ref={ref}>
      <div className={classes.scroller} tabIndex={leastHeight > height ? 0 : undefined}>
        <div className={classes.picture} style={{ minHeight: leastHeight }} data-picture>
          {legend.length > 1 && (
            <ul className={classes.legend} aria-label="Legend">
              {legend.map((entry) => (
                <li key={entry.name}>
                  <Swatch {...entry} /> <span data-text>{entry.name}</span>
                </li>
              ))}
            </ul>
          )}
          {width > 0 && <Drawing>{children}</Drawing>}
          {note && (
            <p className={classes.note}>
              <span data-text>{note}</span>
            </p>
          )}
        </div>
      </div>
    </div>
  );
}

function Drawing({ children }: Pick<Props, 'children'>): ReactNode {
  const { ref, width, height } = useElementSize();
  return (
    <div className={classes.drawing} ref={ref}>
      <div>{width > 0 && children({ width: Math.floor(width), height: Math.floor(height) })}</div>
    </div>
  );
}
