import type { Security } from '../../market/security.ts';
import { sum } from '../../numbers/sums.ts';
import type { Run } from '../../run/run.ts';
import type { Contribution, WorkedClose } from '../contribution.ts';
import { hedgeContributions } from '../hedge-lines.ts';
import { versionOn } from '../rulebook.ts';
import { tradingCosts } from '../trading-cost.ts';
import { type EquityBreakdown, type ValuedStock, valueStocks } from './breakdown.ts';
import { adjustedClose, nightOf } from './corporate-actions.ts';
import type { EquityIndex } from './schema.ts';

type Close = WorkedClose<EquityBreakdown>;

const byStock = (stocks: readonly ValuedStock[]): Map<Security, number> =>
  new Map(stocks.map(({ stock, value }) => [stock, value]));

/**
 * Measures each stock's move from its adjusted previous close, so that a split or rights issue is not a gain. A
 * dividend counts as income, and the matching fall in price as price return.
 */
export function stockContributions(before: Close, after: Close, run: Run): Contribution[] {
  const { pricer } = run;
  const definition = run.definition as EquityIndex;
  const { stocks, divisor, pointsPerValue } = after.breakdown;
  const { closing } = before.breakdown;
  const { lines, dealGains, taxes } = adjustedClose(closing, nightOf(definition, run, before.day, after.day));
  const adjustedValue = sum(lines.values(), ({ shares, price, rate }) => shares * price * rate);
  // Under a hedge, the stocks make only a part of the previous level.
  const previousLevel = (before.breakdown.value / before.breakdown.divisor) * pointsPerValue * divisor;
  const moves = stocks.flatMap(({ stock, shares, price, fx }): Contribution[] => {
    const line = lines.get(stock);
    if (!line) return [];
    const points = {
      price: (shares * (price - line.price) - line.dividends) * line.rate * pointsPerValue,
      income: line.dividends * line.rate * pointsPerValue,
      currency: shares * price * (fx.rate - line.rate) * pointsPerValue,
    };
    return [{ source: stock, weight: (shares * line.price * line.rate) / adjustedValue, points }];
  });

  const { trading_cost_bp: costInBp = 0 } = versionOn(definition, run.rulebook, before.day).level;
  const traded = byStock(valueStocks(closing.shares, before.day, pricer));
  const lost = tradingCosts(costInBp, byStock(before.breakdown.stocks), before.breakdown.value, traded);
  const costs = [...lost]
    .filter(([, share]) => share !== 0)
    .map(([source, share]) => ({ source, weight: 0, points: { cost: -share * previousLevel } }));

  const afterCosts = previousLevel * (1 - sum(lost.values(), (each) => each));
  const deals = Array.from(dealGains, ([source, gain]) => ({
    source,
    weight: 0,
    points: { price: gain * afterCosts },
  }));

  const withheld = Array.from(taxes, ([source, tax]) => ({
    source,
    weight: 0,
    points: { income: -tax * pointsPerValue },
  }));

  // Find what the divisor would be without rounding, after the rebalance at the close and the overnight events.
  const closingValue = sum(traded.values(), (value) => value);
  const atClose = (closingValue * pointsPerValue * divisor) / afterCosts;
  const beforeTax = adjustedValue + sum(taxes.values(), (tax) => tax);
  const atOpen = (atClose * beforeTax) / closingValue / (1 + sum(dealGains.values(), (gain) => gain));
  const rounding = { cost: beforeTax * pointsPerValue * (1 - divisor / atOpen) };
  return [
    ...moves,
    ...deals,
    ...withheld,
    ...hedgeContributions(before, after.breakdown),
    ...costs,
    { source: { kind: 'rounding', currency: pricer.currency }, weight: 0, points: rounding },
  ];
}
