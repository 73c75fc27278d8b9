import type { ReactNode } from 'react';
import { CartesianGrid, Line, LineChart, ReferenceLine, Tooltip, XAxis, YAxis } from 'recharts';
import { valueInWords } from '../../../display/settings.ts';
import { AXIS, CHART_MARGIN, CHART_TEXT, GRID_LINES, TOOLTIP, xLabel, yLabel } from '../../kit/charts/chart-theme.ts';
import { axisOf, ticksOver } from '../../kit/charts/value-ticks.ts';
import { withUnit } from '../../kit/formats.ts';
import { nameInWords } from '../../kit/plain-words.ts';
import { formatStatistic } from '../statistics.ts';
import type { PictureProps } from './sweep-result.tsx';

export function SweepLine({ sweep: { axes, points }, statistic, onOpen }: PictureProps): ReactNode {
  const [{ parameter, values, usual }] = axes;
  const name = nameInWords(parameter);
  const isNumeric = values.every((value) => Number.isFinite(Number(value)));
  const place = (value: string): number | string => (isNumeric ? Number(value) : valueInWords(value));
  const data = points.map((point) => ({
    point,
    x: place(point.settings[parameter]),
    y: point.statistics?.[statistic.name] ?? null,
  }));
  if (isNumeric) data.sort((a, b) => Number(a.x) - Number(b.x));
  const format = (value: unknown): string => formatStatistic(Number(value), statistic);
  return (
    <LineChart
      responsive
      style={{ width: '100%', height: 280, cursor: 'pointer' }}
      aria-label={`${withUnit(statistic)} by ${name}`}
      data={data}
      margin={CHART_MARGIN}
      onClick={({ activeLabel }) => data.filter(({ x }) => x === activeLabel).forEach(({ point }) => onOpen(point))}
    >
      <CartesianGrid {...GRID_LINES} />
      <XAxis
        {...AXIS}
        dataKey="x"
        type={isNumeric ? 'number' : 'category'}
        domain={isNumeric ? ['dataMin', 'dataMax'] : undefined}
        ticks={data.map(({ x }) => x)}
        tickFormatter={valueInWords}
        padding={{ left: 40, right: 40 }}
        height={36}
        label={xLabel(name)}
      />
      <YAxis
        {...AXIS}
        axisLine={false}
        width={76}
        padding={{ top: 12, bottom: 12 }}
        {...axisOf(ticksOver(data.map(({ y }) => y)))}
        label={yLabel(withUnit(statistic))}
      />
      <Tooltip
        {...TOOLTIP}
        labelFormatter={(x) => (
          <>
            {name}: {valueInWords(x)}
          </>
        )}
        formatter={format}
      />
      <ReferenceLine
        x={place(usual)}
        stroke="var(--muted)"
        strokeDasharray="3 3"
        label={{ value: 'As defined', position: 'insideTopLeft', ...CHART_TEXT }}
      />
      {data
        .filter(({ point }) => point.problem !== null)
        .map(({ x, point }) => (
          <ReferenceLine
            key={x}
            x={x}
            stroke="var(--negative)"
            strokeDasharray="2 4"
            label={{ value: point.statistics ? 'Fewer days' : 'Failed', position: 'insideBottomLeft', ...CHART_TEXT }}
          />
        ))}
      <Line
        dataKey="y"
        name={withUnit(statistic)}
        stroke="var(--accent)"
        strokeWidth={isNumeric ? 1.5 : 0}
        dot={{ r: 4, fill: 'var(--accent)' }}
        isAnimationActive={false}
      />
    </LineChart>
  );
}
