import type { Check, Finding } from '../checks/check.ts';
import { CHECKS, runChecks } from '../checks/registry.ts';
import { type Day, lastOnOrBefore } from '../dates/day.ts';
import type { PriceColumns, Span } from '../market/market-data.ts';
import { Market } from '../market/market.ts';
import type { Pricing } from '../market/pricer.ts';
import type { Security } from '../market/security.ts';

export interface OpenCheck extends Finding {
  check: Check;
}

/** Rows that stand for one day. Those of other tables hold until the next, so older ones still count. */
const DAILY_TABLES = ['closes', 'fx'];

function within(series: PriceColumns, { first, last }: Span): PriceColumns {
  const [from, to] = [lastOnOrBefore(series.date, first - 1) + 1, lastOnOrBefore(series.date, last) + 1];
  const cut = Object.entries(series).map(([name, column]: [string, Int32Array | Float64Array | string | null]) => [
    name,
    column === null || typeof column === 'string' ? column : column.subarray(from, to),
  ]);
  return Object.fromEntries(cut) as PriceColumns;
}

/** Only some securities, their currencies and some days: checking these alone is quick, and sees nothing later. */
function narrowed(
  market: Market,
  securities: readonly Security[],
  currency: string,
  pricing: Pricing,
  span: Span,
): Market {
  const ids = new Set(securities.map(({ id }) => id));
  const foreign = new Set(securities.map((security) => security.terms(span.last).currency));
  foreign.delete(currency);
  const fits = (table: string, row: { id?: string; date?: Day; base?: string; quote?: string }): boolean =>
    (row.id === undefined || ids.has(row.id)) &&
    (table !== 'fx' || foreign.has(row.base ?? '') || foreign.has(row.quote ?? '')) &&
    (table === 'holidays' || (row.date ?? span.last) <= span.last) &&
    (!DAILY_TABLES.includes(table) || (row.date ?? span.first) >= span.first);
  return new Market({
    rows: (table) => market.data.rows(table).filter((row: object) => fits(table, row)),
    prices: (id) =>
      (market.bonds().get(id)?.prices() ?? [])
        .filter(({ fixing }) => fixing === null || fixing === pricing.price_fixing)
        .map((series) => within(series, span)),
  });
}

/** What the data checks find in those days for these securities and their exchange rates. Errors come first. */
export function openChecks(
  market: Market,
  securities: readonly Security[],
  { currency, pricing }: { currency: string; pricing: Pricing },
  span: Span,
): OpenCheck[] {
  return runChecks(narrowed(market, securities, currency, pricing, span), [])
    .flatMap((findings, at) => findings.map((finding) => ({ ...finding, check: CHECKS[at] })))
    .sort((a, b) => Number(b.severity === 'error') - Number(a.severity === 'error'));
}
