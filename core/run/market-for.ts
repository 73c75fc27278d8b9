import { type Definition, formulaOf } from '../formulas/registry.ts';
import type { Market } from '../market/market.ts';
import { Pricer } from '../market/pricer.ts';

/** The market as an index sees it, before its committee's decisions. `later` are the versions after a rule change. */
export function marketFor(definition: Definition, market: Market, later: readonly Definition[] = []): Market {
  return formulaOf(definition).marketFor?.([definition, ...later], market) ?? market;
}

/** For a selection outside a run. */
export function pricerFor(definition: Definition, market: Market): Pricer {
  const { currency, pricing, calendar } = definition;
  return new Pricer(marketFor(definition, market), currency, pricing, market.calendars.join(calendar));
}
