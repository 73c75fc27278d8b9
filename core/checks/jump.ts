import { iso } from '../dates/day.ts';
import { moneyIn, shareFactor } from '../market/equity-events.ts';
import { figure } from '../words.ts';
import { type Check, runsOf } from './check.ts';
import { type DailySeries, onRun, VALUE_NAMES } from './daily-series.ts';

/** The largest ordinary move in a day, as a fraction. For a bond it grows with the years to maturity. */
const LIMITS = { closes: 0.2, fx: 0.1, prices: 0.02, perYear: 0.0025 };
const YEARS_OF_A_PERPETUAL = 50;

/** The previous value, adjusted for the events since. NaN after an event whose effect cannot be predicted. */
function expected(series: DailySeries, at: number): number {
  const [previous, day, value] = [series.days[at - 1], series.days[at], series.values[at - 1]];
  if (series.table === 'fx') return value;
  if (series.table === 'prices') return series.bond.isFlat(day) || series.bond.isFlat(previous) ? NaN : value;
  return series.stock.events
    .between(previous, day)
    .reduce(
      (price, event) => (event.type === 'spin-off' ? NaN : (price + moneyIn(event, () => 1)) / shareFactor(event)),
      value,
    );
}

function limit(series: DailySeries, at: number): number {
  const day = series.days[at];
  // Moves grow with the root of time. A weekend counts as one day.
  const scale = Math.sqrt(Math.max(1, ((day - series.days[at - 1]) * 5) / 7 - 2));
  if (series.table !== 'prices') return LIMITS[series.table] * scale;
  const maturity = series.bond.terms(day).maturity_date;
  const years = maturity === null ? YEARS_OF_A_PERPETUAL : Math.max(0, maturity - day) / 365;
  return (LIMITS.prices + LIMITS.perYear * years) * scale;
}

/** A bond or a rate that stays within this factor of its previous value is inside every limit. */
const QUIET = 1 + 0.99 * Math.min(LIMITS.prices, LIMITS.fx);

/** The positions worth judging. Nearly all rows are quiet, and need no terms or logarithms. A stock's events can hide a jump. */
function suspects({ table, values }: DailySeries): number[] {
  const positions: number[] = [];
  const mayBeQuiet = table !== 'closes';
  for (let at = 1; at < values.length; at += 1) {
    const isQuiet = mayBeQuiet && values[at] < QUIET * values[at - 1] && values[at - 1] < QUIET * values[at];
    if (!isQuiet) positions.push(at);
  }
  return positions;
}

function jumps(series: DailySeries, at: number): boolean {
  const ratio = series.values[at] / expected(series, at);
  // The ratio is negative if a dividend exceeds the price.
  return ratio < 0 || Math.abs(Math.log(ratio)) > Math.log1p(limit(series, at));
}

function describe(series: DailySeries, first: number, last: number): string {
  const { days, values } = series;
  const before = expected(series, first);
  const move = 100 * (values[first] / before - 1);
  const adjusted = before === values[first - 1] ? '' : ` (${figure(before)} after its events)`;
  const start = `The ${VALUE_NAMES[series.table]} ${move > 0 ? 'rises' : 'falls'} ${Math.abs(move).toFixed(1)}%, from ${values[first - 1]}${adjusted} on ${iso(days[first - 1])} to ${values[first]}`;
  return last === first ? `${start}.` : `${start}, and then jumps to ${values[first + 1]}.`;
}

/** A wrong value that is repeated for longer than this many rows looks like a real move. */
const LONGEST_SPIKE = 10;

/** A value that jumped, and that no later one bears out. */
export interface Spike {
  at: number;
  expected: number;
  isLast: boolean;
}

/** The jumps that are taken back within a few rows, or are the last row. A real move lasts, and is none of these. */
export function spikesIn(series: DailySeries): Spike[] {
  const { values } = series;
  const moves = suspects(series).filter((at) => jumps(series, at));
  const spikes: Spike[] = [];
  for (let next = 0; next < moves.length; next += 1) {
    const [at, back] = [moves[next], moves.at(next + 1)];
    const before = expected(series, at);
    const isTakenBack =
      back !== undefined &&
      back - at <= LONGEST_SPIKE &&
      Math.abs(Math.log(values[back] / before)) < Math.abs(Math.log(values[at] / before)) / 2;
    if (isTakenBack || at === values.length - 1) spikes.push({ at, expected: before, isLast: !isTakenBack });
    if (isTakenBack) next += 1;
  }
  return spikes;
}

export const jump: Check = {
  name: 'jump',
  title: 'Jumps',
  looksFor:
    'A move in one day of over 20% in a stock, 10% in a rate, or in a bond 2% plus 0.25% for each year to maturity, that no event explains.',
  remedy: 'Compare with a second source. Correct the value, or import the event that caused the move.',
  find: ({ series }) =>
    series.flatMap((one) =>
      runsOf(suspects(one).filter((at) => jumps(one, at))).map((run) =>
        onRun(one, run, 'warning', describe(one, run.first, run.last)),
      ),
    ),
};
