import type { Part } from '../../../core/formulas/contribution.ts';

export const PART_HELP: Record<Part, string> = {
  price:
    "Changes of clean prices or closes, and redemptions against the last price, at each day's opening exchange rate.",
  income: "Interest accrued, coupons and dividends, at each day's opening exchange rate.",
  currency: "Changes of exchange rates, on holdings and cash, and on the day's own price change and income.",
  hedge: 'The gain on the forward sales of foreign currencies.',
  cost: "The spread paid on new bonds, any trading cost, and the divisor's rounding. It shows on the day after a rebalance.",
  yields: "The changes of the bonds' own yields, at the weights of the day before.",
  weights: 'The change in the two bonds’ weights as the target date moves forward each day.',
  parts: "The change of each part's own level, at each day's opening exchange rate.",
  decrement: 'What the decrement takes from the level each day.',
  pair: 'The shift of weights on the days when the pair changes.',
};
