import type { Part } from '../../../core/analysis/attribution/contribution.ts';

export const PARTS: Record<Part, { label: string; help: string }> = {
  price: {
    label: 'Price',
    help: "Changes of clean prices or closes, and redemptions against the last price, at each day's opening exchange rate.",
  },
  income: { label: 'Income', help: "Interest accrued, coupons and dividends, at each day's opening exchange rate." },
  currency: {
    label: 'Currency',
    help: "Changes of exchange rates, on holdings and cash, and on the day's own price change and income.",
  },
  hedge: { label: 'Hedge', help: 'The gain on the forward sales of foreign currencies.' },
  cost: {
    label: 'Rebalancing cost',
    help: "The spread paid on new bonds, any trading cost, and the divisor's rounding. It shows on the day after a rebalance.",
  },
  yields: { label: 'Yield moves', help: "The changes of the bonds' own yields, at the weights of the day before." },
  weights: {
    label: 'Weight shift',
    help: 'The target date moves on each day, and with it the weights of the same two bonds.',
  },
  pair: { label: 'Pair roll', help: 'The shift of weights on the days when the pair changes.' },
};
