import { type Day, iso } from '../../dates/day.ts';
import { runSchedule, type ScheduledDays } from '../../dates/schedule.ts';
import { Failure } from '../../failure.ts';
import type { Equity } from '../../market/equity.ts';
import { STOCKS } from '../../market/kinds.ts';
import type { Pricer } from '../../market/pricer.ts';
import { round } from '../../numbers/rounding.ts';
import { sum } from '../../numbers/sums.ts';
import { nothingSelected } from '../../selection/gaps.ts';
import { select, type Selection, selectorOf, type Target } from '../../selection/select.ts';
import { counted } from '../../words.ts';
import type { Calculation, Carried, Job, JournalEntry } from '../calculation.ts';
import { versionOn } from '../rulebook.ts';
import { StaleList } from '../stale.ts';
import { tradingCost } from '../trading-cost.ts';
import { type Basket, breakdownOf, type EquityBreakdown, type Shares, stockWeights, valueStocks } from './breakdown.ts';
import { adjustPending, nightOf, openingBasket } from './corporate-actions.ts';
import { floatNotices } from './float-notices.ts';
import { memberNotices } from './member-notices.ts';
import { priceWeightNotices } from './price-weights.ts';
import { type EquityIndex, isPriceWeighted } from './schema.ts';

export interface EquityCalculation extends Calculation {
  /** For each day, the basket that made its level and the one left after its close. */
  baskets: readonly { opening: Basket; closing: Basket }[];
  breakdown: (position: number, scale: number) => EquityBreakdown;
}

interface CarriedBasket {
  shares: [id: string, count: number][];
  divisor: number;
}

function carriedBasket({ own }: Carried, { market }: Pricer): Basket {
  const { shares, divisor } = own as CarriedBasket;
  return { shares: new Map(shares.map(([id, count]) => [market.equities().get(id) as Equity, count])), divisor };
}

/** Shares = weight × level × divisor / close: `value` is level × divisor. */
function sharesFor(
  definition: EquityIndex,
  targets: readonly Target<Equity>[],
  value: number,
  day: Day,
  pricer: Pricer,
): Shares {
  if (isPriceWeighted(definition)) return new Map(targets.map(({ security }) => [security, 1]));
  const total = sum(targets, ({ weight }) => weight);
  return new Map(
    targets.map(({ security: stock, weight }) => {
      const price = pricer.close(stock, day).price * pricer.fx(stock.terms(day).currency, day).rate;
      return [stock, ((weight / total) * value) / price];
    }),
  );
}

function rebalanceEntries(day: Day, before: Basket | undefined, after: Basket): JournalEntry[] {
  const held = before?.shares.size ?? 0;
  const added = [...after.shares.keys()].filter((stock) => !before?.shares.has(stock)).length;
  const note = `${counted(added, 'stock')} added and ${held + added - after.shares.size} deleted.`;
  const divisorNote = before ? 'For the rebalance.' : 'The first divisor.';
  return [
    {
      day,
      type: 'rebalance',
      security: null,
      note,
      changes: [{ figure: 'Stocks held', before: held, after: after.shares.size }],
    },
    {
      day,
      type: 'divisor',
      security: null,
      note: divisorNote,
      changes: [{ figure: 'Divisor', before: before?.divisor ?? 0, after: after.divisor }],
    },
  ];
}

/** The new shares, and the divisor that carries the level over to them. `opening` is undefined at the start. */
function rebalanced(
  definition: EquityIndex,
  { targets }: Selection<Equity>,
  pending: Shares,
  opening: Basket | undefined,
  day: Day,
  pricer: Pricer,
): Basket {
  const { level: rules, base } = definition;
  const valuesOf = (shares: Shares): Map<Equity, number> =>
    new Map(valueStocks(shares, day, pricer).map(({ stock, value }) => [stock, value]));
  const before = valuesOf(opening?.shares ?? new Map());
  const value = opening ? sum(before.values(), (each) => each) : base.level * rules.first_divisor;
  const level = value / (opening?.divisor ?? rules.first_divisor);
  const shares =
    rules.fix_shares_on === 'selection'
      ? pending
      : sharesFor(
          definition,
          targets.filter(({ security }) => pending.has(security)),
          value,
          day,
          pricer,
        );
  const after = valuesOf(shares);
  const cost = opening ? tradingCost(rules.trading_cost_bp ?? 0, before, value, after) : 0;
  const divisor = round(sum(after.values(), (each) => each) / level / (1 - cost), rules.divisor_decimals);
  if (divisor > 0 || !(value > 0)) return { shares, divisor };
  throw new Failure('bad-definition', `The divisor of ${iso(day)} rounds to 0.`, 'Raise divisor_decimals.');
}

/** Calculates an equity index: the value of its shares over a divisor, which keeps the level continuous. */
export function calculateEquities(definition: EquityIndex, job: Job): EquityCalculation {
  const { pricer, calendar, rulebook, days, progress, carried } = job;
  const { first_divisor: firstDivisor } = definition.level;
  const [start, end] = [days[0], days[days.length - 1]];
  const schedule = runSchedule(rulebook.schedule, calendar, start, end);
  const stale = new StaleList();
  const journal: JournalEntry[] = [];
  const selections: Selection<Equity>[] = [];
  const baskets: { opening: Basket; closing: Basket }[] = [];
  const levels: number[] = [];
  const waiting = new Map<Day, () => Target[]>();
  let basket: Basket | undefined;
  let pending: Shares = new Map();

  const selectFor = (due: ScheduledDays, members: readonly string[]): Selection<Equity> => {
    const selector = selectorOf(STOCKS, versionOn(definition, rulebook, due.rebalanceDay), pricer, rulebook.kept);
    return select(selector, due, new Set(members));
  };

  const closes = carried ? days : [...calendar.businessDays(schedule[0].selectionDay, start - 1), ...days];
  for (const [position, day] of closes.entries()) {
    progress('Calculating', position, closes.length);
    if (carried && position === 0) {
      basket = carriedBasket(carried, pricer);
      selections.push(selectFor(schedule[0], carried.members));
      baskets.push({ opening: basket, closing: basket });
      levels.push(carried.level);
      continue;
    }
    const night = { ...nightOf(definition, job, closes[position - 1] ?? day, day), journal };
    const opening = basket && openingBasket(basket, night);
    pending = adjustPending(pending, night);
    if (opening?.shares.size === 0) throw nothingLeft(day);
    const value = opening ? breakdownOf(opening, day, pricer).value : definition.base.level * firstDivisor;
    const level = value / (opening?.divisor ?? firstDivisor);
    basket = opening;

    const due = schedule.find(({ selectionDay }) => selectionDay === day);
    if (due) {
      const selection = selectFor(
        due,
        [...(opening?.shares.keys() ?? [])].map(({ id }) => id),
      );
      if (selection.targets.length === 0 && due.rebalanceDay <= end) throw nothingSelected(selection, STOCKS);
      selections.push(selection);
      pending = sharesFor(definition, selection.targets, value, day, pricer);
    }
    const selection = selections.at(-1);
    if (selection?.rebalanceDay === day) {
      if (pending.size === 0) throw nothingLeft(day);
      basket = rebalanced(versionOn(definition, rulebook, day), selection, pending, opening, day, pricer);
      pending = new Map();
      journal.push(...rebalanceEntries(day, opening, basket));
    }
    if (!basket) continue;
    if (selection && pending.size > 0) {
      const [version, shares, now] = [versionOn(definition, rulebook, selection.rebalanceDay), pending, basket];
      waiting.set(day, () => stockWeights(rebalanced(version, selection, shares, now, day, pricer), day, pricer));
    }
    for (const { stock, close, currency, fx } of valueStocks(
      new Map([...(opening?.shares ?? []), ...basket.shares]),
      day,
      pricer,
    )) {
      if (close) stale.price(day, stock.id, close.date);
      stale.rate(day, currency, fx);
    }
    baskets.push({ opening: opening ?? basket, closing: basket });
    levels.push(level);
  }

  return {
    days,
    levels,
    missing: [],
    selections,
    pending,
    journal,
    stale: stale.entries,
    baskets,
    notices: [
      ...floatNotices(definition, job, selections),
      ...memberNotices(
        definition,
        job,
        baskets.map(({ closing }) => closing),
      ),
      ...(isPriceWeighted(definition)
        ? priceWeightNotices(job, new Set(baskets.flatMap(({ closing }) => [...closing.shares.keys()])))
        : []),
    ],
    carriedFrom: ({ held, rebalanceDay }) => {
      const at = days.indexOf(rebalanceDay);
      const { shares, divisor } = baskets[at].closing;
      const own: CarriedBasket = { shares: [...shares].map(([{ id }, count]) => [id, count]), divisor };
      return { members: [...held], level: levels[at], own };
    },
    breakdown: (position, scale) =>
      breakdownOf(baskets[position].opening, days[position], pricer, scale, baskets[position].closing),
    positions: (position) => ({
      before: stockWeights(baskets[position].opening, days[position], pricer),
      after: stockWeights(baskets[position].closing, days[position], pricer),
      pending: waiting.get(days[position])?.(),
    }),
  };
}

function nothingLeft(day: Day): Failure {
  return new Failure(
    'missing-data',
    `The index holds no stock on ${iso(day)}: events have removed all of its holdings.`,
    'End the run before that day, or import more equities.',
  );
}
