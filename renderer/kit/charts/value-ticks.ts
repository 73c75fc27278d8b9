import { DAY_MS, type Ticks, valueTicks } from '../../../display/ticks.ts';
import { formatNumber } from '../formats.ts';

interface Axis {
  type: 'number';
  ticks: number[];
  domain: number[];
  allowDataOverflow: boolean;
  tickFormatter: (value: number) => string;
}

/** The smallest span of an axis, so that floating-point noise is drawn as a flat line. */
const LEAST_SPAN = 0.001;
/** One day's figure has no span. Its axis takes this share of it on each side, or 1 around zero. */
const ROOM_AROUND_ONE = 0.01;

/** `room` is added at both ends. `steps` is roughly the most intervals that fit on the axis. */
export function ticksOver(values: readonly (number | null)[], room = 0, steps = 6): Ticks {
  const known = values.filter((value) => value !== null);
  const least = known.reduce((a, b) => Math.min(a, b), known.at(0) ?? 0);
  const most = known.reduce((a, b) => Math.max(a, b), least);
  const isOneFigure = known.length === 1 || (known.length > 0 && least === 0 && most === 0);
  const alone = isOneFigure ? Math.abs(least) * ROOM_AROUND_ONE || 1 : 0;
  const margin = Math.max(room, alone, (LEAST_SPAN - (most - least)) / 2);
  return valueTicks(least - margin, most + margin, steps);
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

/** One day stands in the middle of its axis. */
export function dateDomain(times: readonly number[]): [number, number] | ['dataMin', 'dataMax'] {
  return times.length === 1 ? [times[0] - DAY_MS, times[0] + DAY_MS] : ['dataMin', 'dataMax'];
}
