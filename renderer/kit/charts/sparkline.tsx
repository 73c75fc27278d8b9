import type { ReactNode } from 'react';

interface SparklineProps {
  values: readonly number[];
  /** What the line shows, for a screen reader. */
  label: string;
  width?: number;
  height?: number;
}

/** Plain SVG, since a list draws dozens of these at once. */
export function Sparkline({ values, label, width = 96, height = 20 }: SparklineProps): ReactNode {
  if (values.length < 2) return null;
  const low = Math.min(...values);
  const range = Math.max(...values) - low;
  const points = values.map((value, at) => {
    const share = range === 0 ? 0.5 : (value - low) / range;
    return `${((width * at) / (values.length - 1)).toFixed(1)},${(1 + (height - 2) * (1 - share)).toFixed(1)}`;
  });
  return (
    <svg width={width} height={height} role="img" aria-label={label} style={{ verticalAlign: 'middle' }}>
      <polyline
        points={points.join(' ')}
        fill="none"
        stroke="var(--accent)"
        strokeWidth={1.25}
        strokeLinejoin="round"
      />
    </svg>
  );
}
