import { WEEKDAYS } from '../../../core/dates/calendars.ts';
import type { Day } from '../../../core/dates/day.ts';
import { Failure } from '../../../core/failure.ts';
import type { MarketData } from '../../../core/market/market-data.ts';
import { Market } from '../../../core/market/market.ts';
import { lastCloseDay, recentData } from '../../../data/store/recent-rows.ts';
import { perRevision } from '../per-revision.ts';
import type { Session } from '../../session.ts';

/** In days: enough for a quarter's rebalance with the month before it, and for a half year's with as much again to look back on. */
const WINDOWS = [130, 400];

const lastDays = perRevision<Day>(1);

/** The last day with a bond's price or a stock's close. -Infinity if there is none. */
export function lastDay(session: Session): Day {
  return lastDays(session, [], () =>
    Math.max(
      lastCloseDay(session.workspace.tables, session.revision),
      session.market().data.priceSpan?.()?.last ?? -Infinity,
    ),
  );
}

/** The last weekday with a bond's price or a stock's close. */
export function lastPricedDay(session: Session): Day {
  const last = lastDay(session);
  if (Number.isFinite(last)) return WEEKDAYS.onOrBefore(last);
  throw new Failure(
    'missing-data',
    'The workspace has no prices, so there is no day to close.',
    'Import prices first.',
  );
}

const stored = perRevision<MarketData>(1 + WINDOWS.length);
const markets = perRevision<Market>(2 * WINDOWS.length);

/**
 * A market for work that asks for no price or close before `day`, nor for such a rate unless it wants `allRates`. They are
 * nearly all of a workspace, so where it can this reads only the recent ones, which all such work then shares.
 */
export function marketFrom(session: Session, day: Day, allRates = false): Market {
  const whole = session.market();
  const from = WINDOWS.map((days) => lastDay(session) - days).find((first) => first <= day && first > -Infinity);
  if (from === undefined) return whole;
  return markets(session, [from, allRates], () => {
    const { workspace, revision } = session;
    const data = stored(session, [], () => ({ ...workspace.marketData(revision), priceSpan: whole.data.priceSpan }));
    const recent = stored(session, [from], () => recentData(workspace.tables, data, revision, from));
    const rows: MarketData['rows'] = (table, pair) => (allRates && pair ? data : recent).rows(table, pair);
    return new Market({ ...recent, rows }, whole.indices);
  });
}
