import { type ReactNode, useMemo, useRef } from 'react';
import {
  Area,
  CartesianGrid,
  ComposedChart,
  ReferenceLine,
  Tooltip,
  useYAxisInverseScale,
  XAxis,
  YAxis,
} from 'recharts';
import { dateTicks, isoDate } from '../../../display/ticks.ts';
import type { Exploration } from '../../../service/holdings/exploration.ts';
import { CHART_MARGIN, GRID_LINES, ONE_LINE_AXIS, TOOLTIP, xLabel, yLabel } from '../../kit/charts/chart-theme.ts';
import { axisOf, dateDomain, ticksOver } from '../../kit/charts/value-ticks.ts';
import { formatNumber } from '../../kit/formats.ts';
import { scaled } from '../holdings/field-columns.ts';
import { PictureFrame } from './picture-frame.tsx';
import { axisTitle, type Look, lookAt, lookOf, type PictureProps, sideInWords, tickText } from './series.ts';

interface GroupSeries {
  name: string;
  group: string | null;
  side: number;
  /** One for each day, in the unit shown. */
  values: (number | null)[];
}

/** A group that never has a figure is left out. The whole index is drawn only where nothing else is. */
export function seriesOf({ by, sides, figures, measure }: Exploration): GroupSeries[] {
  const byGroup = Map.groupBy(figures, ({ group }) => group);
  return (by?.groups ?? [null])
    .flatMap((group) =>
      sides.map((label, side) => ({
        ...{ name: group === null ? label : side === 0 ? group : `${group} (${label})`, group, side },
        values: (byGroup.get(group) ?? []).map(({ values }) => scaled(measure, values[side])),
      })),
    )
    .filter(({ values }) => values.some((value) => value !== null && (value !== 0 || !by)));
}

type Inverse = ReturnType<typeof useYAxisInverseScale>;

/** Hands out the chart's own scale, from pixels to values. */
function ScaleProbe({ onScale }: { onScale: (scale: Inverse) => void }): ReactNode {
  onScale(useYAxisInverseScale());
  return null;
}

/** The series under a click: the band that holds the value, or the nearest line. */
function seriesAt(
  series: readonly GroupSeries[],
  at: number,
  value: number,
  isStacked: boolean,
): GroupSeries | undefined {
  const known = series.filter(({ values }) => values[at] !== null);
  const distance = ({ values }: GroupSeries): number => Math.abs((values[at] ?? 0) - value);
  if (!isStacked) return known.toSorted((a, b) => distance(a) - distance(b)).at(0);
  const alike = known.filter(({ values }) => Math.sign(values[at] ?? 0) === Math.sign(value));
  let top = 0;
  return alike.find(({ values }) => (top += Math.abs(values[at] ?? 0)) >= Math.abs(value)) ?? alike.at(-1);
}

interface ChartProps extends PictureProps {
  series: readonly GroupSeries[];
  /** Every series of the view, which the axis must hold. */
  range: readonly (number | null)[];
  label: string;
  size: { width: number; height: number };
}

function HistoryChart({ view, series, range, label, size, onMark }: ChartProps): ReactNode {
  const { days, measure } = view;
  const isStacked = view.view === 'areas';
  const points = useMemo(() => days.map((day, at) => ({ time: Date.parse(day), at })), [days]);
  const dates = dateTicks(points[0].time, points[points.length - 1].time, Math.floor(size.width / 80));
  const inverse = useRef<Inverse>(undefined);
  return (
    <ComposedChart
      {...size}
      data={points}
      margin={CHART_MARGIN}
      stackOffset="sign"
      style={{ cursor: 'pointer' }}
      aria-label={view.title}
      onClick={({ activeLabel, activeCoordinate }) => {
        const at = points.findIndex(({ time }) => time === activeLabel);
        const picked =
          at < 0 ? undefined : seriesAt(series, at, Number(inverse.current?.(activeCoordinate?.y ?? 0)), isStacked);
        if (picked) onMark({ day: days[at], side: picked.side, group: picked.group, across: null });
      }}
    >
      <ScaleProbe onScale={(scale) => (inverse.current = scale)} />
      <CartesianGrid {...GRID_LINES} />
      <XAxis
        {...ONE_LINE_AXIS}
        dataKey="time"
        type="number"
        domain={dateDomain(points.map(({ time }) => time))}
        ticks={dates.ticks}
        tickFormatter={dates.label}
        height={34}
        label={xLabel('Date')}
      />
      <YAxis
        {...ONE_LINE_AXIS}
        {...axisOf(ticksOver(range, 0, size.height > 240 ? 6 : 3), { format: tickText })}
        axisLine={false}
        width={62}
        label={yLabel(label)}
      />
      <Tooltip
        {...TOOLTIP}
        itemSorter={({ value }) => -Number(value)}
        labelFormatter={(time) => isoDate(Number(time))}
        formatter={(value) => formatNumber(Number(value), measure.decimals)}
      />
      {measure.signed && <ReferenceLine y={0} stroke="var(--muted)" />}
      {series.map(({ name, group, side, values }) => {
        const { colour, dashes } = lookIn(view, group, side);
        return (
          <Area
            key={name}
            name={name}
            dataKey={({ at }: { at: number }) => values[at]}
            stackId={isStacked ? 'all' : undefined}
            stroke={colour}
            // A band's outline would leap across the whole stack whenever its figure changes sign.
            strokeWidth={isStacked ? (measure.signed ? 0 : 0.75) : 1.75}
            strokeDasharray={isStacked ? undefined : dashes}
            strokeOpacity={side > 0 && !isStacked && view.by ? 0.5 : 1}
            fill={isStacked ? colour : 'none'}
            fillOpacity={0.7}
            dot={days.length === 1}
            isAnimationActive={false}
          />
        );
      })}
    </ComposedChart>
  );
}

function lookIn(view: Exploration, group: string | null, side: number): Look {
  return view.by ? lookOf(view, group) : lookAt(side);
}

/** The top and the bottom of each day's stack. Rounding keeps 100% from taking the axis to 120. */
function stackEnds(series: readonly GroupSeries[], days: number): number[] {
  const end = (at: number, limit: typeof Math.max): number =>
    Number(series.reduce((all, { values }) => all + limit(values[at] ?? 0, 0), 0).toPrecision(10));
  return Array.from({ length: days }, (_day, at) => [end(at, Math.max), end(at, Math.min)]).flat();
}

/** Lines share one chart. Two stacks would hide each other, so each side has its own. */
export function GroupHistory({ view, onMark }: PictureProps): ReactNode {
  const all = useMemo(() => seriesOf(view), [view]);
  const isStacked = view.view === 'areas';
  const charts = isStacked ? view.sides.map((_label, side) => all.filter((each) => each.side === side)) : [all];
  const range = isStacked
    ? charts.flatMap((series) => stackEnds(series, view.days.length))
    : all.flatMap(({ values }) => values);
  const named = view.by ? all.filter(({ group }, at) => all.findIndex((each) => each.group === group) === at) : all;
  const title = axisTitle(view.measure);
  return (
    <PictureFrame
      legend={named.map(({ name, group, side }) => ({
        ...lookIn(view, group, side),
        name: side > 0 ? name : (group ?? name),
        mark: isStacked ? 'fill' : 'line',
      }))}
      note={
        !isStacked && view.by && view.sides.length > 1
          ? `The fainter lines are ${sideInWords(view.sides[1])}.`
          : undefined
      }
    >
      {({ width, height }) =>
        charts.map((series, at) => (
          <HistoryChart
            key={at}
            {...{ view, series, range, onMark }}
            label={charts.length > 1 ? `${view.sides[at]}: ${title}` : title}
            size={{ width, height: Math.floor(height / charts.length) }}
          />
        ))
      }
    </PictureFrame>
  );
}
