import { WEEKDAYS } from '../../dates/calendars.ts';
import type { Day } from '../../dates/day.ts';
import { quoteAt } from '../../market/bond-prices.ts';
import { endsTheBond } from '../../market/bond.ts';
import { endsTheStock } from '../../market/equity.ts';
import type { MarketData, PriceColumns } from '../../market/market-data.ts';
import type { Market } from '../../market/market.ts';
import { priceColumns } from '../../market/price-columns.ts';
import { BLANK_EVENT, type Stored } from '../../market/rows.ts';
import type { SecurityEvent } from '../../market/security.ts';
import { factorOf } from '../../market/split-basis.ts';
import { lazy } from '../../memoize.ts';
import type { Kept } from '../../selection/keeping.ts';
import { type Decision, decisionsTo } from './decision.ts';
import { removalsIn } from './removals.ts';

type SetPrice = Extract<Decision, { action: 'set-price' }>;

function takesOut(event: SecurityEvent): boolean {
  return endsTheBond(event) || endsTheStock(event.type);
}

function decidedEvents(
  events: readonly SecurityEvent[],
  decisions: readonly Decision[],
  kept: readonly Kept[],
): SecurityEvent[] {
  const setAside = (event: SecurityEvent): boolean =>
    takesOut(event) &&
    kept.some(({ id, from, rebalanceDay }) => id === event.id && event.date >= from && event.date <= rebalanceDay);
  // A decided event replaces any imported or previously decided event with the same id, date and type.
  const keyOf = ({ id, date, type }: Pick<SecurityEvent, 'id' | 'date' | 'type'>): string => `${date} ${type} ${id}`;
  const applied = new Map<string, SecurityEvent>(
    decisionsTo('apply-event', decisions).map((event) => [keyOf(event), { ...event, line: 0 }]),
  );
  const removals = removalsIn(decisions).map(({ date, until, id, price, source }): SecurityEvent => ({
    ...BLANK_EVENT,
    type: 'removal',
    date,
    until,
    id,
    price,
    source,
    line: 0,
  }));
  return [
    ...events.filter((event) => !setAside(event) && !applied.has(keyOf(event))),
    ...applied.values(),
    ...removals,
  ];
}

/** A later decision overrides an earlier one. */
function pricesByDay(decisions: readonly SetPrice[]): Map<Day, SetPrice> {
  return new Map(
    decisions.flatMap((decision) =>
      WEEKDAYS.businessDays(decision.date, decision.until).map((day) => [day, decision] as const),
    ),
  );
}

function decidedSeries(series: PriceColumns, set: ReadonlyMap<Day, SetPrice>): PriceColumns {
  const imported = Array.from(series.date, (_date, index) => quoteAt(series, index)).filter(
    ({ date }) => !set.has(date),
  );
  // Do not extend a labelled series backwards: it would then also hide the unlabelled prices after the decision.
  const begins = series.fixing === null ? -Infinity : series.date[0];
  const decided = [...set]
    .filter(([date]) => date >= begins)
    .map(([date, { price, source }]) => ({ date, bid: price, ask: price, source, line: 0 }));
  const quotes = [...imported, ...decided].sort((a, b) => a.date - b.date);
  return {
    ...NO_PRICES,
    fixing: series.fixing,
    date: Int32Array.from(quotes, ({ date }) => date),
    bid: Float64Array.from(quotes, ({ bid }) => bid),
    ask: Float64Array.from(quotes, ({ ask }) => ask),
    source: Int32Array.from(quotes, ({ source }) => source),
    line: Int32Array.from(quotes, ({ line }) => line),
  };
}

const NONE = new Int32Array();
const NO_PRICES = priceColumns(
  null,
  () => NONE,
  () => null,
);

function decidedCloses(
  closes: readonly Stored<'closes'>[],
  decisions: readonly SetPrice[],
): readonly Stored<'closes'>[] {
  return [...Map.groupBy(decisions, ({ id }) => id)].reduce((rows, [id, own]) => {
    const set = pricesByDay(own);
    const imported = new Map(rows.filter((row) => row.id === id).map((row) => [row.date, row]));
    const decided = [...set].map(([date, { price, source }]) => ({
      volume: null,
      traded_value: null,
      ...imported.get(date),
      date,
      id,
      close: price,
      adjusted_to: null,
      source,
      line: 0,
    }));
    return [...rows.filter((row) => row.id !== id || !set.has(row.date)), ...decided];
  }, closes);
}

/** Restates a decision's per-share figures if the closes have since been adjusted for a later split. */
function onTheClosesBasis(decision: Decision, market: Market): Decision {
  if (decision.action !== 'set-price' && decision.action !== 'apply-event') return decision;
  const { id, date } = decision;
  const factor = factorOf(
    market.includedSplits().filter((split) => split.id === id),
    date,
  );
  if (factor === 1) return decision;
  if (decision.action === 'apply-event')
    return {
      ...decision,
      amount: decision.amount && decision.amount / factor,
      price: decision.price && decision.price / factor,
    };
  const close = market.equities().get(id)?.closes().on(date)?.close ?? decision.price;
  const gap = (price: number): number => Math.abs(Math.log(price / close));
  return gap(decision.price / factor) < gap(decision.price)
    ? { ...decision, price: decision.price / factor }
    : decision;
}

/** A decision names a security by the id that it had then. */
export function withCurrentIds(decisions: readonly Decision[], market: Market): Decision[] {
  return decisions.map((each) => ('id' in each ? { ...each, id: market.currentId(each.id) } : each));
}

/** The market as one index sees it after its committee's decisions on prices and events. */
export function decidedMarket(market: Market, taken: readonly Decision[], kept: readonly Kept[]): Market {
  if (!taken.some(({ action }) => ['remove', 'keep', 'set-price', 'apply-event'].includes(action))) return market;
  const { data } = market;
  const decisions = taken.map((decision) => onTheClosesBasis(decision, market));
  const setPrices = decisionsTo('set-price', decisions);
  const tables: Partial<Record<string, () => unknown>> = {
    events: lazy(() => decidedEvents(data.rows('events'), decisions, kept)),
    closes: lazy(() => decidedCloses(data.rows('closes'), setPrices)),
  };
  return market.over({
    rows: ((table, pair) => tables[table]?.() ?? data.rows(table, pair)) as MarketData['rows'],
    prices: (id) => {
      const all = market.bonds().get(id)?.prices() ?? [];
      const set = pricesByDay(setPrices.filter((decision) => decision.id === id));
      if (set.size === 0) return all;
      return (all.some(({ fixing }) => fixing === null) ? all : [...all, NO_PRICES]).map((series) =>
        decidedSeries(series, set),
      );
    },
  });
}
