import type { Bond } from '../../market/bond.ts';
import { sum } from '../../numbers/sums.ts';
import type { Job, Stale } from '../calculation.ts';
import { versionOn } from '../rulebook.ts';
import { StaleList } from '../stale.ts';
import { tradingCost } from '../trading-cost.ts';
import type { Base, BondDay } from './breakdown.ts';
import { carriedBase } from './carried.ts';
import { DailyValues } from './daily-values.ts';
import { bondByBond, holdingPeriodsIn } from './holding-periods.ts';
import { type Holding, valueCash, type ValuedHolding, valueHolding } from './holding.ts';
import type { BondIndex } from './schema.ts';

/** What a bond index held at one close. */
export interface BondClose extends Omit<BondDay, 'base' | 'nextBase'>, Pick<Base, 'added'> {
  /** Whether the cash is reinvested at this close, and later levels are measured from it. */
  rebases: boolean;
}

interface Valued {
  /** Two values per close: that of `holdings`, then that of `closing` (or `holdings` again if it does not rebase). */
  totals: Float64Array;
  /** For each close, the holdings whose price or FX rate was carried forward. */
  carried: Holding[][];
}

/** Values each holding once on each of its days, whether it makes that day's level, the next base or both. */
function valueAll(closes: readonly BondClose[], { pricer, progress }: Job): Valued {
  const days = closes.map(({ day }) => day);
  const periods = holdingPeriodsIn(
    closes.flatMap(({ holdings, closing, rebases }) => [holdings, rebases ? closing : holdings]),
  );
  const totals = new Float64Array(2 * days.length);
  const carried = days.map((): Holding[] => []);
  const daily = new DailyValues(days, pricer);
  const bonds = bondByBond(periods);
  for (const [done, { bond, first, last }] of bonds.entries()) {
    progress('Calculating', bonds.length + done, 2 * bonds.length);
    daily.prepare(bond, first >> 1, last >> 1);
  }
  for (const { holding, first, last } of periods) {
    daily.fill(holding, first >> 1, last >> 1);
    for (let list = first; list <= last; list += 1) totals[list] += daily.values[list >> 1];
    for (let at = first >> 1; at <= last >> 1; at += 1) if (daily.carried[at] === 1) carried[at].push(holding);
  }
  return { totals, carried };
}

const byBond = (valued: readonly ValuedHolding[]): Map<Bond, number> =>
  new Map(valued.map(({ holding, value }) => [holding.bond, value]));

/** The new base value including trading costs and entry prices. Null if there are neither. */
function valueAfterTrading(definition: BondIndex, job: Job, close: BondClose, valueBefore: number): number | null {
  const { day, holdings, closing, added } = close;
  const { pricer, rulebook } = job;
  const { entry_price: entryPrice, trading_cost_bp: costInBp } = versionOn(definition, rulebook, day).level;
  if (!costInBp && (!added || (entryPrice ?? pricer.pricing.price) === pricer.pricing.price)) return null;
  const after = closing.map((held) => valueHolding(held, day, pricer, added?.has(held.bond) ? entryPrice : undefined));
  const before = (): ValuedHolding[] => holdings.map((holding) => valueHolding(holding, day, pricer));
  const cost = costInBp ? tradingCost(costInBp, byBond(before()), valueBefore, byBond(after)) : 0;
  return sum(after, ({ value }) => value) / (1 - cost);
}

/** level = base level × value / base value, from close to close. */
export function chainLevels(
  definition: BondIndex,
  job: Job,
  closes: readonly BondClose[],
): { levels: number[]; states: BondDay[]; stale: Stale[] } {
  const { pricer } = job;
  const { totals, carried } = valueAll(closes, job);
  const stale = new StaleList();
  const levels: number[] = [];
  const states: BondDay[] = [];
  // The first composition enters at the valuation price: there is no earlier one to trade out of.
  let base: Base = job.carried
    ? carriedBase(job.carried, closes[0].day, pricer.market)
    : { day: closes[0].day, level: definition.base.level, value: totals[0], added: closes[0].added };
  for (const [at, close] of closes.entries()) {
    const { day, added } = close;
    const cash = valueCash(close.cash, day, pricer);
    for (const holding of carried[at]) {
      const { quote, currency, fx } = valueHolding(holding, day, pricer);
      stale.price(day, holding.bond.id, quote.date);
      stale.rate(day, currency, fx);
    }
    for (const { currency, fx } of cash) stale.rate(day, currency, fx);
    const value = totals[2 * at] + sum(cash, (each) => each.value);
    const level = at === 0 ? base.level : value * (base.level / base.value);
    levels.push(level);
    const nextBase: Base =
      at > 0 && close.rebases
        ? { day, level, value: valueAfterTrading(definition, job, close, value) ?? totals[2 * at + 1], added }
        : base;
    states.push({ ...close, base, nextBase });
    base = nextBase;
  }
  return { levels, states, stale: stale.entries };
}
