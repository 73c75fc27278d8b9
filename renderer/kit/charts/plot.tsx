// Axes, a cursor and a readout around marks that the caller draws. It serves the charts that change with each step or
// regrouping, where Recharts took half of the time. It measures no text, so a caller leaves room for its labels.
import { type KeyboardEvent, type MouseEvent, type ReactNode, useState } from 'react';
import { nearest, type PlotArea, type Tick } from './scales.ts';
import classes from './plot.module.css';

interface Axis {
  title?: string;
  ticks: readonly Tick[];
  ink?: string;
}

export interface Point {
  x: number;
  y: number;
}

interface PlotProps {
  label: string;
  area: PlotArea;
  x: Axis;
  y: Axis;
  /** The axis of the days or groups. The other has the figures, and is ruled. */
  along: keyof Point;
  /** Where each day or group is on its axis. */
  stops: readonly number[];
  /** The breadth of a stop. Without it, the cursor is a line. */
  band?: number;
  /** A heading, and a line for each figure. */
  readout: (stop: number) => readonly string[];
  /** A click, or Enter, which has no point. */
  onPick: (stop: number, point?: Point) => void;
  children: ReactNode;
}

const KEY_STEPS: Partial<Record<string, number>> = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 };
const READOUT = { gap: 10, line: 19 };

function Axes({ area, x, y, along }: Pick<PlotProps, 'area' | 'x' | 'y' | 'along'>): ReactNode {
  const { left, right, top, bottom } = area;
  const rules =
    along === 'x'
      ? y.ticks.map(({ at }) => `M${left},${at}H${right}`)
      : x.ticks.map(({ at }) => `M${at},${top}V${bottom}`);
  return (
    <g fill="var(--muted)" textAnchor="middle">
      <path d={rules.join('')} stroke="var(--line-faint)" />
      <path d={`M${left},${bottom}H${right}${along === 'y' ? `M${left},${top}V${bottom}` : ''}`} stroke="var(--line)" />
      {x.ticks.map(({ at, text }, key) => (
        <text key={key} x={at} y={bottom + 16}>
          {text}
        </text>
      ))}
      <g textAnchor="end" fill={y.ink}>
        {y.ticks.map(({ at, text }, key) => (
          <text key={key} x={left - 8} y={at + 4}>
            {text}
          </text>
        ))}
      </g>
      <text x={(left + right) / 2} y={bottom + 33}>
        {x.title}
      </text>
      <text transform={`translate(19 ${(top + bottom) / 2}) rotate(-90)`}>{y.title}</text>
    </g>
  );
}

/** Beside the point, on the side that has more room. */
function Readout({ lines, point, area }: { lines: readonly string[]; point: Point; area: PlotArea }): ReactNode {
  const side =
    point.x < area.width / 2 ? { left: point.x + READOUT.gap } : { right: area.width - point.x + READOUT.gap };
  const top = Math.max(0, Math.min(point.y + READOUT.gap, area.bottom - lines.length * READOUT.line));
  return (
    <div className={classes.readout} style={{ ...side, top }} role="status" aria-live="assertive">
      {lines.map((line, at) => (
        <div key={at}>{at === 0 ? <b>{line}</b> : line}</div>
      ))}
    </div>
  );
}

export function Plot({ label, area, x, y, along, stops, band, readout, onPick, children }: PlotProps): ReactNode {
  const { width, height, left, right, top, bottom } = area;
  const [point, setPoint] = useState<Point | null>(null);
  const stop = point && nearest(stops, point[along]);
  const pointAt = (at: number): Point => ({ x: (left + right) / 2, y: top, [along]: stops[at] });

  function pointOf({ clientX, clientY, currentTarget }: MouseEvent): Point | null {
    const corner = currentTarget.getBoundingClientRect();
    const found = { x: clientX - corner.left, y: clientY - corner.top };
    return found.x >= left && found.x <= right && found.y >= top && found.y <= bottom ? found : null;
  }

  function onClick(event: MouseEvent): void {
    const clicked = pointOf(event);
    const picked = clicked && nearest(stops, clicked[along]);
    if (clicked && picked !== null) onPick(picked, clicked);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const step = KEY_STEPS[event.key];
    if (event.key === 'Enter' && stop !== null) onPick(stop);
    if (step === undefined || event.altKey) return;
    event.preventDefault();
    setPoint(pointAt(stop === null ? 0 : Math.max(0, Math.min(stops.length - 1, stop + step))));
  }

  const cursor = stop !== null && (
    <path
      d={along === 'x' ? `M${stops[stop]},${top}V${bottom}` : `M${left},${stops[stop]}H${right}`}
      stroke={band ? 'var(--accent)' : 'var(--muted)'}
      strokeOpacity={band ? 0.1 : 1}
      strokeWidth={band}
    />
  );
  return (
    <div className={classes.plot}>
      <svg
        {...{ width, height, onClick, onKeyDown }}
        role="application"
        aria-label={label}
        tabIndex={0}
        onMouseMove={(event) => setPoint(pointOf(event))}
        onMouseLeave={() => setPoint(null)}
        onBlur={() => setPoint(null)}
      >
        <Axes {...{ area, x, y, along }} />
        {children}
        {cursor}
      </svg>
      {point && stop !== null && <Readout lines={readout(stop)} point={point} area={area} />}
    </div>
  );
}

export function Legend({ entries }: { entries: readonly { name: string; swatch: ReactNode }[] }): ReactNode {
  return (
    <ul className={classes.legend} aria-label="Legend">
      {entries.map(({ name, swatch }, at) => (
        <li key={at}>
          {swatch} <span data-text>{name}</span>
        </li>
      ))}
    </ul>
  );
}
