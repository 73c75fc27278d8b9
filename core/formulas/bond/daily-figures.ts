import { isCallable } from '../../bonds/workouts.ts';
import { worstAtPrice, yieldAtPrice } from '../../bonds/yield.ts';
import type { Pricer } from '../../market/pricer.ts';
import { sum } from '../../numbers/sums.ts';
import type { Progress } from '../../progress.ts';
import type { LevelFigures } from '../formula.ts';
import type { BondDay } from './breakdown.ts';
import type { BondQuotes, StableRange } from './daily-quotes.ts';
import { DailyValues } from './daily-values.ts';
import { bondByBond, type HoldingPeriod, holdingPeriodsIn } from './holding-periods.ts';
import { valueCash } from './holding.ts';

const SUMS = [
  'value',
  'solved',
  'yield',
  'duration',
  'convexity',
  'yieldToWorst',
  'durationToWorst',
  'callable',
  'face',
  'coupon',
] as const;
/** Daily totals of the weights and of the weighted figures, from which the means are calculated. */
type Sums = Record<(typeof SUMS)[number], Float64Array>;

function addRange(
  sums: Sums,
  daily: DailyValues,
  { clean, first: start }: BondQuotes,
  { holding: { bond, face }, first, last }: HoldingPeriod,
  range: StableRange,
  pricer: Pricer,
): void {
  const { days, values, rates } = daily;
  const { flows, isFlat } = range;
  for (let at = Math.max(first, range.first), end = Math.min(last, range.last); at <= end; at += 1) {
    const settlement = pricer.settlement(bond, days[at]);
    const figures = isFlat ? null : yieldAtPrice(flows, settlement, clean[at - start]);
    const mayBeCalled = isCallable(flows.terms, settlement);
    const coupon = isFlat ? 0 : flows.periodOn(days[at])?.rate;
    sums.value[at] += values[at];
    if (mayBeCalled) sums.callable[at] += 1;
    if (figures) {
      const worst = mayBeCalled ? worstAtPrice(flows, settlement, clean[at - start], figures) : figures;
      sums.solved[at] += values[at];
      sums.yield[at] += values[at] * figures.yield;
      sums.duration[at] += values[at] * figures.modifiedDuration;
      sums.convexity[at] += values[at] * figures.convexity;
      sums.yieldToWorst[at] += values[at] * worst.yield;
      sums.durationToWorst[at] += values[at] * worst.modifiedDuration;
    }
    if (coupon !== undefined) {
      sums.face[at] += face * rates[at];
      sums.coupon[at] += face * rates[at] * coupon;
    }
  }
}

/** The fast path of `indexFigures`: all of a run's days, bond by bond. */
export function dailyIndexFigures(states: readonly BondDay[], pricer: Pricer, progress: Progress): LevelFigures[] {
  const daily = new DailyValues(
    states.map(({ day }) => day),
    pricer,
  );
  const sums = Object.fromEntries(SUMS.map((name) => [name, new Float64Array(states.length)])) as Sums;
  const bonds = bondByBond(holdingPeriodsIn(states.map(({ holdings }) => holdings)));
  for (const [done, { bond, periods, first, last }] of bonds.entries()) {
    progress('Yield and duration', done, bonds.length);
    daily.prepare(bond, first, last);
    for (const period of periods) {
      const quotes = daily.fill(period.holding, period.first, period.last);
      for (const range of quotes.ranges) addRange(sums, daily, quotes, period, range, pricer);
    }
  }
  return states.map(({ day, holdings, cash }, at) => {
    const mean = (figure: Float64Array, weight: Float64Array): number | null =>
      weight[at] > 0 ? figure[at] / weight[at] : null;
    return {
      yield: mean(sums.yield, sums.solved),
      modifiedDuration: mean(sums.duration, sums.solved),
      convexity: mean(sums.convexity, sums.solved),
      yieldToWorst: mean(sums.yieldToWorst, sums.solved),
      durationToWorst: mean(sums.durationToWorst, sums.solved),
      coupon: mean(sums.coupon, sums.face),
      marketValue: sums.value[at],
      cash: sum(valueCash(cash, day, pricer), ({ value }) => value),
      count: holdings.length,
      callable: sums.callable[at],
      divisor: null,
    };
  });
}
