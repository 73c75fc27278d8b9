import type { Day } from '../../dates/day.ts';
import { isKnownAt } from '../../market/known-events.ts';
import { sum } from '../../numbers/sums.ts';
import type { Run } from '../../run/run.ts';
import type { Constituent, Constituents } from '../constituents.ts';
import type { LevelLine } from '../formula.ts';
import { hedgeConstituents, hedgeLines } from '../hedge-lines.ts';
import type { EquityBreakdown, ValuedStock } from './breakdown.ts';
import { adjustedClose, nightOf } from './corporate-actions.ts';
import type { EquityIndex } from './schema.ts';

type ValuedBasket = Omit<EquityBreakdown, 'closing' | 'next' | 'scale'>;

export function stockLines({ stocks, value: total, pointsPerValue, hedge }: ValuedBasket): LevelLine[] {
  const held = stocks.map(({ stock, shares, close, ...valued }) => ({
    ...{ of: stock, quantity: shares, priced: close, ...valued },
    weight: valued.value / total,
    contribution: valued.value * pointsPerValue,
    input: { value: valued.price, points: shares * valued.fx.rate * pointsPerValue },
  }));
  return [...held, ...(hedge ? hedgeLines(hedge) : [])];
}

function constituentsOf(basket: ValuedBasket, day: Day): Constituent[] {
  const { pointsPerValue, divisor } = basket;
  const held = stockLines({ ...basket, hedge: null }).map((line): Constituent => ({
    ...line,
    type: 'stock',
    pricePer: 1,
    pointsPerValue,
    divisor,
  }));
  return [...held, ...hedgeConstituents(basket.hedge, day)];
}

/** The opening shares, prices and divisor are those after the corporate actions that go ex overnight. */
export function stockConstituents(breakdown: EquityBreakdown, days: { day: Day; next: Day }, run: Run): Constituents {
  const { day, next } = days;
  const { definition, pricer } = run;
  const { lines, divisor } = adjustedClose(breakdown.closing, {
    ...nightOf(definition as EquityIndex, run, day, next),
    counts: (event) => isKnownAt(event, days),
  });
  const stocks = [...lines].map(([stock, { shares, price }]): ValuedStock => {
    const { currency } = stock.terms(day);
    const fx = pricer.fx(currency, day);
    return { stock, shares, currency, close: pricer.lastClose(stock, day), price, fx, value: shares * price * fx.rate };
  });
  const pointsPerValue = breakdown.next.pointsPerValue * (breakdown.closing.divisor / divisor);
  const opening = constituentsOf(
    { stocks, value: sum(stocks, ({ value }) => value), divisor, pointsPerValue, hedge: breakdown.next.hedge },
    day,
  );
  return {
    closing: constituentsOf(breakdown, day),
    opening: opening.map((line) => ({ ...line, next: { quantity: line.quantity } })),
  };
}
