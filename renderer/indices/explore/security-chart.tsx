import { type ReactNode, useMemo } from 'react';
import {
  CartesianGrid,
  Scatter,
  ScatterChart,
  Tooltip,
  type TooltipContentProps,
  XAxis,
  type XAxisProps,
  YAxis,
  ZAxis,
} from 'recharts';
import classes from './explore.module.css';
import type { ColumnFacts } from '../../../core/holdings/columns.ts';
import { dateTicks, DAY_MS } from '../../../display/ticks.ts';
import type { SecurityPoint } from '../../../service/holdings/exploration.ts';
import { AXIS, CHART_MARGIN, GRID_LINES, xLabel, yLabel } from '../../kit/charts/chart-theme.ts';
import { axisOf, ticksOver } from '../../kit/charts/value-ticks.ts';
import { formatNumber, withUnit } from '../../kit/formats.ts';
import { useOpenSecurity } from '../../security/address.ts';
import { gradeAt, scaled } from '../holdings/field-columns.ts';
import { PictureFrame } from './picture-frame.tsx';
import { cutTo, lookAt, lookOf, type PictureProps, sideInWords, tickText } from './series.ts';

interface Scale {
  place: (cell: string | number) => number;
  text: (cell: string | number) => string;
  axis: Pick<XAxisProps, 'type' | 'ticks' | 'domain' | 'tickFormatter'>;
}

const MOST_NAMES = 20;

/** An axis for any type of field. Texts stand at equal steps, in their order. */
function scaleOf(facts: ColumnFacts, cells: readonly (string | number)[]): Scale {
  if (facts.type === 'number') {
    const place = (cell: string | number): number => scaled(facts, Number(cell)) ?? 0;
    const axis = axisOf(ticksOver(cells.map(place)), { format: tickText });
    return { place, axis, text: (cell) => formatNumber(place(cell), facts.decimals) };
  }
  if (facts.type === 'date') {
    const place = (cell: string | number): number => Date.parse(String(cell));
    const times = cells.map(place).sort((a, b) => a - b);
    const domain = [(times.at(0) ?? 0) - 30 * DAY_MS, (times.at(-1) ?? 0) + 30 * DAY_MS];
    const { ticks, label } = dateTicks(domain[0], domain[1], 8);
    return { place, text: String, axis: { type: 'number', domain, ticks, tickFormatter: label } };
  }
  const steps = [...new Set(cells)].sort((a, b) => String(a).localeCompare(String(b), 'en', { numeric: true }));
  const places = new Map(steps.map((step, at) => [step, at]));
  const text = (cell: string | number): string => (facts.grades ? gradeAt(facts, Number(cell)) : String(cell));
  const ticks = [...places.values()].filter((at) => at % Math.ceil(steps.length / MOST_NAMES) === 0);
  return {
    ...{ place: (cell) => places.get(cell) ?? 0, text },
    axis: {
      type: 'number',
      domain: [-0.5, steps.length - 0.5],
      ticks,
      tickFormatter: (at: number) => cutTo(text(steps[at]), 14),
    },
  };
}

interface Placed {
  point: SecurityPoint;
  x: number;
  y: number;
}

/** A scatter has a series for each group, and curves have one for each day. The other side's points are hollow. */
export function SecurityChart({ view }: Pick<PictureProps, 'view'>): ReactNode {
  const { points, measure, sides, days } = view;
  const across = view.x ?? measure;
  const openSecurity = useOpenSecurity();
  const isCurves = view.view === 'curves';
  const { x, y, series } = useMemo(() => {
    const scales = {
      x: scaleOf(
        across,
        points.map((each) => each.x),
      ),
      y: scaleOf(
        measure,
        points.map((each) => each.y),
      ),
    };
    const keys = isCurves ? days.toReversed() : (view.by?.groups ?? [null]);
    const all = sides.flatMap((label, side) =>
      keys.map((key, at) => ({
        ...{ side, key, name: key ?? label, look: isCurves ? lookAt(at) : lookOf(view, key) },
        data: points
          .filter((point) => point.side === side && (isCurves ? point.day : point.group) === key)
          .map((point): Placed => ({ point, x: scales.x.place(point.x), y: scales.y.place(point.y) }))
          .sort((a, b) => a.x - b.x),
      })),
    );
    return { ...scales, series: all.filter(({ data }) => data.length > 0) };
  }, [view, points, measure, across, sides, days, isCurves]);

  function tip({ payload }: TooltipContentProps): ReactNode {
    const point = (payload.at(0)?.payload as Placed | undefined)?.point;
    return (
      point && (
        <div className={classes.tooltip}>
          <b>{point.name}</b>
          <div>
            {[point.id, point.group, isCurves && point.day, sides.length > 1 && sides[point.side]]
              .filter(Boolean)
              .join(' · ')}
          </div>
          <div>{`${withUnit(measure)}: ${y.text(point.y)}`}</div>
          <div>{`${withUnit(across)}: ${x.text(point.x)}`}</div>
        </div>
      )
    );
  }

  const named = series.filter(({ key }, at) => series.findIndex((each) => each.key === key) === at);
  const area = points.length > 600 ? 14 : points.length > 150 ? 24 : 40;
  return (
    <PictureFrame
      legend={named.map(({ name, look }) => ({ ...look, name, mark: 'point' }))}
      note={
        sides.length > 1 ? `Filled points are in ${sides[0]}, and hollow ones in ${sideInWords(sides[1])}.` : undefined
      }
    >
      {(size) => (
        <ScatterChart {...size} margin={CHART_MARGIN} aria-label={view.title}>
          <CartesianGrid {...GRID_LINES} vertical />
          <XAxis {...AXIS} {...x.axis} dataKey="x" height={34} label={xLabel(withUnit(across))} />
          <YAxis
            {...AXIS}
            {...y.axis}
            dataKey="y"
            axisLine={false}
            width={measure.type === 'text' ? 112 : 62}
            label={yLabel(withUnit(measure))}
          />
          <ZAxis range={[area, area]} />
          <Tooltip isAnimationActive={false} cursor={false} content={tip} />
          {series.toReversed().map(({ name, side, look, data }) => (
            <Scatter
              key={`${side} ${name}`}
              data={data}
              shape={look.shape}
              fill={look.colour}
              fillOpacity={side === 0 ? 0.9 : 0}
              stroke={look.colour}
              strokeOpacity={side === 0 ? 1 : 0.55}
              line={
                isCurves &&
                view.isOneCurve && {
                  stroke: look.colour,
                  strokeWidth: side === 0 ? 1.5 : 0.75,
                  strokeDasharray: look.dashes,
                }
              }
              cursor="pointer"
              isAnimationActive={false}
              onClick={({ payload }) => openSecurity((payload as Placed).point.id)}
            />
          ))}
        </ScatterChart>
      )}
    </PictureFrame>
  );
}
