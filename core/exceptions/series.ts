import { type Day, iso, lastOnOrBefore } from '../dates/day.ts';
import type { Origin } from '../market/rows.ts';
import type { PriceException } from './exception.ts';

/** How many calendar days of history a figure is judged by. An older figure counts as none. */
export const HISTORY_DAYS = 45;

/** A figure that is this many times too high or too low, as a logarithm, has the wrong unit or decimal point. */
export const WRONG_SCALE = Math.log(5);

/** The recent figures of a bond at one fixing, of a stock, or of a currency pair at one fixing. */
export interface Series extends Pick<PriceException, 'table' | 'id' | 'name' | 'fixing' | 'isForward'> {
  /** Ascending, and none after the day that is judged. */
  days: ArrayLike<Day>;
  values: ArrayLike<number>;
  origin(position: number): Origin;
}

const NOUNS = { prices: 'price', closes: 'close', fx: 'rate' };

export const nounOf = ({ table, isForward }: Series): string => (isForward ? 'forward rate' : NOUNS[table]);

/** -1 if the series has no figure of that day. */
export function positionOn({ days }: Pick<Series, 'days'>, day: Day): number {
  const position = lastOnOrBefore(days, day);
  return position >= 0 && days[position] === day ? position : -1;
}

/** NaN if the series has no figure of that day. */
export function valueOn(series: Pick<Series, 'days' | 'values'>, day: Day): number {
  return series.values[positionOn(series, day)] ?? NaN;
}

/** How far apart two figures are, as a logarithm: about 0.01 for 1%. */
export const distance = (one: number, other: number): number => Math.abs(Math.log(one / other));

/** Moves grow with the root of time. A weekend counts as one day. */
export const timeScale = (from: Day, to: Day): number => Math.sqrt(Math.max(1, ((to - from) * 5) / 7 - 1.2));

/** An estimate, to as many digits as a price is quoted to. */
export const quoted = (value: number): number => Number(value.toPrecision(6));

/** "0.62% above 99.24". */
export function against(value: number, expected: number): string {
  const percent = Math.abs(100 * (value / expected - 1));
  return `${percent.toFixed(percent < 10 ? 2 : 1)}% ${value > expected ? 'above' : 'below'} ${quoted(expected)}`;
}

/** An exception on the series' last figure. */
export function exceptionOf(
  series: Series,
  expected: number,
  message: string,
  value = series.values[series.days.length - 1],
): PriceException {
  const { table, id, name, fixing, days, isForward } = series;
  const day = days[days.length - 1];
  const { source, line } = series.origin(days.length - 1);
  const key = [isForward ? 'forward' : table, id, fixing ?? '', iso(day), value].join('|');
  const figure = { key, table, day, id, name, fixing, ...(isForward && { isForward }) };
  return { ...figure, value, expected: quoted(expected), message, origin: { source, line } };
}
