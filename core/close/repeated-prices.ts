// An old file under today's date counts as no delivery.
import type { Day } from '../dates/day.ts';
import { valueOf } from '../fields/field.ts';
import { FIELDS } from '../fields/registry.ts';
import { byPairAndFixing } from '../market/fx.ts';
import type { Market } from '../market/market.ts';
import { dayRepeated, type Figures, REPEAT_DAYS } from '../market/old-figures.ts';
import type { Stored } from '../market/rows.ts';
import type { DeliveredPrice, Security } from '../market/security.ts';
import { byDate } from '../market/timeline.ts';
import { memoize, memoizeLast, memoizeWeakly } from '../memoize.ts';
import type { Run } from '../run/run.ts';

/** With fewer securities than this, all of a market's prices could stand still by chance. */
const FEWEST = 5;
const FEWEST_PAIRS = 2;

const marketOf = (security: Security, day: Day): string =>
  `${valueOf(FIELDS.country, security, day)} ${security.terms(day).currency}`;

/** Every index of a close asks about the same day. */
const marketsOn = memoizeWeakly((all: ReadonlyMap<string, Security>) =>
  memoizeLast((day: Day) => Map.groupBy(all.values(), (security) => marketOf(security, day))),
);

/** The first of the days that a series' groups repeat on which it had its own figure of `day` too. */
function ownRepeat(figureOn: Figures, day: Day, repeated: readonly (Day | undefined)[]): Day | undefined {
  return repeated.find((on) => on !== undefined && figureOn(on)?.value === figureOn(day)?.value);
}

/**
 * Gives the earlier day whose price a holding has again, together with its country and currency or with the other holdings
 * from its file. Each fixing is judged apart, since one may be old while the others are fresh.
 */
export function repeatsOn(
  { formula, pricer }: Run,
  day: Day,
  held: readonly Security[],
): (security: Security) => Day | undefined {
  const markets = marketsOn(formula.holds.all(pricer.market))(day);
  const pricesOf =
    (security: Security): Figures<DeliveredPrice> =>
    (on) =>
      security.delivered(pricer, on);
  const files = Map.groupBy(held, (security) => pricesOf(security)(day)?.source);
  const repeatedBy = memoize((group: readonly Security[] | undefined) =>
    memoize((fixing: DeliveredPrice['fixing']) => {
      const series = (group ?? []).values().map(pricesOf);
      const atFixing = series.filter((priceOn) => priceOn(day)?.fixing === fixing);
      return dayRepeated(atFixing, day, FEWEST);
    }),
  );
  return (security) => {
    const priceOn = pricesOf(security);
    const now = priceOn(day);
    if (now?.date !== day) return undefined;
    const groups = [markets.get(marketOf(security, day)), files.get(now.source)];
    const repeated = groups.map((group) => repeatedBy(group)(now.fixing));
    return ownRepeat(priceOn, day, repeated);
  };
}

/** The same for a row of exchange rates, which is judged with those of its fixing, of its file, and with all. */
export function rateRepeatsOn({ data }: Market, day: Day): (rate: Stored<'fx'>) => Day | undefined {
  const recent = data.rows('fx').filter(({ date }) => date <= day && date >= day - REPEAT_DAYS);
  const pairs = byPairAndFixing(recent).flatMap((rows) => {
    const spots = byDate(rows.map(({ date, spot }) => ({ date, value: spot })));
    const now = rows.find(({ date }) => date === day);
    return now ? { ...now, spotOn: (on: Day) => spots.on(on) } : [];
  });
  return ({ date, base, quote, fixing, source }) => {
    const atFixing = pairs.filter((pair) => pair.fixing === fixing);
    const own = atFixing.find((pair) => pair.base === base && pair.quote === quote);
    if (!own || date !== day) return undefined;
    const repeated = [atFixing, pairs.filter((pair) => pair.source === source), pairs].map((group) =>
      dayRepeated(
        group.map(({ spotOn }) => spotOn),
        day,
        FEWEST_PAIRS,
      ),
    );
    return ownRepeat(own.spotOn, day, repeated);
  };
}
