import { iso } from '../../dates/day.ts';
import type { Equity } from '../../market/equity.ts';
import { defineRule, type ScreenLogic } from '../rule.ts';
import { removedForNow } from './removed.ts';

export const listed = defineRule('listed', {}, (): ScreenLogic<Equity> => ({
  title: 'Listed',
  cause: 'events',
  showsTrading: true,
  needs: 'a stock that has not left by delisting or merger',
  prepare: (context) => (stock) => {
    const [{ selectionDay }, { ending, knownFrom }] = [context, stock];
    if (knownFrom > selectionDay)
      return { passed: false, cause: 'new-issues', seen: () => `its terms hold only from ${iso(knownFrom)}` };
    if (!ending || ending.date > selectionDay)
      return removedForNow(stock, context) ?? { passed: true, seen: () => 'listed' };
    return {
      passed: false,
      seen: () =>
        `${ending.type === 'merger' ? 'merged' : ending.type === 'removal' ? 'removed by the committee' : 'delisted'} on ${iso(ending.date)}`,
    };
  },
}));
