import type { ReactNode } from 'react';
import {
  Bar,
  BarChart,
  CartesianGrid,
  LabelList,
  type LabelProps,
  ReferenceLine,
  Tooltip,
  XAxis,
  YAxis,
} from 'recharts';
import {
  CHART_MARGIN,
  CHART_TEXT,
  GRID_LINES,
  ONE_LINE,
  ONE_LINE_AXIS,
  TOOLTIP,
  xLabel,
} from '../../kit/charts/chart-theme.ts';
import { axisOf, ticksOver } from '../../kit/charts/value-ticks.ts';
import { formatNumber } from '../../kit/formats.ts';
import { scaled } from '../holdings/field-columns.ts';
import { PictureFrame } from './picture-frame.tsx';
import { axisTitle, cutTo, inPicture, lookAt, OTHER_SIDE, type PictureProps, tickText } from './series.ts';

const BAR_ROOM = 14;
const LONGEST_NAME = 30;

const LABEL_GAP = 5;

/** A figure just past the end of its bar. Recharts' own label would lay the page out again to measure it. */
function BarLabel({ bar, text }: { bar: LabelProps; text: string }): ReactNode {
  const [x, y, width, height] = [bar.x, bar.y, bar.width, bar.height].map(Number);
  const [gap, textAnchor] = width < 0 ? ([-LABEL_GAP, 'end'] as const) : ([LABEL_GAP, 'start'] as const);
  return (
    <text {...CHART_TEXT} fill="var(--ink)" x={x + width + gap} y={y + height / 2} dy="0.355em" textAnchor={textAnchor}>
      {text}
    </text>
  );
}

export function GroupBars({ view, onMark }: PictureProps): ReactNode {
  const { measure, sides, by, figures, day } = view;
  const all = figures.map(({ group, values }) => ({ group, values: values.map((value) => scaled(measure, value)) }));
  // The sum of the smaller groups would dwarf the others.
  const rest = measure.total === 'sum' ? all.find(({ group }) => group !== null && group === by?.others) : undefined;
  const bars = all.filter((bar) => bar.group !== null && bar !== rest && bar.values.some((value) => value !== null));
  // Holdings have no order of their own, and their weights would hide who gained and who lost.
  if (by?.name === 'name') bars.sort((a, b) => (b.values[0] ?? 0) - (a.values[0] ?? 0));
  const whole = all.find(({ group }) => group === null)?.values[0] ?? null;
  const values = bars.flatMap((bar) => bar.values);
  const ticks = ticksOver([0, ...values.map((value) => value && value * 1.1)]);
  const colours = [lookAt(0).colour, OTHER_SIDE];
  const longest = Math.min(LONGEST_NAME, Math.max(...bars.map(({ group }) => group?.length ?? 0)));
  return (
    <PictureFrame
      legend={sides.map((name, side) => ({ ...lookAt(side), colour: colours[side], name, mark: 'fill' }))}
      leastHeight={70 + bars.length * BAR_ROOM * sides.length}
      note={
        rest &&
        `${rest.group} are not drawn: together ${inPicture(measure, rest.values[0])}${measure.unit ? ` ${measure.unit}` : ''}.`.replace(
          ' %',
          '%',
        )
      }
    >
      {(size) => (
        <BarChart
          {...size}
          layout="vertical"
          data={bars}
          margin={{ ...CHART_MARGIN, top: 16 }}
          barGap={0}
          barCategoryGap="14%"
          aria-label={view.title}
        >
          <CartesianGrid {...GRID_LINES} vertical horizontal={false} />
          <XAxis
            {...ONE_LINE_AXIS}
            {...axisOf(ticks, { format: tickText })}
            height={34}
            label={xLabel(axisTitle(measure))}
          />
          <YAxis
            {...ONE_LINE_AXIS}
            type="category"
            dataKey="group"
            interval={0}
            width={24 + 6.4 * longest}
            tick={{ ...ONE_LINE, fill: 'var(--ink)' }}
            tickFormatter={(name: string) => cutTo(name, LONGEST_NAME).replaceAll(' ', '\u00a0')}
          />
          <Tooltip
            {...TOOLTIP}
            cursor={{ fill: 'var(--accent-wash)' }}
            formatter={(value) => formatNumber(Number(value), measure.decimals)}
          />
          {measure.total !== 'sum' && whole !== null && (
            <ReferenceLine
              x={whole}
              stroke="var(--muted)"
              strokeDasharray="3 3"
              label={{ ...CHART_TEXT, value: `${sides[0]} ${inPicture(measure, whole)}`, position: 'top' }}
            />
          )}
          {sides.map((name, side) => (
            <Bar
              key={name}
              name={name}
              dataKey={(bar: (typeof bars)[number]) => bar.values[side]}
              fill={colours[side]}
              fillOpacity={side === 0 ? 1 : 0.6}
              maxBarSize={26}
              cursor="pointer"
              isAnimationActive={false}
              onClick={({ payload }) =>
                onMark({ day, side, group: (payload as (typeof bars)[number]).group, across: null })
              }
            >
              <LabelList
                content={(bar) =>
                  typeof bar.value === 'number' && <BarLabel bar={bar} text={inPicture(measure, bar.value)} />
                }
              />
            </Bar>
          ))}
        </BarChart>
      )}
    </PictureFrame>
  );
}
