import type { Reading } from '../reading/reading.ts';
import { countDividendsOnce, countSplitsOnce, preferLaterDownloads } from './equity-events.ts';
import { completeBondDates } from './bond-dates.ts';
import { byLabel, incoming, type Stored } from './known-facts.ts';
import { alignTickers } from './tickers.ts';

/** A floater's coupon is the current one, so files of different days differ without disagreeing. */
function keepOneFloatingRate(readings: readonly Reading[]): void {
  const sources = readings.filter(({ proposal }) => proposal.source !== null).sort(byLabel);
  const rates = new Map(
    incoming(sources, 'bonds').flatMap(({ id, coupon, coupon_type: type }) =>
      type === 'floating' ? [[id, coupon ?? 0]] : [],
    ),
  );
  for (const { columns } of sources.flatMap(({ batches }) => batches.filter(({ table }) => table === 'bonds')))
    columns.id?.forEach((id, row) => {
      if (columns.coupon) columns.coupon[row] = rates.get(id as string) ?? columns.coupon[row];
    });
}

/** Settles what no sheet can on its own, so that the order of the files, and of the imports, does not matter. */
export function reconcile(readings: readonly Reading[], stored: Stored): void {
  alignTickers(readings, stored);
  preferLaterDownloads(readings, stored);
  countDividendsOnce(readings, stored);
  countSplitsOnce(readings, stored);
  keepOneFloatingRate(readings);
  completeBondDates(readings, stored);
}
