import { iso, lastOnOrBefore } from '../dates/day.ts';
import { shareFactor } from '../market/equity-events.ts';
import { figure } from '../words.ts';
import { type Check, type Finding, onDatedRows } from './check.ts';
import type { StockSeries } from './daily-series.ts';

/** A smaller change in the number of shares cannot be told from a day's trading. */
const SMALLEST_FACTOR = 1.2;

function findIn({ stock, days, values }: StockSeries): Finding[] {
  const splits = stock.events.rows.filter(({ type }) => type === 'split' || type === 'stock-distribution');
  return [...Map.groupBy(splits, ({ date }) => lastOnOrBefore(days, date - 1))].flatMap(
    ([before, events]): Finding[] => {
      if (before < 0 || before === days.length - 1) return [];
      const factor = events.reduce((product, event) => product * shareFactor(event), 1);
      const unexplained = Math.log((values[before + 1] * factor) / values[before]);
      // An event is one too many if the closes fit better without it.
      const isSpare = events
        .map((event) => Math.log(shareFactor(event)))
        .some(
          (size) => Math.abs(size) >= Math.log(SMALLEST_FACTOR) && Math.abs(unexplained - size) < Math.abs(unexplained),
        );
      if (!isSpare) return [];
      const message =
        `Each share becomes ${figure(factor)}, yet the close goes from ${values[before]} on ${iso(days[before])} to ${values[before + 1]}: ` +
        'the closes are already adjusted for the split, or it is listed twice.';
      return [{ severity: 'error', ...onDatedRows('events', events), message }];
    },
  );
}

export const doubleSplit: Check = {
  name: 'double-split',
  title: 'Splits counted twice',
  looksFor: 'A split or stock distribution that the closes do not show.',
  remedy: 'Import closes that are not adjusted, or remove the event that is too many.',
  find: ({ series }) => series.flatMap((one) => (one.table === 'closes' ? findIn(one) : [])),
};
