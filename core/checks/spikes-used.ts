import { separatePricer } from '../analysis/separate-pricer.ts';
import { iso } from '../dates/day.ts';
import { effectOn } from '../exceptions/effect.ts';
import { Failure, orFailure } from '../failure.ts';
import type { Bond } from '../market/bond.ts';
import type { Equity } from '../market/equity.ts';
import { byPairAndFixing } from '../market/fx.ts';
import type { TableName } from '../market/rows.ts';
import type { Security } from '../market/security.ts';
import { memoizeWeakly } from '../memoize.ts';
import { highest } from '../order.ts';
import { UNDECIDED } from '../run/decisions/decision.ts';
import type { Run } from '../run/run.ts';
import { bondSeries, type DailySeries, rateSeries, stockSeries, VALUE_NAMES } from './daily-series.ts';
import { type Spike, spikesIn } from './jump.ts';

/** Sizing one takes a day's whole breakdown, so only the largest moves are sized. */
export const MOST_SIZED = 40;

export interface SizedDoubt {
  basisPoints: number;
  text: string;
}

type Found = Spike & { series: DailySeries };

const foundIn = (series: DailySeries): Found[] => spikesIn(series).map((spike) => ({ ...spike, series }));

const ofBond = memoizeWeakly((bond: Bond) => bond.prices().flatMap((prices) => foundIn(bondSeries(bond, prices))));
const ofStock = memoizeWeakly((stock: Equity) => foundIn(stockSeries(stock)));

function spikesOfPrices({ pricer: { market }, formula }: Run, held: ReadonlySet<Security>): Found[] {
  const among = <Item extends Security>(table: TableName, all: () => ReadonlyMap<string, Item>): Item[] =>
    formula.holds.tables.includes(table) ? [...all().values()].filter((security) => held.has(security)) : [];
  return [...among('prices', market.bonds).flatMap(ofBond), ...among('closes', market.equities).flatMap(ofStock)];
}

function spikesOfRates(run: Run, currencies: ReadonlySet<string>): Found[] {
  const [pricer, { days }] = [separatePricer(run), run];
  const legs = [...currencies].flatMap((currency) =>
    (currency === pricer.currency ? [] : days).flatMap((day) => {
      const rate = orFailure(() => pricer.fx(currency, day));
      return rate instanceof Failure ? [] : rate.legs;
    }),
  );
  return byPairAndFixing([...new Set(legs)]).flatMap((rows) => foundIn(rateSeries(rows)));
}

/** The prices and rates of the run that jump, and that no later figure bears out. */
export function spikesUsed(run: Run): SizedDoubt[] {
  const held = new Set<Security>();
  for (const { targets } of run.rebalances) for (const { security } of targets) held.add(security);
  for (const { security } of run.journal) if (security) held.add(security);
  const currencies = new Set(Array.from(held, (security) => security.terms(run.end).currency));
  const days = new Set(run.days);
  return (
    [...spikesOfPrices(run, held), ...spikesOfRates(run, currencies)]
      // A price that a proposal sets has no second source.
      .filter(({ series, at }) => days.has(series.days[at]) && series.origin(at).source !== UNDECIDED)
      .sort(highest(({ series, at, expected }) => Math.abs(Math.log(series.values[at] / expected))))
      .slice(0, MOST_SIZED)
      .map(({ series, at, expected, isLast }) => {
        const { table, id, fixing } = series;
        const [day, value] = [series.days[at], series.values[at]];
        const figure = { table, id, fixing, day, value, expected };
        const basisPoints = effectOn(run, { ...figure, key: '', name: id, message: '', origin: series.origin(at) });
        const move = `${value > expected ? 'rises' : 'falls'} ${(100 * Math.abs(value / expected - 1)).toFixed(1)}% on ${iso(day)}`;
        const sequel = isLast ? 'no later one confirms it' : 'soon jumps back';
        const effect = `${basisPoints > 0 ? 'raises' : 'lowers'} that day's level by ${Math.abs(basisPoints).toFixed(1)} bp`;
        return {
          basisPoints,
          text: `The ${VALUE_NAMES[table]} of ${id} ${move}, and ${sequel}. That ${effect}. Compare it with a second source.`,
        };
      })
  );
}
