import type { Equity } from '../../market/equity.ts';
import { sum } from '../../numbers/sums.ts';
import { defineRule, type WeightingLogic } from '../rule.ts';

export const byPrice = defineRule('price', {}, (): WeightingLogic<Equity> => ({
  title: 'Price weights',
  text: 'The index holds one share of each stock, so each weighs by its close as it was traded.',
  ignoresSize: true,
  weigh(selected, _pool, _choice, { pricer, selectionDay: day }) {
    const prices = selected.map(
      (stock) => pricer.close(stock, day).price * pricer.fx(stock.terms(day).currency, day).rate,
    );
    const total = sum(prices, (price) => price);
    return prices.map((price) => price / total);
  },
}));
