import { formatNumber } from '../formats.ts';

/** Round numbers, evenly apart. The first and the last are the ends of the axis. */
export interface Ticks {
  values: number[];
  /** As many as tell one from the next. */
  decimals: number;
}

interface Axis {
  type: 'number';
  ticks: number[];
  domain: number[];
  allowDataOverflow: boolean;
  tickFormatter: (value: number) => string;
}

/** Lines that are closer than this are drawn as flat, so that float noise does not fill a chart. */
const LEAST_SPAN = 0.001;

/** `room` is added at both ends. `steps` is about the most that the axis has space for. */
export function ticksOver(values: readonly (number | null)[], room = 0, steps = 6): Ticks {
  const known = values.filter((value) => value !== null);
  const least = known.reduce((a, b) => Math.min(a, b), known.at(0) ?? 0);
  const most = known.reduce((a, b) => Math.max(a, b), least);
  const margin = Math.max(room, (LEAST_SPAN - (most - least)) / 2);
  const [low, high] = [least - margin, most + margin];
  const rough = (high - low) / steps;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((multiple) => multiple * power >= rough) ?? 10);
  const first = Math.floor(low / step);
  return {
    values: Array.from({ length: Math.ceil(high / step) - first + 1 }, (_unused, at) =>
      Number(((first + at) * step).toPrecision(14)),
    ),
    decimals: Math.max(0, -Math.floor(Math.log10(step))),
  };
}

/** The properties of a Recharts axis. With `clips`, what lies beyond the ticks is cut off. */
export function axisOf(
  { values, decimals }: Ticks,
  {
    clips = false,
    format = formatNumber,
  }: { clips?: boolean; format?: (value: number, decimals: number) => string } = {},
): Axis {
  return {
    type: 'number',
    ticks: values,
    domain: [values[0], values[values.length - 1]],
    allowDataOverflow: clips,
    tickFormatter: (value) => format(value, decimals),
  };
}
