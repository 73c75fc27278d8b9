import { type Day, iso } from '../../dates/day.ts';
import type { Equity } from '../../market/equity.ts';
import { NO_WARNINGS } from '../../rules/rule.ts';
import type { Notice } from '../../run/notices.ts';
import { applyScreens, couldPassAll, screensOf, sleevesIn, waitsForRebalance } from '../../selection/sleeve.ts';
import { someOf } from '../../words.ts';
import type { Job } from '../calculation.ts';
import { versionOn } from '../rulebook.ts';
import type { Basket } from './breakdown.ts';
import { KNOWN_AT_THE_OPEN } from './price-weights.ts';
import type { EquityIndex } from './schema.ts';

/** The stocks that have terms and closes again after a delisting or merger, which is for good. */
function returners(definition: EquityIndex, { pricer: { market }, days }: Job): string[] {
  const end = days[days.length - 1];
  return [...market.equities().values()].flatMap((stock) => {
    const { id, ending, versions } = stock;
    if (!ending || ending.type === 'removal') return [];
    const back = versions.nextDay(ending.date);
    const isBack =
      (stock.closes().on(end)?.date ?? -Infinity) >= back &&
      sleevesIn<Equity>(definition).some(({ universe }) => couldPassAll(universe, stock, market));
    return isBack ? `${id} (left on ${iso(ending.date)}, listed again from ${iso(back)})` : [];
  });
}

/** The stocks that are due to join on a morning, and have no close of the day before to join at. */
function lateJoiners(definition: EquityIndex, { pricer, rulebook, days }: Job, held: readonly Basket[]): string[] {
  const stocks = [...pricer.market.equities().values()];
  return days.slice(1).flatMap((day, at) => {
    const [previous, version] = [days[at], versionOn(definition, rulebook, day)];
    const sleeves = sleevesIn<Equity>(version);
    if (day < (version.level.daily_changes_from ?? Infinity) || sleeves.some(waitsForRebalance)) return [];
    const unpriced = stocks.filter(
      (stock) => !held[at].shares.has(stock) && stock.closes().on(previous)?.date !== previous,
    );
    if (unpriced.length === 0) return [];
    const universe = screensOf(sleeves[0]).filter(({ rule }) => KNOWN_AT_THE_OPEN.includes(rule));
    const dueOn = (on: Day): readonly Equity[] =>
      applyScreens({ ...sleeves[0], universe, screens: [] }, unpriced, {
        ...{ selectionDay: on, rebalanceDay: on, issuedBy: on, ...NO_WARNINGS, pricer, sleeves, held: new Set() },
      }).eligible;
    const earlier = new Set(dueOn(previous));
    return dueOn(day).flatMap((stock) =>
      earlier.has(stock) ? [] : `${stock.id} (due on ${iso(day)}, no close on ${iso(previous)})`,
    );
  });
}

/** Warns where the data says that a stock is a member, and the index cannot follow. `held` is the basket after each close. */
export function memberNotices(definition: EquityIndex, job: Job, held: readonly Basket[]): Notice[] {
  const [back, late] = [returners(definition, job), lateJoiners(definition, job, held)];
  return [
    back.length > 0 &&
      `A delisting or merger is for good, so the index never takes back ${someOf(back)}. For a stock that only left the index, delete the event, import its membership as a dated Y/N attribute, and screen on that with the rule field.`,
    late.length > 0 &&
      `A stock joins at the previous day's close, and without one it joins late or at an older close: ${someOf(late)}. Import that close.`,
  ].flatMap((text) => (text ? { kind: 'warning', text } : []));
}
