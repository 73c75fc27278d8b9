import { type Check, runsOf } from './check.ts';
import { onRun } from './daily-series.ts';

function crossedRows(bid: Float64Array, ask: Float64Array): number[] {
  const positions: number[] = [];
  for (let at = 0; at < bid.length; at += 1) if (bid[at] > ask[at]) positions.push(at);
  return positions;
}

export const crossedQuote: Check = {
  name: 'bid-above-ask',
  title: 'Bid above ask',
  looksFor: 'A bid that is higher than the ask of the same row.',
  remedy: 'Correct the price. If many rows are concerned, the two columns were probably swapped.',
  find: ({ bonds }) =>
    bonds.flatMap((one) => {
      const { bid, ask } = one.prices;
      if (!bid || !ask) return [];
      return runsOf(crossedRows(bid, ask)).map((run) =>
        onRun(one, run, 'error', `The bid ${bid[run.first]} is above the ask ${ask[run.first]}.`),
      );
    }),
};
