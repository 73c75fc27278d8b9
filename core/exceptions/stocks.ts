import { type Day, iso } from '../dates/day.ts';
import { moneyIn, shareFactor } from '../market/equity-events.ts';
import type { Equity } from '../market/equity.ts';
import type { Market } from '../market/market.ts';
import { memoize } from '../memoize.ts';
import { median } from '../numbers/median.ts';
import type { PriceException } from './exception.ts';
import { type Estimate, movesOutOfLine } from './moves.ts';
import { HISTORY_DAYS, positionOn, type Series, timeScale } from './series.ts';

/** As logarithms. No whole market is believed to move by more than `most` in a day. */
const LIMITS = { withPeers: 0.07, alone: 0.12, most: 0.25, withNews: Math.log(3) };
const FEWEST_PEERS = 3;
/** More add nothing to a median, and would make a large market slow. */
const MOST_PEERS = 50;

interface StockSeries extends Series {
  stock: Equity;
}

function seriesOf(stock: Equity, day: Day): StockSeries {
  const rows = stock.closes().between(day - HISTORY_DAYS - 1, day);
  const [days, values] = [rows.map(({ date }) => date), rows.map(({ close }) => close)];
  const { id } = stock;
  return { table: 'closes', id, name: stock.name(day), fixing: null, days, values, origin: (at) => rows[at], stock };
}

/** A close after the events up to a later day. Dividends in another currency are small enough to leave out. */
function afterEvents({ stock, days, values }: StockSeries, at: number, to: Day): number {
  const { currency } = stock.terms(to);
  const rate = (paidIn: string): number => Number(paidIn === currency);
  const price = stock.events
    .between(days[at], to)
    .reduce((before, event) => (before + moneyIn(event, rate)) / shareFactor(event), values[at]);
  return price > 0 ? price : values[at];
}

/** A spin-off, or the news of a takeover, moves a price by an amount that the event does not give. */
function hasNews({ stock }: StockSeries, from: Day, to: Day): boolean {
  const isBetween = (day: Day | null): boolean => day !== null && day > from && day <= to;
  return stock.events.rows.some(({ type, date, announced }) =>
    type === 'spin-off' ? isBetween(date) : (type === 'merger' || type === 'delisting') && isBetween(announced),
  );
}

/** NaN if the stock's move between the two days cannot stand for its market's. */
function moveOf(series: StockSeries, from: Day, to: Day): number {
  const [first, last] = [positionOn(series, from), positionOn(series, to)];
  if (first < 0 || last < 0 || hasNews(series, from, to)) return NaN;
  const move = Math.log(series.values[last] / afterEvents(series, first, to));
  return Math.abs(move) < LIMITS.most * timeScale(from, to) ? move : NaN;
}

export function recentStocks(market: Market, day: Day): StockSeries[] {
  return [...market.equities().values()].map((stock) => seriesOf(stock, day));
}

export function stockExceptions(market: Market, day: Day): PriceException[] {
  const all = recentStocks(market, day);
  const groupsOf = ({ stock }: StockSeries): string[] => {
    const { currency, industry } = stock.terms(day);
    return [...(industry === null ? [] : [`${industry} stocks in ${currency}`]), `stocks in ${currency}`];
  };
  const members = memoize((group: string) => all.filter((series) => groupsOf(series).includes(group)));

  function estimate(series: StockSeries, at: number, doubted: ReadonlySet<StockSeries>): Estimate | null {
    if (at === 0) return null;
    const [from, to] = [series.days[at - 1], series.days[at]];
    const previous = afterEvents(series, at - 1, to);
    const own = `its close of ${iso(from)}${previous === series.values[at - 1] ? '' : ' after its events'}`;
    if (hasNews(series, from, to))
      return { expected: previous, least: LIMITS.withNews, most: LIMITS.withNews, basis: () => own };
    const scale = timeScale(from, to);
    const most = Math.min(LIMITS.withNews, LIMITS.most * scale);
    for (const group of groupsOf(series)) {
      const moves: number[] = [];
      for (const other of members(group)) {
        const move = other === series || doubted.has(other) ? NaN : moveOf(other, from, to);
        if (!Number.isNaN(move) && moves.push(move) === MOST_PEERS) break;
      }
      if (moves.length < FEWEST_PEERS) continue;
      const growth = Math.exp(median(moves));
      const basis = (): string =>
        `which is ${own}, moved by the ${(100 * (growth - 1)).toFixed(2)}% of ${moves.length} other ${group}`;
      return { expected: previous * growth, least: LIMITS.withPeers * scale, most, basis };
    }
    return { expected: previous, least: LIMITS.alone * scale, most, basis: () => own };
  }

  return movesOutOfLine(
    all.filter(({ days }) => days[days.length - 1] === day),
    estimate,
  );
}
