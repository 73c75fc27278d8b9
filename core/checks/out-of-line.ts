import { type Day, lastOnOrBefore } from '../dates/day.ts';
import { bondExceptions } from '../exceptions/bonds.ts';
import type { PriceException } from '../exceptions/exception.ts';
import { rateExceptions } from '../exceptions/rates.ts';
import { stockExceptions } from '../exceptions/stocks.ts';
import { ALWAYS } from '../market/market-data.ts';
import type { Check, Finding } from './check.ts';
import type { DailySeries } from './daily-series.ts';

/** Each day costs a yield for every bond, so only the latest are looked at. */
export const DAYS_CHECKED = 3;

export function lastPricedDays(series: readonly DailySeries[], span = ALWAYS): Day[] {
  const recent = new Set<Day>();
  for (const { days } of series) {
    const last = lastOnOrBefore(days, span.last);
    for (let at = Math.max(0, last - DAYS_CHECKED + 1); at <= last; at += 1) recent.add(days[at]);
  }
  return [...recent]
    .sort((a, b) => b - a)
    .slice(0, DAYS_CHECKED)
    .filter((day) => day >= span.first);
}

function findingOf({ table, id, day, fixing, message, origin }: PriceException): Finding {
  const text = fixing === null ? message : `${message} (Fixing ${fixing}.)`;
  return { severity: 'warning', table, id, from: day, to: day, rows: 1, message: text, origin };
}

export const outOfLine: Check = {
  name: 'out-of-line',
  title: 'Out of line with peers',
  looksFor: `In the last ${DAYS_CHECKED} priced days: a bond that moves against its neighbours on the curve or its other fixings, a stock against its peers, or a rate against its crosses, its forward and its history.`,
  remedy: 'Compare with a second source. Correct the value, or import the event that caused the move.',
  find: ({ market, bonds, stocks, rates, ofInterest }) =>
    [
      ...lastPricedDays(bonds, ofInterest.prices).flatMap((day) => bondExceptions(market, day)),
      ...lastPricedDays(stocks, ofInterest.closes).flatMap((day) => stockExceptions(market, day)),
      ...lastPricedDays(rates, ofInterest.fx).flatMap((day) => rateExceptions(market, day)),
    ].map(findingOf),
};
