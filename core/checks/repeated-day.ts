import { type Day, iso, isWeekend } from '../dates/day.ts';
import type { Origin } from '../market/rows.ts';
import { someOf } from '../words.ts';
import type { Check, Finding } from './check.ts';
import { atFixing, currencyOfSeries, type DailySeries, VALUE_NAMES } from './daily-series.ts';

/** With fewer securities than this, all prices could match an earlier day's by chance. */
const FEWEST = 10;

interface Fingerprint {
  count: number;
  /** The sum of the day's values, each weighted by a factor unique to its series. Equal sums then mean equal prices. */
  sum: number;
  origin: Origin;
}

/** Each day's fingerprint, at the day's distance from `first`. */
type Fingerprints = (Fingerprint | undefined)[];

function addTo(prints: Fingerprints, first: Day, series: DailySeries, factor: number): void {
  const { days, values } = series;
  for (let at = 0; at < days.length; at += 1) {
    const print = (prints[days[at] - first] ??= { count: 0, sum: 0, origin: series.origin(at) });
    print.count += 1;
    print.sum += factor * values[at];
  }
}

function findIn(market: readonly DailySeries[]): Finding[] {
  const earliest = market.reduce((day, { days }) => Math.min(day, days[0]), Infinity);
  const latest = market.reduce((day, { days }) => Math.max(day, days[days.length - 1]), -Infinity);
  const prints: Fingerprints = Array.from({ length: latest - earliest + 1 });
  market.forEach((series, position) => addTo(prints, earliest, series, Math.sqrt(position + 2)));
  const weekdays = prints.flatMap((print, at) =>
    print && print.count >= FEWEST && !isWeekend(earliest + at) ? [[earliest + at, print] as const] : [],
  );
  const [{ table }] = market;
  return [...Map.groupBy(weekdays, ([, { count, sum }]) => `${count} ${sum}`).values()].flatMap(
    ([[first], ...copies]) => {
      if (copies.length === 0) return [];
      const [[from, { count, origin }], [to]] = [copies[0], copies[copies.length - 1]];
      const message = `All ${count} ${VALUE_NAMES[table]}s of ${someOf(copies.map(([day]) => iso(day)))} are those of ${iso(first)}.`;
      return {
        severity: 'warning',
        table,
        id: null,
        from,
        to,
        rows: count * copies.length,
        origin,
        message: atFixing(market[0], message),
      };
    },
  );
}

export const repeatedDay: Check = {
  name: 'repeated-day',
  title: 'Repeated days',
  looksFor: `A day on which all the prices or closes in a currency, ${FEWEST} or more, are those of another day.`,
  remedy: "One day's file may have been saved under another day's name. Download both again, and import them.",
  find: ({ series }) => {
    const markets = Map.groupBy(
      series.filter(({ table }) => table !== 'fx'),
      (one) => `${one.table} ${currencyOfSeries(one)} ${one.fixing ?? ''}`,
    );
    return [...markets.values()].flatMap(findIn);
  },
};
