import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { CartesianGrid, Legend, Line, LineChart, ReferenceLine, Tooltip, XAxis, YAxis } from 'recharts';
import type { DriftRow, StockLimits } from '../../../../service/indices/pictures/stock-limits.ts';
import {
  AXIS,
  CHART_MARGIN,
  GRID_LINES,
  SERIES_STYLES,
  TOOLTIP,
  xLabel,
  yLabel,
} from '../../../kit/charts/chart-theme.ts';
import { dateTicks, isoDate } from '../../../kit/charts/date-ticks.ts';
import { Panel } from '../../../kit/layout.tsx';
import { formatPoints } from '../map/points.ts';
import type { PictureProps } from '../pictures.tsx';

const TITLE = 'Drift over the period';
const QUIET = { stroke: 'var(--series-5)', strokeOpacity: 0.45, strokeWidth: 1, legendType: 'none' } as const;

/** The chosen stock; without one, those that ended furthest above and below. */
function namedIn(rows: readonly DriftRow[], chosen: string | null): (DriftRow | undefined)[] {
  const stock = rows.find(({ key }) => key === chosen);
  const stayed = rows.filter(({ before }) => before !== null);
  return stock ? [stock] : [stayed.at(0), stayed.at(-1)];
}

export function DriftPath({ picture: { drift, driftDays }, filters }: PictureProps<StockLimits>): ReactNode {
  if (driftDays.length === 0)
    return (
      <Panel title={TITLE}>
        <Text c="dimmed">
          The run starts here. Step to the next rebalance to see how the weights drifted until then.
        </Text>
      </Panel>
    );
  const rows = drift.filter(({ gaps }) => gaps.some((gap) => gap !== null));
  const named = namedIn(rows, filters.cell);
  const points = driftDays.map((day, at) => ({ time: Date.parse(day), at }));
  const axis = dateTicks(points[0].time, points[points.length - 1].time);
  return (
    <Panel title={TITLE} note={`Since the rebalance of ${driftDays[0]}; a line for each stock`}>
      <LineChart
        responsive
        style={{ width: '100%', flex: 1, minHeight: 190 }}
        aria-label="Drift by date"
        data={points}
        margin={CHART_MARGIN}
      >
        <CartesianGrid {...GRID_LINES} />
        <XAxis
          {...AXIS}
          dataKey="time"
          type="number"
          domain={['dataMin', 'dataMax']}
          ticks={axis.ticks}
          tickFormatter={axis.label}
          height={34}
          label={xLabel('Date')}
        />
        <YAxis
          {...AXIS}
          axisLine={false}
          width={58}
          niceTicks="snap125"
          domain={['auto', 'auto']}
          tickFormatter={(gap: number) => formatPoints(gap)}
          label={yLabel('Drift (points)')}
        />
        <Tooltip
          {...TOOLTIP}
          wrapperStyle={{ zIndex: 2 }}
          itemSorter={({ value }) => -Number(value)}
          labelFormatter={(time) => isoDate(Number(time))}
          formatter={(gap) => formatPoints(Number(gap))}
        />
        <Legend
          position="top"
          iconType="plainline"
          itemSorter={null}
          wrapperStyle={{ fontSize: 12 }}
          labelStyle={{ color: 'var(--ink)' }}
        />
        <ReferenceLine y={0} stroke="var(--muted)" />
        {rows.map((row) => (
          <Line
            {...(named.includes(row) ? { ...SERIES_STYLES[named.indexOf(row)], strokeWidth: 2, zIndex: 450 } : QUIET)}
            key={row.key}
            name={row.name}
            dataKey={({ at }: { at: number }) => row.gaps[at]}
            dot={false}
            activeDot={named.includes(row)}
            cursor="pointer"
            isAnimationActive={false}
            onClick={() => filters.toggleCell(row.key)}
          />
        ))}
      </LineChart>
    </Panel>
  );
}
