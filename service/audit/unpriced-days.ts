// A run carries prices over for as long as it is asked to. An official run must not pass such days off as levels.
import { type Day, fromIso } from '../../core/dates/day.ts';
import type { Definition } from '../../core/formulas/registry.ts';
import type { Market } from '../../core/market/market.ts';
import { Shortfall } from '../../core/market/shortfall.ts';
import { lazy } from '../../core/memoize.ts';
import { pricedDays } from '../../core/run/priced-days.ts';
import type { OfficialLevel, OfficialRun } from '../../data/audit/official-runs.ts';
import type { Session } from '../session.ts';

function daysWithPrices(definition: Definition, market: Market): Day[] {
  const days = pricedDays(definition, market);
  return days instanceof Shortfall ? [] : days;
}

/** Whether any security that the index could hold has a price on a day. */
export function isPricedIn(definition: Definition, market: Market): (date: string) => boolean {
  const days = lazy(() => new Set(daysWithPrices(definition, market)));
  return (date) => days().has(fromIso(date));
}

export function upToLastPrices(definition: Definition, market: Market, to: Day): Day {
  return Math.min(to, daysWithPrices(definition, market).at(-1) ?? to);
}

/**
 * Leaves out the days that have lost all their prices since an official run was kept, or that it had withdrawn already.
 * A day that never had any keeps its level, which the rules give from the last prices.
 */
export function withoutLostDays(
  session: Session,
  official: OfficialRun,
  definition: Definition,
): (levels: readonly OfficialLevel[], market: Market) => OfficialLevel[] {
  const kept = lazy(() => new Set(session.workspace.officialRuns.levels(official.number).map(({ date }) => date)));
  const wasPriced = lazy(() => isPricedIn(definition, session.at(official.revision).market()));
  return (levels, market) => {
    const isPriced = isPricedIn(definition, market);
    return levels.filter(
      ({ date }) => date > official.to || isPriced(date) || (kept().has(date) && !wasPriced()(date)),
    );
  };
}
