import { WEEKDAYS } from '../../core/dates/calendars.ts';
import type { Day } from '../../core/dates/day.ts';
import { Failure } from '../../core/failure.ts';
import type { Market } from '../../core/market/market.ts';
import { recentPrices } from '../../data/store/recent-rows.ts';
import { perRevision } from '../audit/per-revision.ts';
import type { Session } from '../session.ts';

/** Enough for a quarter's rebalance with its selection, and for the history that judges a day's prices. */
const RECENT_DAYS = 120;

const lastDays = perRevision<Day>(1);

/** The last weekday with a bond's price or a stock's close. */
export function lastPricedDay(session: Session): Day {
  const { data } = session.market();
  const last = lastDays(session, [], () =>
    data.rows('closes').reduce((latest, { date }) => Math.max(latest, date), data.priceSpan?.()?.last ?? -Infinity),
  );
  if (Number.isFinite(last)) return WEEKDAYS.onOrBefore(last);
  throw new Failure(
    'missing-data',
    'The workspace has no prices, so there is no day to close.',
    'Import prices first.',
  );
}

const markets = perRevision<Market>(1);

/**
 * A market for work that asks for no price before `day`. Prices are nearly all of a workspace, so where it can it gives
 * one that reads only the recent ones, and that all such work shares.
 */
export function marketFrom(session: Session, day: Day): Market {
  const whole = session.market();
  const from = (whole.data.priceSpan?.()?.last ?? Infinity) - RECENT_DAYS;
  if (day < from) return whole;
  return markets(session, [], () => {
    const renamed = new Set(whole.idChanges().flatMap(({ id, new_id }) => [id, new_id]));
    const { workspace, revision } = session;
    return whole.over({
      ...whole.data,
      prices: (id) => (renamed.has(id) ? whole.data.prices(id) : recentPrices(workspace.tables, id, revision, from)),
    });
  });
}
