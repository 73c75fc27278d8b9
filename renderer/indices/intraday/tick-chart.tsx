import type { ReactNode } from 'react';
import { CartesianGrid, Line, LineChart, ReferenceLine, Tooltip, XAxis, YAxis } from 'recharts';
import type { Tick } from '../../../service/intraday/tick.ts';
import { AXIS, CHART_MARGIN, CHART_TEXT, GRID_LINES, TOOLTIP, xLabel, yLabel } from '../../kit/charts/chart-theme.ts';
import { axisOf, ticksOver } from '../../kit/charts/value-ticks.ts';
import { formatNumber } from '../../kit/formats.ts';
import { clockIn } from './clock-time.ts';
import type { Point } from './ticker.ts';

const MOST_DOTS = 60;

export function TickChart({ points, tick }: { points: readonly Point[]; tick: Tick }): ReactNode {
  const { decimals, hours, previous } = tick;
  const clock = clockIn(hours.timeZone);
  const format = (level: unknown): string => formatNumber(Number(level), decimals);
  const levels = [previous.level, ...points.map(({ level }) => level)];
  const outside = new Set(points.filter(({ inHours }) => !inHours).map(({ at }) => at));
  return (
    <LineChart
      responsive
      style={{ width: '100%', height: 150 }}
      aria-label="Level by tick"
      data={points}
      margin={CHART_MARGIN}
    >
      <CartesianGrid {...GRID_LINES} />
      <XAxis
        {...AXIS}
        dataKey="at"
        type="number"
        scale="time"
        domain={['dataMin', 'dataMax']}
        padding={{ left: 12, right: 12 }}
        tickFormatter={clock}
        minTickGap={40}
        height={34}
        label={xLabel(`Time (${hours.timeZone})`)}
      />
      <YAxis
        {...AXIS}
        axisLine={false}
        width={76}
        {...axisOf(ticksOver(levels, 5 * 10 ** -decimals, 3))}
        label={yLabel('Level')}
      />
      <Tooltip
        {...TOOLTIP}
        labelFormatter={(at) => `${clock(Number(at))}${outside.has(Number(at)) ? ', outside the hours' : ''}`}
        formatter={format}
      />
      <ReferenceLine
        y={previous.level}
        stroke="var(--muted)"
        strokeDasharray="3 3"
        label={{ value: 'Previous close', position: 'insideBottomRight', ...CHART_TEXT }}
      />
      <Line
        name="Level"
        dataKey="level"
        stroke="var(--accent)"
        strokeWidth={1.5}
        dot={points.length <= MOST_DOTS && { r: 2, fill: 'var(--accent)' }}
        isAnimationActive={false}
      />
    </LineChart>
  );
}
