import { type Day, iso, isWeekend } from '../dates/day.ts';
import { positionOn, valueOn } from '../exceptions/series.ts';
import { daysAlike } from '../market/days-alike.ts';
import { highest, lowest } from '../order.ts';
import { someOf } from '../words.ts';
import type { Check, Finding } from './check.ts';
import { atFixing, countDays, currencyOfSeries, type DailySeries, VALUE_NAMES } from './daily-series.ts';
import { isPegged } from './stale.ts';

/** With fewer securities than this, all prices could match an earlier day's by chance. */
const FEWEST = 10;
/** Rates have more digits, and a fixing has few of them. */
const FEWEST_RATES = 3;

function findIn(market: readonly DailySeries[]): Finding[] {
  const [{ table }] = market;
  const earliest = market.reduce((day, { days }) => Math.min(day, days[0]), Infinity);
  const latest = market.reduce((day, { days }) => Math.max(day, days[days.length - 1]), -Infinity);
  const counts = new Int32Array(latest - earliest + 1);
  for (const { days } of market) countDays(days, earliest, counts);
  const weekdays = Array.from(counts, (_, at) => earliest + at).filter(
    (day) => counts[day - earliest] >= (table === 'fx' ? FEWEST_RATES : FEWEST) && !isWeekend(day),
  );
  // The longest series tell the most days apart.
  const longestFirst = market.toSorted(highest(({ days }) => days.length)).values();
  return daysAlike(
    weekdays,
    longestFirst.map((series) => (day: Day) => valueOn(series, day)),
  )
    .sort(lowest(([first]) => first))
    .map(([first, ...copies]) => {
      const [from, to, count] = [copies[0], copies[copies.length - 1], counts[first - earliest]];
      const priced = market.find((series) => positionOn(series, from) >= 0);
      const origin = priced?.origin(positionOn(priced, from)) ?? null;
      const text = `All ${count} ${VALUE_NAMES[table]}s of ${someOf(copies.map(iso))} are those of ${iso(first)}.`;
      const message = atFixing(market[0], text);
      return { severity: 'warning', table, id: null, from, to, rows: count * copies.length, origin, message };
    });
}

export const repeatedDay: Check = {
  name: 'repeated-day',
  title: 'Repeated days',
  looksFor: `A day on which all the prices or closes in a currency, ${FEWEST} or more, or all the rates of a fixing, ${FEWEST_RATES} or more, are those of another day.`,
  remedy: "One day's file may have been saved under another day's name. Download both again, and import them.",
  find: ({ series }) => {
    const markets = Map.groupBy(
      series.filter((one) => one.table !== 'fx' || !isPegged(one)),
      (one) => `${one.table} ${one.table === 'fx' ? '' : currencyOfSeries(one)} ${one.fixing ?? ''}`,
    );
    return [...markets.values()].flatMap(findIn);
  },
};
