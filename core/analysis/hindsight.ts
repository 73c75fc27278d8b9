// Signs that a backtest knew more than could be known at the time.
import type { Day } from '../dates/day.ts';
import { INDEX_PARTS } from '../market/kinds.ts';
import type { Security } from '../market/security.ts';
import type { Notice } from '../run/notices.ts';
import { securitiesOf } from '../run/priced-days.ts';
import type { Run } from '../run/run.ts';

/** Over fewer calendar days than this, it is usual for no security to leave. */
const SHORTEST_PERIOD = 90;
/** A security whose prices stop this long before the others' has left. */
const LONGEST_PAUSE = 14;

function survivorWarnings(run: Run): string[] {
  const { definition, formula, pricer, start, end } = run;
  const parts = [...INDEX_PARTS.all(pricer.market).values()];
  if (parts.length > 0)
    return parts.flatMap(({ id, history }) => {
      const inner = history().run;
      return inner ? survivorWarnings(inner).map((text) => `Part ${id}: ${text}`) : [];
    });
  if (!formula.portfolio || end - start < SHORTEST_PERIOD) return [];
  const lastPrice = (security: Security): Day =>
    Math.max(
      ...security
        .priceDays(pricer.pricing.price_fixing ?? null)
        .map((days) => (days.length > 0 ? days[days.length - 1] : -Infinity)),
    );
  const candidates = securitiesOf(definition, pricer.market);
  // A committee's removal is a choice of the index, and says nothing about the data.
  if (candidates.some(({ ending }) => ending && ending.type !== 'removal')) return [];
  const lasts = candidates.map(lastPrice).filter(Number.isFinite);
  const latest = lasts.reduce((a, b) => Math.max(a, b), -Infinity);
  if (lasts.some((last) => last < latest - LONGEST_PAUSE)) return [];
  const { name, priceTable } = formula.holds;
  return [
    `No ${name} that it could hold ever leaves the data, which suggests survivors only. Returns are then likely to be overstated. Import the ${priceTable} and events of those that have left too.`,
  ];
}

/** An attribute without a date that is applied to the past, and data that seems to have survivors only. */
export function hindsightWarnings(run: Run, notices: readonly Notice[]): string[] {
  return [...notices.flatMap(({ code, text }) => (code === 'undated-attribute' ? text : [])), ...survivorWarnings(run)];
}
