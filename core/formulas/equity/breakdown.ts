import type { Day } from '../../dates/day.ts';
import type { Equity } from '../../market/equity.ts';
import type { FxRate } from '../../market/fx.ts';
import type { Close, Pricer } from '../../market/pricer.ts';
import { sum } from '../../numbers/sums.ts';
import type { Target } from '../../selection/select.ts';
import type { UnderHedge } from '../hedge.ts';

export type Shares = ReadonlyMap<Equity, number>;

/** The index shares and the divisor that go with them. */
export interface Basket {
  shares: Shares;
  divisor: number;
}

export interface ValuedStock {
  stock: Equity;
  shares: number;
  currency: string;
  /** Undefined for a spin-off before its first close, which counts at 0. */
  close: Close | undefined;
  price: number;
  fx: FxRate;
  value: number;
}

/** level = value / divisor. */
export interface EquityBreakdown extends UnderHedge {
  stocks: readonly ValuedStock[];
  value: number;
  divisor: number;
  /** The factor that scales the unhedged levels to the base date or the anchor. */
  scale: number;
  /** The basket that the next day starts from, before that day's corporate actions. */
  closing: Basket;
  next: UnderHedge;
}

export function valueStocks(shares: Shares, day: Day, pricer: Pricer): ValuedStock[] {
  return [...shares].map(([stock, count]) => {
    const { currency } = stock.terms(day);
    const close = pricer.lastClose(stock, day);
    const price = close?.price ?? 0;
    const fx = pricer.fx(currency, day);
    return { stock, shares: count, currency, close, price, fx, value: count * price * fx.rate };
  });
}

export function breakdownOf(
  basket: Basket,
  day: Day,
  pricer: Pricer,
  scale = 1,
  closing: Basket = basket,
): EquityBreakdown {
  const { shares, divisor } = basket;
  const stocks = valueStocks(shares, day, pricer);
  return {
    stocks,
    value: sum(stocks, ({ value }) => value),
    divisor,
    pointsPerValue: scale / divisor,
    scale,
    hedge: null,
    closing,
    next: { pointsPerValue: scale / closing.divisor, hedge: null },
  };
}

export function stockWeights(basket: Basket, day: Day, pricer: Pricer): Target[] {
  const { stocks, value: total } = breakdownOf(basket, day, pricer);
  return stocks.map(({ stock, value }) => ({ security: stock, weight: value / total }));
}
