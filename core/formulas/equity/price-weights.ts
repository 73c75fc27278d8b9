import { type Day, iso } from '../../dates/day.ts';
import { lastRebalance } from '../../dates/schedule.ts';
import { areWholeCents } from '../../market/as-traded.ts';
import type { Equity } from '../../market/equity.ts';
import { STOCKS } from '../../market/kinds.ts';
import type { Screen } from '../../rules/rule.ts';
import type { Notice } from '../../run/notices.ts';
import { select, selectorOf } from '../../selection/select.ts';
import { screensOf, waitsForRebalance } from '../../selection/sleeve.ts';
import { someOf } from '../../words.ts';
import type { Job } from '../calculation.ts';
import { type InapplicableKey, itemsOf, unwantedKeys, valueAt } from '../inapplicable-keys.ts';
import { type EquityIndex, isPriceWeighted } from './schema.ts';

/** A stock that joins or leaves overnight, at the previous close. */
export interface MemberChange {
  stock: Equity;
  joins: boolean;
  reason: string;
}

export type Setting = Pick<Job, 'pricer' | 'calendar' | 'rulebook'>;

/** These screens read no price, so they can be applied as of the morning without a look at the day's closes. */
export const KNOWN_AT_THE_OPEN = ['listed', 'field'];
/** With one share of each stock the divisor is small, so it needs more decimals than usual. */
const LEAST_DECIMALS = 10;

/** The changes that the rules make on the morning of `day`. A delisting or a merger is left to its event. */
export function memberChanges(
  version: EquityIndex,
  { pricer, calendar, rulebook }: Setting,
  held: readonly Equity[],
  { previous, day }: { previous: Day; day: Day },
): MemberChange[] {
  if (day < (version.level.daily_changes_from ?? Infinity)) return [];
  const atOpen = (screen: Screen<Equity>): Screen<Equity> =>
    KNOWN_AT_THE_OPEN.includes(screen.rule)
      ? { ...screen, prepare: (context, pool) => screen.prepare({ ...context, selectionDay: day }, pool) }
      : screen;
  const selector = selectorOf(STOCKS, version, pricer);
  const sleeves = selector.sleeves.map((each) => ({
    ...each,
    universe: each.universe.map(atOpen),
    screens: each.screens.map(atOpen),
  }));
  const days = { selectionDay: previous, rebalanceDay: previous };
  const { targets, candidate } = select({ ...selector, sleeves }, days, new Set(held.map(({ id }) => id)));
  // A ranking holds until the next rebalance, so only a screen takes a stock out before it, and none comes in.
  const passesScreens = ({ id }: Equity): boolean => (candidate(id)?.stepsPassed ?? 0) >= screensOf(sleeves[0]).length;
  const wanted = sleeves.some(waitsForRebalance) ? held.filter(passesScreens) : targets.map(({ security }) => security);
  const isKept = (stock: Equity): boolean =>
    rulebook.kept.some(
      ({ id, from, rebalanceDay }) =>
        id === stock.id &&
        from <= day &&
        (lastRebalance(rulebook.schedule, calendar, previous)?.rebalanceDay ?? -Infinity) <= rebalanceDay,
    );
  const leaves = (stock: Equity): boolean =>
    !wanted.includes(stock) &&
    (stock.ending?.date ?? Infinity) > day &&
    !stock.events.between(previous, day).some((event) => stock.leavesBy(event)) &&
    !isKept(stock);
  return [...wanted.filter((stock) => !held.includes(stock)), ...held.filter(leaves)].map((stock) => ({
    stock,
    joins: wanted.includes(stock),
    reason: candidate(stock.id)?.reason() ?? '',
  }));
}

export function priceWeightKeys(data: unknown): InapplicableKey[] {
  const sleeves = itemsOf(data, 'sleeves');
  const at = sleeves.findIndex((sleeve) => valueAt(sleeve, 'weighting', 'rule') === 'price');
  if (at < 0)
    return unwantedKeys(data, [['level.daily_changes_from', 'stocks join between rebalances only with price weights']]);
  const why = 'price weights hold one share of each stock, so';
  return [
    ...(sleeves.length > 1 ? [{ path: ['sleeves', at, 'weighting'], why: `${why} the index has one sleeve` }] : []),
    ...(itemsOf(data, 'caps').length > 0 ? [{ path: ['caps'], why: `${why} no weight can be capped` }] : []),
  ];
}

export function divisorWarnings(definition: EquityIndex): string[] {
  const { divisor_decimals: decimals } = definition.level;
  if (!isPriceWeighted(definition) || decimals >= LEAST_DECIMALS) return [];
  return [
    `With one share of each stock the divisor is small, and rounding it to ${decimals} decimals can move the level. Give it ${LEAST_DECIMALS} or more.`,
  ];
}

/** A close that is adjusted for a split gives a wrong weight unless the split is known, and nothing else shows it. */
export function priceWeightNotices({ imported, days }: Job, held: ReadonlySet<Equity>): Notice[] {
  const closesOf = (stock: Equity | undefined): ReturnType<Equity['closes']>['rows'] =>
    stock?.closes().between(days[0] - 1, days[days.length - 1]) ?? [];
  const adjusted = [...held].filter(({ id }) =>
    closesOf(imported.equities().get(id)).some((row) => row.adjusted_to !== null),
  );
  const odd = adjusted.filter((stock) => !areWholeCents(closesOf(stock).map(({ close }) => close)));
  const named = (stocks: readonly Equity[]): string => someOf(stocks.map(({ id }) => id));
  const notices: Notice[] = [];
  if (odd.length > 0)
    notices.push({
      kind: 'warning',
      text: `The closes of ${named(odd)} are not in whole cents, so they seem to be adjusted for a split or spin-off that the events table lacks. Their price weights are then wrong. Import all their splits, also those after ${iso(days[days.length - 1])}.`,
    });
  if (adjusted.length > 0)
    notices.push({
      kind: 'note',
      text: `Price weights need closes as they were traded. Those of ${named(adjusted)} come adjusted for splits, and are converted back by the splits in the events table.`,
    });
  return notices;
}
