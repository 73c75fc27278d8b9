import { analyticsOf, type AnalyticsRequest } from '../../core/analysis/price-analytics.ts';
import { type Day, iso } from '../../core/dates/day.ts';
import { memoize } from '../../core/memoize.ts';
import { lowest } from '../../core/order.ts';
import type { Progress } from '../../core/progress.ts';
import { csvLine } from '../../data/csv.ts';
import type { Session } from '../session.ts';

const COLUMNS = ['date', 'id', 'settlement', 'accrued', 'yield', 'modified_duration', 'convexity', 'fixing', 'price'];

export interface AnalyticsCsv {
  /** The header, and then each day's rows in the order of their ids. */
  chunks: string[];
  /** Ids with prices in those dates and no terms. */
  unknown: string[];
}

export function analyticsCsv(session: Session, request: AnalyticsRequest, progress: Progress): AnalyticsCsv {
  const market = session.market();
  const bonds = [...market.bonds().values()];
  const label = session.workspace.simulated ? ['simulated'] : [];
  const dayText = memoize(iso);
  const byDay = new Map<Day, string>();
  for (const [position, bond] of bonds.entries()) {
    progress('Calculating yields', position, bonds.length);
    for (const { date, settlement, accrued, figures, fixing, price } of analyticsOf(bond, market, request)) {
      const line = csvLine([
        dayText(date),
        bond.id,
        dayText(settlement),
        accrued,
        figures?.yield,
        figures?.modifiedDuration,
        figures?.convexity,
        fixing,
        price,
        ...label,
      ]);
      byDay.set(date, (byDay.get(date) ?? '') + line);
    }
  }
  const unknown = session.workspace
    .priceSpans()
    .filter(({ id, first, last }) => !market.bonds().has(id) && first <= request.to && last >= request.from)
    .filter(({ id }) => market.data.prices(id).length > 0);
  return {
    chunks: [
      csvLine([...COLUMNS, ...label.map(() => 'data')]),
      ...[...byDay].sort(lowest(([day]) => day)).map(([, lines]) => lines),
    ],
    unknown: [...new Set(unknown.map(({ id }) => id))],
  };
}
