import type { ReactNode } from 'react';
import { Plot } from '../../kit/charts/plot.tsx';
import { bands, plotArea, valueAxis } from '../../kit/charts/scales.ts';
import { ticksOver } from '../../kit/charts/value-ticks.ts';
import { formatNumber } from '../../kit/formats.ts';
import { scaled } from '../holdings/field-columns.ts';
import { PictureFrame } from './picture-frame.tsx';
import { axisTitle, cutTo, inPicture, lookAt, OTHER_SIDE, type PictureProps, tickText } from './series.ts';

const BAR_ROOM = 14;
const LONGEST_NAME = 30;
const BROADEST_BAR = 26;
const LABEL_GAP = 5;

/** It keeps a figure legible where a line crosses it. */
const HALO = { paintOrder: 'stroke', stroke: 'var(--surface)', strokeWidth: 3 };
const COLOURS = [lookAt(0).colour, OTHER_SIDE];

interface BarsProps extends PictureProps {
  /** In the unit shown, with a value for each side. */
  bars: readonly { group: string | null; values: (number | null)[] }[];
  /** The mean of the whole index. */
  mean: number | null;
  size: { width: number; height: number };
}

function Bars({ view, bars, mean, size, onMark }: BarsProps): ReactNode {
  const { measure, sides, day } = view;
  const names = bars.map(({ group }) => cutTo(group ?? '', LONGEST_NAME));
  const area = plotArea(size, { left: 28 + 6.4 * Math.max(0, ...names.map(({ length }) => length)), top: 16 });
  const ends = bars.flatMap(({ values }) => values.map((value) => value && value * 1.1));
  const x = valueAxis(ticksOver([0, mean, ...ends]), [area.left, area.right], tickText);
  const { band, stops } = bands(bars.length, area.top, area.bottom);
  const breadth = Math.min(BROADEST_BAR, (0.72 * band) / sides.length);
  const zero = x.scale(0);
  return (
    <Plot
      {...{ area, stops, band }}
      label={view.title}
      along="y"
      x={{ title: axisTitle(measure), ticks: x.ticks }}
      y={{ ticks: names.map((text, at) => ({ at: stops[at], text })), ink: 'var(--ink)' }}
      readout={(at) => [
        bars[at].group ?? '',
        ...sides.map((name, side) => `${name}: ${formatNumber(bars[at].values[side], measure.decimals)}`),
      ]}
      onPick={(at, point) => {
        const side = sides.length > 1 && point && point.y > stops[at] ? 1 : 0;
        onMark({ day, side, group: bars[at].group, across: null });
      }}
    >
      {mean !== null && (
        <>
          <path d={`M${x.scale(mean)},${area.top}V${area.bottom}`} stroke="var(--muted)" strokeDasharray="3 3" />
          <text x={x.scale(mean)} y={area.top - LABEL_GAP} textAnchor="middle" fill="var(--muted)">
            {`${sides[0]} ${inPicture(measure, mean)}`}
          </text>
        </>
      )}
      {bars.flatMap(({ values }, at) =>
        values.map((value, side) => {
          if (value === null) return null;
          const [end, top] = [x.scale(value), stops[at] + (side - sides.length / 2) * breadth];
          const [gap, textAnchor] = value < 0 ? ([-LABEL_GAP, 'end'] as const) : ([LABEL_GAP, 'start'] as const);
          return (
            <g key={`${at} ${side}`} data-bar>
              <path d={`M${zero},${top}H${end}v${breadth}H${zero}`} fill={COLOURS[side]} opacity={side ? 0.6 : 1} />
              <text {...HALO} x={end + gap} y={top + breadth / 2 + 4} textAnchor={textAnchor} fill="var(--ink)">
                {inPicture(measure, value)}
              </text>
            </g>
          );
        }),
      )}
    </Plot>
  );
}

export function GroupBars({ view, onMark }: PictureProps): ReactNode {
  const { measure, sides, by, figures } = view;
  const all = figures.map(({ group, values }) => ({ group, values: values.map((value) => scaled(measure, value)) }));
  // The sum of the smaller groups would dwarf the others.
  const rest = measure.total === 'sum' ? all.find(({ group }) => group !== null && group === by?.others) : undefined;
  const bars = all.filter((bar) => bar.group !== null && bar !== rest && bar.values.some((value) => value !== null));
  // Holdings have no order of their own, and their weights would hide who gained and who lost.
  if (by?.name === 'name') bars.sort((a, b) => (b.values[0] ?? 0) - (a.values[0] ?? 0));
  const whole = all.find(({ group }) => group === null)?.values[0] ?? null;
  return (
    <PictureFrame
      legend={sides.map((name, side) => ({ ...lookAt(side), colour: COLOURS[side], name, mark: 'fill' }))}
      leastHeight={70 + bars.length * BAR_ROOM * sides.length}
      note={
        rest &&
        `${rest.group} are not drawn: together ${inPicture(measure, rest.values[0])}${measure.unit ? ` ${measure.unit}` : ''}.`.replace(
          ' %',
          '%',
        )
      }
    >
      {(size) => <Bars {...{ view, bars, size, onMark }} mean={measure.total === 'sum' ? null : whole} />}
    </PictureFrame>
  );
}
