import type { Day } from '../dates/day.ts';
import { byPairAndFixing } from '../market/fx.ts';
import type { Market } from '../market/market.ts';
import { byDate } from '../market/timeline.ts';
import { HISTORY_DAYS, type Series, valueOn } from './series.ts';
import { otherFixing, type Witness } from './witnesses.ts';

export interface RateSeries extends Series {
  base: string;
  quote: string;
  /** Beside the spots in `values`; NaN where a row has none. */
  forwards: readonly number[];
}

/** The pairs that have a rate on the day. */
export function ratesOn(market: Market, day: Day): RateSeries[] {
  const recent = market.data.rows('fx').filter(({ date }) => date <= day && date >= day - HISTORY_DAYS);
  return byPairAndFixing(recent).flatMap((group): RateSeries | [] => {
    const { rows } = byDate(group);
    const { base, quote, fixing, date: last } = rows[rows.length - 1];
    if (last !== day) return [];
    const forwards = rows.map(({ forward_3m: forward }) => forward ?? NaN);
    const [id, days, values] = [`${base}/${quote}`, rows.map(({ date }) => date), rows.map(({ spot }) => spot)];
    return { table: 'fx', id, name: id, fixing, days, values, origin: (at) => rows[at], base, quote, forwards };
  });
}

/** The pair's other currency, if `currency` is one of its two. */
function otherThan({ base, quote }: RateSeries, currency: string): string | undefined {
  return base === currency ? quote : quote === currency ? base : undefined;
}

export function crossesOf(series: RateSeries, all: readonly RateSeries[]): Witness[] {
  const peers = all.filter((other) => other !== series && other.fixing === series.fixing);
  const from = (leg: RateSeries, currency: string, day: Day): number =>
    valueOn(leg, day) ** (leg.base === currency ? 1 : -1);
  return peers.flatMap((first): Witness | [] => {
    const via = otherThan(first, series.base);
    const second = via === undefined ? undefined : peers.find((leg) => otherThan(leg, series.quote) === via);
    if (via === undefined || !second) return [];
    const valueOn = (day: Day): number => from(first, series.base, day) * from(second, via, day);
    return { name: `the cross through ${via}`, legs: [first, second], valueOn };
  });
}

export function fixingsOf(series: RateSeries, all: readonly RateSeries[]): Witness[] {
  return all.filter((other) => other !== series && other.id === series.id).map(otherFixing);
}

export function forwardsOf(series: RateSeries): Series {
  return { ...series, name: `${series.id} forward`, values: series.forwards, isForward: true };
}
