import { marketSettlement } from '../bonds/settlement.ts';
import type { YieldFigures } from '../bonds/yield.ts';
import { type Day, lastOnOrBefore } from '../dates/day.ts';
import { type PriceSide, priceOf, quoteAt } from '../market/bond-prices.ts';
import type { Bond } from '../market/bond.ts';
import type { Market } from '../market/market.ts';

export interface AnalyticsRequest {
  from: Day;
  to: Day;
  settlement: 't0' | 'market';
  price: PriceSide;
}

export interface PriceAnalytics {
  date: Day;
  fixing: string | null;
  price: number;
  settlement: Day;
  accrued: number;
  figures: YieldFigures | null;
}

/** One entry for each of the bond's price rows that settles before its maturity. */
export function analyticsOf(bond: Bond, market: Market, request: AnalyticsRequest): PriceAnalytics[] {
  const found: PriceAnalytics[] = [];
  for (const series of bond.prices()) {
    const last = lastOnOrBefore(series.date, request.to);
    for (let index = lastOnOrBefore(series.date, request.from - 1) + 1; index <= last; index += 1) {
      const date = series.date[index];
      const terms = bond.terms(date);
      const settlement = request.settlement === 't0' ? date : marketSettlement(terms, date, market.calendars);
      if (settlement >= (terms.maturity_date ?? Infinity)) continue;
      const price = priceOf(quoteAt(series, index), request.price);
      found.push({
        date,
        fixing: series.fixing,
        price,
        settlement,
        accrued: bond.accrued(date, settlement),
        figures: bond.yieldFigures(date, price, settlement),
      });
    }
  }
  return found;
}
