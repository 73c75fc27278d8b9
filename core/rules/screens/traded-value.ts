import { z } from 'zod';
import { addMonths, type Day } from '../../dates/day.ts';
import { dailyTradedValue } from '../../fields/spans.ts';
import type { Equity } from '../../market/equity.ts';
import type { Pricer } from '../../market/pricer.ts';
import { allOf, inShort, monthsInWords } from '../../words.ts';
import { money } from '../options.ts';
import { defineRule, type ScreenLogic } from '../rule.ts';
import { nearLimit } from './near-limit.ts';

const dailyAverage = (stock: Equity, day: Day, months: number, pricer: Pricer): number | null =>
  dailyTradedValue(stock, addMonths(day, -months), day, pricer);

const options = { min: money, months: z.array(z.int().min(1).max(120)).min(1) };

export const tradedValue = defineRule('traded-value', options, ({ min, months }): ScreenLogic<Equity> => ({
  title: 'Daily traded value',
  cause: 'liquidity',
  daysOfPrices: 31 * Math.max(...months),
  needs: `an average daily traded value of at least ${inShort(min)} over ${allOf(months.map(monthsInWords))}`,
  gauge: { label: 'Daily traded value', limits: [{ name: 'Liquidity', value: min }] },
  watch: {
    topic: 'Near the trading limit',
    near: (stock, { pricer, selectionDay }) => {
      const value = Math.min(...months.map((count) => dailyAverage(stock, selectionDay, count, pricer) ?? NaN));
      const distance = nearLimit(value, min);
      return distance === null
        ? null
        : { text: `trades ${pricer.currency} ${inShort(value)} a day, ${distance} the ${inShort(min)} needed` };
    },
  },
  prepare:
    ({ pricer, selectionDay }) =>
    (stock) => {
      const averages = months.flatMap((count) => dailyAverage(stock, selectionDay, count, pricer) ?? []);
      if (averages.length < months.length)
        return { passed: false, seen: () => 'no volume is known', lacks: { what: 'traded volumes', table: 'closes' } };
      const value = Math.min(...averages);
      return {
        passed: value >= min,
        seen: () =>
          `trades ${pricer.currency} ${allOf(averages.map((average, index) => `${inShort(average)} a day over ${monthsInWords(months[index])}`))}`,
        limit: () => `at least ${inShort(min)} in each`,
        measure: { value, limit: min },
      };
    },
}));
