// Excel saves a CSV file with the decimals that its cells show. One short figure is chance, but a day of them is not.
import type { Day } from '../dates/day.ts';
import type { Market } from '../market/market.ts';
import { counted } from '../words.ts';
import { recentBonds } from './bonds.ts';
import type { PriceException } from './exception.ts';
import { forwardsOf, ratesOn } from './rate-series.ts';
import { distance, exceptionOf, nounOf, type Series } from './series.ts';
import { recentStocks } from './stocks.ts';

type Table = Series['table'];

const MOST_DECIMALS = 6;
const FEWEST_EARLIER_ROWS = 3;
/** Figures count as rounded if they would all be this short by chance on no more than this share of days. */
const CHANCE = 1e-4;
/** The least chance that one figure is short. Prices move in ticks, such as 32nds, so they often are. */
const LEAST_CHANCE: Record<Table, number> = { prices: 0.1, closes: 0.1, fx: 1e-3 };
/** Some sources keep seven digits, and write 115.32 as 115.31999969. */
const NOISE = 1e-7;
/** Rounding that cannot move a figure by this share of it is not worth an exception. */
const LEAST_ERROR = 1e-4;

/** The last value of one column of a series. */
interface Figure {
  series: Series;
  column: string;
  currency: string | null;
  /** The column's recent values; NaN where a row has none. */
  values: ArrayLike<number>;
  value: number;
  decimals: number;
}

export interface Rounded extends Figure {
  /** The decimals that it and the figures beside it were cut to. */
  roundedTo: number;
}

/** One more than `MOST_DECIMALS` stands for any more. */
function decimalsOf(value: number): number {
  let decimals = 0;
  for (let scaled = value; decimals <= MOST_DECIMALS; scaled *= 10, decimals += 1)
    if (Math.abs(scaled - Math.round(scaled)) <= NOISE * scaled) break;
  return decimals;
}

function figuresOn(market: Market, table: Table, day: Day): Figure[] {
  const figures: Figure[] = [];
  const add = (series: Series, column: string, currency: string | null, values: ArrayLike<number> | null): void => {
    const last = series.days.length - 1;
    if (!values || series.days[last] !== day || !(values[last] > 0)) return;
    figures.push({ series, column, currency, values, value: values[last], decimals: decimalsOf(values[last]) });
  };
  if (table === 'prices')
    for (const series of recentBonds(market, day))
      for (const column of ['bid', 'ask', 'price'] as const)
        add(series, column, series.bond.terms(day).currency, series.prices[column]);
  if (table === 'closes')
    for (const series of recentStocks(market, day))
      add(series, 'close', series.stock.terms(day).currency, series.values);
  if (table === 'fx')
    for (const series of ratesOn(market, day)) {
      add(series, 'spot', null, series.values);
      add(forwardsOf(series), 'forward', null, series.forwards);
    }
  return figures;
}

/** The chance that a figure has no more than these decimals, by its earlier rows. It is 1 if half of them have no more. */
function chanceOf({ series, values }: Figure, decimals: number): number {
  let [rows, short, most] = [0, 0, 0];
  for (let at = values.length - 2; at >= 0; at -= 1) {
    if (!(values[at] > 0)) continue;
    const own = decimalsOf(values[at]);
    rows += 1;
    most = Math.max(most, own);
    if (own <= decimals) short += 1;
    // The usual case, in which the older rows cannot change the answer.
    if (2 * short >= values.length - 1) return 1;
  }
  if (rows < FEWEST_EARLIER_ROWS || 2 * short >= rows) return 1;
  return Math.max(short / rows, 1 / 10 ** (most - decimals), LEAST_CHANCE[series.table]);
}

const PARTS: readonly ((figure: Figure) => unknown)[] = [
  ({ series }) => series.origin(series.days.length - 1).source,
  ({ column }) => column,
  ({ series }) => series.fixing,
  ({ currency }) => currency,
];

/** A file, a column or one market in it may be rounded alone, and further than the rest. So the parts are judged first. */
function roundedAmong(figures: readonly Figure[], depth = 0): Rounded[] {
  const parts = depth < PARTS.length ? [...Map.groupBy(figures, PARTS[depth]).values()] : [];
  const found = parts.flatMap((part) => roundedAmong(part, depth + 1));
  const roundedTo = figures.reduce((most, { decimals }) => Math.max(most, decimals), 0);
  if (parts.length === 1 || roundedTo > MOST_DECIMALS) return found;
  const chances = figures.map((figure) => chanceOf(figure, roundedTo));
  // The product of many doubles can pass an equal limit in its last digit.
  if (chances.reduce((all, each) => all * each, 1) > 1.001 * CHANCE) return found;
  const known = new Set(found.map(({ values }) => values));
  const others = figures.filter(({ values }, at) => chances[at] < 1 && !known.has(values));
  return [...found, ...others.map((figure) => ({ ...figure, roundedTo }))];
}

/** The figures of a day that have together lost decimals that most of their recent rows have. */
export function roundedOn(market: Market, table: Table, day: Day): Rounded[] {
  return roundedAmong(figuresOn(market, table, day));
}

export const largestError = ({ roundedTo }: Rounded): number => 0.5 / 10 ** roundedTo;

export const decimalsInWords = (decimals: number): string =>
  decimals === 0 ? 'no decimals' : `only ${counted(decimals, 'decimal')}`;

/** Nothing tells what the figure was, so it is sized at the most that it can be off, towards the figure before it. */
function exceptionFor(figure: Rounded): PriceException {
  const { series, values, value, roundedTo } = figure;
  const error = largestError(figure);
  const expected = values[values.length - 2] < value ? value - error : value + error;
  const message = `The ${nounOf(series)} of ${value} looks rounded: it and others of the day have ${decimalsInWords(roundedTo)}, where its recent rows have more. It may be off by up to ${error.toFixed(roundedTo + 1)} either way, and its effect is sized at that.`;
  return { ...exceptionOf(series, expected, message, value), roundedTo };
}

const subjectOf = ({ table, id, fixing, isForward }: PriceException): string =>
  [table, id, fixing, isForward].join('|');

/** Adds the day's rounded figures to its exceptions. A quote has one: for its rounding, unless it is further off than that explains. */
export function withRounded(market: Market, day: Day, others: readonly PriceException[]): PriceException[] {
  const all = new Map(others.map((exception) => [subjectOf(exception), exception]));
  for (const figure of (['prices', 'closes', 'fx'] as const).flatMap((table) => roundedOn(market, table, day))) {
    const share = largestError(figure) / figure.value;
    if (share < LEAST_ERROR) continue;
    const exception = exceptionFor(figure);
    const other = all.get(subjectOf(exception));
    if (!other || (other.roundedTo === undefined && distance(other.value, other.expected) <= 2 * share))
      all.set(subjectOf(exception), exception);
  }
  return [...all.values()];
}
