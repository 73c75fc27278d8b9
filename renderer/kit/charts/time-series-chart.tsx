import { useMemo, useRef, useState, type ReactNode } from 'react';
import {
  Area,
  CartesianGrid,
  ComposedChart,
  Legend,
  ReferenceArea,
  ReferenceLine,
  Tooltip,
  XAxis,
  YAxis,
} from 'recharts';
import { dateTicks, isoDate } from '../../../display/ticks.ts';
import { formatNumber } from '../formats.ts';
import {
  AXIS,
  CHART_MARGIN,
  CHART_TEXT,
  GRID_LINES,
  LEGEND,
  SERIES_STYLES,
  TOOLTIP,
  xLabel,
  yLabel,
} from './chart-theme.ts';
import { axisOf, dateDomain, ticksOver } from './value-ticks.ts';

export interface Series {
  name: string;
  /** One for each date. */
  values: readonly (number | null)[];
  /** Shaded to zero, as for a drawdown. */
  shaded?: boolean;
  /** Holds its value until the next date, as an amount or a divisor does. */
  stepped?: boolean;
  /** The line breaks where a value is null. */
  broken?: boolean;
  /** One of many in the background: thin, grey, and not in the legend. */
  quiet?: boolean;
  onPick?: () => void;
}

interface TimeSeriesChartProps {
  /** ISO dates, ascending. */
  dates: readonly string[];
  series: readonly Series[];
  /** The vertical axis, with its unit. */
  label: string;
  /** For the tooltip. */
  format?: (value: number) => string;
  formatTick?: (value: number, decimals: number) => string;
  marks?: readonly { date: string; label: string }[];
  /** Draws the line of zero, for figures of either sign. */
  zeroLine?: boolean;
  height?: number;
  /** Charts of the same group share their cursor. */
  group?: string;
  /** False where a chart above already names the same series. A single series is named only by `always`. */
  legend?: boolean | 'always';
  onPick?: (date: string) => void;
  /** A drag across the chart, from the earlier date to the later. */
  onZoom?: (first: string, last: string) => void;
}

/** A shorter drag is a click by an unsteady hand. */
const LEAST_DRAG_PX = 8;

const QUIET = {
  stroke: 'var(--series-5)',
  strokeOpacity: 0.45,
  strokeWidth: 1,
  legendType: 'none',
  activeDot: false,
} as const;

interface Point {
  time: number;
  at: number;
}

/** A shaded area must reach zero, or its size would mislead. */
function valuesOf(series: readonly Series[]): (number | null)[] {
  return series.flatMap(({ values, shaded }) => (shaded ? [0, ...values] : values));
}

export function TimeSeriesChart(props: TimeSeriesChartProps): ReactNode {
  const { dates, series, label, format = formatNumber, marks = [], height = 260, group, legend = true, onPick } = props;
  const points = useMemo(() => dates.map((date, at): Point => ({ time: Date.parse(date), at })), [dates]);
  const named = series.filter(({ quiet }) => !quiet);
  const axis = dateTicks(points.at(0)?.time ?? 0, points.at(-1)?.time ?? 0);
  const pressed = useRef<{ time: number; x: number } | null>(null);
  const [dragged, setDragged] = useState<[number, number] | null>(null);
  const endDrag = (): void => {
    pressed.current = null;
    setDragged(null);
  };
  return (
    <ComposedChart
      responsive
      style={{ width: '100%', height, userSelect: props.onZoom && 'none' }}
      aria-label={`${label} by date`}
      data={points}
      margin={CHART_MARGIN}
      syncId={group}
      onMouseDown={({ activeLabel: time }, { clientX: x }) => {
        pressed.current = props.onZoom && typeof time === 'number' ? { time, x } : null;
      }}
      onMouseMove={({ activeLabel: time }, { clientX }) => {
        const start = pressed.current;
        if (start && typeof time === 'number' && time !== start.time && Math.abs(clientX - start.x) >= LEAST_DRAG_PX)
          setDragged([Math.min(start.time, time), Math.max(start.time, time)]);
      }}
      onMouseLeave={endDrag}
      onClick={({ activeLabel }) => {
        endDrag();
        if (dragged) props.onZoom?.(isoDate(dragged[0]), isoDate(dragged[1]));
        else if (typeof activeLabel === 'number') onPick?.(isoDate(activeLabel));
      }}
    >
      <CartesianGrid {...GRID_LINES} />
      <XAxis
        {...AXIS}
        dataKey="time"
        type="number"
        domain={dateDomain(points.map(({ time }) => time))}
        ticks={axis.ticks}
        tickFormatter={axis.label}
        height={34}
        label={xLabel('Date')}
      />
      <YAxis
        {...AXIS}
        axisLine={false}
        width={76}
        {...axisOf(ticksOver(valuesOf(series), 0, height > 200 ? 6 : 3), { format: props.formatTick })}
        label={yLabel(label)}
      />
      <Tooltip
        {...TOOLTIP}
        wrapperStyle={{ zIndex: 2 }}
        itemSorter={({ value }) => -Number(value)}
        labelFormatter={(time) => isoDate(Number(time))}
        formatter={(value) => format(Number(value))}
      />
      {legend && (series.length > 1 || legend === 'always') && <Legend {...LEGEND} iconType="plainline" />}
      {dragged && (
        <ReferenceArea x1={dragged[0]} x2={dragged[1]} fill="var(--accent)" fillOpacity={0.12} pointerEvents="none" />
      )}
      {props.zeroLine && <ReferenceLine y={0} stroke="var(--muted)" />}
      {marks.map((mark) => (
        <ReferenceLine
          key={mark.date}
          x={Date.parse(mark.date)}
          stroke="var(--muted)"
          strokeDasharray="3 3"
          label={{ value: mark.label, position: 'insideTopLeft', ...CHART_TEXT }}
        />
      ))}
      {series.map((each, at) => {
        const { name, values, shaded, stepped, broken, quiet } = each;
        const style = quiet
          ? QUIET
          : { ...SERIES_STYLES[named.indexOf(each) % SERIES_STYLES.length], strokeWidth: 1.5 };
        return (
          <Area
            {...style}
            key={at}
            name={name}
            dataKey={(point: Point) => values[point.at]}
            type={stepped ? 'stepAfter' : 'linear'}
            fill={shaded ? style.stroke : 'none'}
            fillOpacity={0.14}
            onClick={each.onPick}
            cursor={each.onPick && 'pointer'}
            dot={dates.length === 1}
            connectNulls={!broken}
            isAnimationActive={false}
          />
        );
      })}
    </ComposedChart>
  );
}
