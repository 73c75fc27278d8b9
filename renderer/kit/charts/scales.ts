// From figures to the pixels of a `Plot`.
import type { Ticks } from '../../../display/ticks.ts';

/** A chart's size, and the edges of what lies within its axes. */
export type PlotArea = Record<'width' | 'height' | 'left' | 'right' | 'top' | 'bottom', number>;

export interface Tick {
  at: number;
  text: string;
}

export type Scale = (value: number) => number;

/** For the labels and the title of the horizontal axis. */
const ROOM_BELOW = 38;

export function plotArea(
  { width, height }: { width: number; height: number },
  { left, right = 16, top = 8 }: { left: number; right?: number; top?: number },
): PlotArea {
  return { width, height, left, top, right: width - right, bottom: height - ROOM_BELOW };
}

/** A single value, such as the only day, goes in the middle. */
export function linear([low, high]: readonly [number, number], from: number, to: number): Scale {
  return (value) => from + (to - from) * (high === low ? 0.5 : (value - low) / (high - low));
}

/** An axis that runs from the first tick to the last. */
export function valueAxis(
  { values, decimals }: Ticks,
  [from, to]: readonly [number, number],
  format: (value: number, decimals: number) => string,
): { scale: Scale; ticks: Tick[] } {
  const scale = linear([values[0], values[values.length - 1]], from, to);
  return { scale, ticks: values.map((value) => ({ at: scale(value), text: format(value, decimals) })) };
}

/** Bands of equal breadth, and their middles. */
export function bands(count: number, from: number, to: number): { band: number; stops: number[] } {
  const band = (to - from) / count;
  return { band, stops: Array.from({ length: count }, (_unused, at) => from + (at + 0.5) * band) };
}

/** The position of the nearest stop. Null if there are none. */
export function nearest(stops: readonly number[], to: number): number | null {
  if (stops.length === 0) return null;
  return stops.reduce((best, stop, at) => (Math.abs(stop - to) < Math.abs(stops[best] - to) ? at : best), 0);
}

/** A line that breaks at each blank. A point that stands alone is a line of no length, which a round cap makes a dot. */
export function linePath(xs: readonly number[], ys: readonly (number | null)[]): { line: string; dots: string } {
  let [line, dots] = ['', ''];
  for (const [at, y] of ys.entries()) {
    if (y === null) continue;
    const point = `${xs[at].toFixed(1)},${y.toFixed(1)}`;
    const starts = (ys[at - 1] ?? null) === null;
    if (starts && (ys[at + 1] ?? null) === null) dots += `M${point}h0`;
    else line += (starts ? 'M' : 'L') + point;
  }
  return { line, dots };
}

/** Each series' foot and head on each day. Gains stack upwards from zero, and losses downwards. A blank takes no room. */
export function stacked(series: readonly (readonly (number | null)[])[]): { feet: number[]; heads: number[] }[] {
  const [above, below]: number[][] = [[], []];
  return series.map((values) => {
    const pileOf = (at: number): number[] => ((values[at] ?? 0) < 0 ? below : above);
    const feet = values.map((_value, at) => pileOf(at)[at] ?? 0);
    return { feet, heads: values.map((value, at) => (pileOf(at)[at] = feet[at] + (value ?? 0))) };
  });
}

/** The area between two lines, which breaks where the upper one has a blank. */
export function areaPath(xs: readonly number[], feet: readonly number[], heads: readonly (number | null)[]): string {
  let [path, back] = ['', ''];
  for (const [at, head] of heads.entries()) {
    if (head === null) continue;
    const x = xs[at].toFixed(1);
    path += `${back === '' ? 'M' : 'L'}${x},${head.toFixed(1)}`;
    back = `L${x},${feet[at].toFixed(1)}${back}`;
    if ((heads[at + 1] ?? null) === null) [path, back] = [`${path}${back}Z`, ''];
  }
  return path;
}
