// Props to spread on Recharts' parts, so that every chart looks alike: <XAxis {...AXIS} label={xLabel('Date')} />.
import type { LabelProps } from 'recharts';

/** The accent first. Each later series also has its own dashes, so that colour is not the only signal. */
export const SERIES_STYLES = [
  { stroke: 'var(--accent)', strokeDasharray: undefined },
  { stroke: 'var(--series-2)', strokeDasharray: '6 3' },
  { stroke: 'var(--series-3)', strokeDasharray: '2 2' },
  { stroke: 'var(--series-4)', strokeDasharray: '8 2 2 2' },
  { stroke: 'var(--series-5)', strokeDasharray: '12 4' },
  { stroke: 'var(--ink)', strokeDasharray: '1 3' },
];

export const CHART_TEXT = { fill: 'var(--muted)', fontSize: 11 };
/** For text that never wraps. Given a width, Recharts lays the page out again to measure each word. */
export const ONE_LINE = { ...CHART_TEXT, width: 0 };
export const CHART_MARGIN = { top: 8, right: 16, bottom: 4, left: 4 };
export const AXIS = { tick: CHART_TEXT, tickLine: false, stroke: 'var(--line)' };
export const ONE_LINE_AXIS = { ...AXIS, tick: ONE_LINE };
export const GRID_LINES = { stroke: 'var(--line-faint)', vertical: false };

export const LEGEND = {
  position: 'top',
  itemSorter: null,
  wrapperStyle: { fontSize: 12, paddingBottom: 6 },
  labelStyle: { color: 'var(--ink)' },
} as const;

export const TOOLTIP = {
  isAnimationActive: false,
  separator: ': ',
  cursor: { stroke: 'var(--muted)', strokeWidth: 1, fill: 'var(--accent-wash)' },
  contentStyle: {
    background: 'var(--surface)',
    border: '1px solid var(--line)',
    borderRadius: 4,
    padding: '5px 9px',
    fontSize: 12,
  },
  labelStyle: { fontWeight: 600 },
  itemStyle: { color: 'var(--ink)', padding: 0 },
};

export function xLabel(value: string): LabelProps {
  return { value, position: 'insideBottom', offset: 0, ...CHART_TEXT };
}

export function yLabel(value: string): LabelProps {
  return { value, angle: -90, position: 'insideLeft', style: { textAnchor: 'middle' }, ...CHART_TEXT };
}
