import type { Day } from '../dates/day.ts';
import { valueOf } from '../fields/field.ts';
import { FIELDS } from '../fields/registry.ts';
import { daysAlike } from '../market/days-alike.ts';
import { byPairAndFixing } from '../market/fx.ts';
import type { Market } from '../market/market.ts';
import type { Security } from '../market/security.ts';
import { byDate } from '../market/timeline.ts';
import { memoize, memoizeLast, memoizeWeakly } from '../memoize.ts';
import type { Run } from '../run/run.ts';

/** With fewer securities than this, all of a market's prices could stand still by chance. */
const FEWEST = 5;
const FEWEST_PAIRS = 2;
const RECENT_DAYS = 14;

const marketOf = (security: Security, day: Day): string =>
  `${valueOf(FIELDS.country, security, day)} ${security.terms(day).currency}`;

/** Every index of a close asks about the same day. */
const marketsOn = memoizeWeakly((all: ReadonlyMap<string, Security>) =>
  memoizeLast((day: Day) => Map.groupBy(all.values(), (security) => marketOf(security, day))),
);

/** The values of a series on a day, and in its two rows before. */
type LastThree = readonly [now: number, before: number, earlier: number];

/**
 * Whether a whole market has the previous day's values again, after a day on which they moved. That is yesterday's file
 * under today's date, and counts as no delivery.
 */
function isRepeat(market: IteratorObject<LastThree>, fewest: number): boolean {
  let count = 0;
  const series = market.map((values) => {
    count += 1;
    return (rowsBack: number) => values[rowsBack];
  });
  const alike = daysAlike([0, 1, 2], series);
  return count >= fewest && alike.some((rows) => rows.join() === '0,1');
}

/** Tells whether the prices of a security's country and currency are a repeat. */
export function repeatsOn({ formula, pricer }: Run, day: Day): (security: Security) => boolean {
  const markets = marketsOn(formula.holds.all(pricer.market))(day);
  const lastBids = (security: Security): LastThree[] => {
    const now = security.quotation(pricer, day);
    const before = now?.date === day ? security.quotation(pricer, day - 1) : undefined;
    return now && before ? [[now.bid, before.bid, (security.quotation(pricer, before.date - 1) ?? before).bid]] : [];
  };
  const isRepeated = memoize((name: string) => isRepeat((markets.get(name) ?? []).values().flatMap(lastBids), FEWEST));
  return (security) => isRepeated(marketOf(security, day));
}

/** The same for exchange rates, which are one market. */
export function ratesRepeatOn({ data }: Market, day: Day): boolean {
  const recent = data.rows('fx').filter(({ date }) => date <= day && date > day - RECENT_DAYS);
  const pairs = byPairAndFixing(recent)
    .map((rows) => byDate(rows).rows.slice(-3))
    .filter((rows) => rows.length === 3 && rows[2].date === day)
    .map(([earlier, before, now]): LastThree => [now.spot, before.spot, earlier.spot]);
  return isRepeat(pairs.values(), FEWEST_PAIRS);
}
