import type { Day } from '../dates/day.ts';
import type { Market } from '../market/market.ts';
import { bondExceptions } from './bonds.ts';
import type { PriceException } from './exception.ts';
import { rateExceptions } from './rates.ts';
import { withRounded } from './rounding.ts';
import { stockExceptions } from './stocks.ts';

/** The prices, closes and rates of a day that are out of line with their peers, or rounded. No later figure is used. */
export function exceptionsOn(market: Market, day: Day): PriceException[] {
  const outOfLine = [...bondExceptions(market, day), ...stockExceptions(market, day), ...rateExceptions(market, day)];
  return withRounded(market, day, outOfLine);
}
