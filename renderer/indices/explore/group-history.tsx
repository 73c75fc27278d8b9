import { type ReactNode, useMemo } from 'react';
import { dateTicks } from '../../../display/ticks.ts';
import type { Exploration } from '../../../service/holdings/exploration.ts';
import { Plot, type Point } from '../../kit/charts/plot.tsx';
import { areaPath, linear, linePath, nearest, plotArea, stacked, valueAxis } from '../../kit/charts/scales.ts';
import { ticksOver } from '../../kit/charts/value-ticks.ts';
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

interface ChartProps extends PictureProps {
  series: readonly GroupSeries[];
  /** Every series of the view, which the axis must hold. */
  range: readonly (number | null)[];
  label: string;
  size: { width: number; height: number };
}

function HistoryChart({ view, series, range, label, size, onMark }: ChartProps): ReactNode {
  const { days, measure } = view;
  const area = plotArea(size, { left: 66, right: 30 });
  const times = days.map((day) => Date.parse(day));
  const span = [times[0], times[times.length - 1]] as const;
  const xOf = linear(span, area.left, area.right);
  const stops = times.map(xOf);
  const dates = dateTicks(...span, Math.floor(size.width / 80));
  const y = valueAxis(ticksOver(range, 0, size.height > 240 ? 6 : 3), [area.bottom, area.top], tickText);
  const stacks = view.view === 'areas' ? stacked(series.map(({ values }) => values)) : null;
  const drawn = series.map((each, order) => ({
    ...each,
    heads: each.values.map((value, at) => (value === null ? null : y.scale(stacks?.[order].heads[at] ?? value))),
    feet: stacks?.[order].feet.map(y.scale),
  }));
  const knownOn = (at: number): typeof drawn => drawn.filter(({ values }) => values[at] !== null);

  /** A click picks the band that it is in, or else the nearest line. Enter picks the whole day. */
  function onPick(at: number, point?: Point): void {
    const known = knownOn(at);
    const heights = known.map(({ heads }) => heads[at] as number);
    const picked =
      point &&
      (known.find(({ feet }, order) => feet && (feet[at] - point.y) * (heights[order] - point.y) < 0) ??
        known[nearest(heights, point.y) ?? 0]);
    const { side, group } = picked ?? { side: series.at(0)?.side ?? 0, group: view.narrowing.only };
    if (known.length > 0) onMark({ day: days[at], side, group, across: null });
  }

  return (
    <Plot
      {...{ area, stops, onPick }}
      label={view.title}
      along="x"
      x={{ title: 'Date', ticks: dates.ticks.map((time) => ({ at: xOf(time), text: dates.label(time) })) }}
      y={{ title: label, ticks: y.ticks }}
      readout={(at) => [
        days[at],
        ...knownOn(at)
          .sort((a, b) => Number(b.values[at]) - Number(a.values[at]))
          .map(({ name, values }) => `${name}: ${formatNumber(values[at], measure.decimals)}`),
      ]}
    >
      {measure.signed && y.scale(0) >= area.top && y.scale(0) <= area.bottom && (
        <path d={`M${area.left},${y.scale(0)}H${area.right}`} stroke="var(--muted)" />
      )}
      {drawn.map(({ group, side, heads, feet }, order) => {
        const { colour, dashes } = lookIn(view, group, side);
        const { line, dots } = linePath(stops, heads);
        return (
          <g key={order} fill="none" stroke={colour} strokeOpacity={side > 0 && !feet && view.by ? 0.5 : 1}>
            {feet && <path d={areaPath(stops, feet, heads)} fill={colour} fillOpacity={0.7} stroke="none" />}
            <path d={line} strokeWidth={feet ? 0.75 : 1.75} strokeDasharray={feet ? undefined : dashes} />
            {dots && <path d={dots} strokeWidth={6} strokeLinecap="round" />}
          </g>
        );
      })}
    </Plot>
  );
}

function lookIn(view: Exploration, group: string | null, side: number): Look {
  return view.by ? lookOf(view, group) : lookAt(side);
}

/** The edges of every band. Rounding keeps 100% from taking the axis to 120. */
function stackEdges(series: readonly GroupSeries[]): number[] {
  const heads = stacked(series.map(({ values }) => values)).flatMap((band) => band.heads);
  return [0, ...heads.map((head) => Number(head.toPrecision(10)))];
}

/** Lines share one chart. Two stacks would hide each other, so each side has its own. */
export function GroupHistory({ view, onMark }: PictureProps): ReactNode {
  const all = useMemo(() => seriesOf(view), [view]);
  const isStacked = view.view === 'areas';
  const charts = isStacked ? view.sides.map((_label, side) => all.filter((each) => each.side === side)) : [all];
  const range = isStacked ? charts.flatMap(stackEdges) : all.flatMap(({ values }) => values);
  const named = view.by ? all.filter(({ group }, at) => all.findIndex((each) => each.group === group) === at) : all;
  const title = axisTitle(view.measure);
  return (
    <PictureFrame
      legend={named.map(({ name, group, side }) => ({
        ...lookIn(view, group, side),
        name: group ?? name,
        mark: isStacked ? 'fill' : 'line',
      }))}
      note={
        !isStacked && view.by && view.sides.length > 1
          ? `The fainter line of each pair is ${sideInWords(view.sides[1])}.`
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
