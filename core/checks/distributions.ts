import { iso, lastOnOrBefore } from '../dates/day.ts';
import type { SecurityEvent } from '../market/security.ts';
import { changesShareCount } from '../market/split-basis.ts';
import { median } from '../numbers/median.ts';
import { counted, figure } from '../words.ts';
import { type Check, type Finding, onDatedRows } from './check.ts';
import { onRun, type StockSeries } from './daily-series.ts';

/** No company pays the same dividend twice within this many days. */
const REPEAT_DAYS = 6;

const dividendsIn = (events: readonly SecurityEvent[]): SecurityEvent[] =>
  events.filter(({ type, amount }) => type === 'dividend' && amount);

export const repeatedDividend: Check = {
  name: 'repeated-dividend',
  title: 'Repeated dividends',
  looksFor: `A dividend that a stock also paid, to within 1%, up to ${REPEAT_DAYS} days before.`,
  remedy: 'Remove the one with the wrong ex-date. If both were paid, mark one as a special dividend.',
  find: ({ market }) =>
    [...market.equities().values()].flatMap(({ events }) => {
      const dividends = dividendsIn(events.rows);
      return dividends.flatMap((second, at): Finding[] => {
        const first = dividends
          .slice(Math.max(0, at - 3), at)
          .find(
            ({ date, amount, dividend_type: type }) =>
              second.date - date <= REPEAT_DAYS &&
              Math.abs(Number(amount) / Number(second.amount) - 1) < 0.01 &&
              (type === second.dividend_type || date < second.date),
          );
        if (!first) return [];
        const message = `The dividend of ${second.amount ?? ''} on ${iso(second.date)} repeats that of ${iso(first.date)}, so it counts twice.`;
        return [{ severity: 'error', ...onDatedRows('events', [second]), message }];
      });
    }),
};

/** A yearly final dividend is often twice the interim one, and seldom more. */
const TIMES_THE_LARGEST = 3;
const DIVIDENDS_COMPARED = 4;

export const largeDividend: Check = {
  name: 'large-dividend',
  title: 'Large dividends',
  looksFor: `A regular dividend over ${TIMES_THE_LARGEST} times the largest of the stock's ${DIVIDENDS_COMPARED} before it.`,
  remedy: 'Check its amount and currency. If it is right, it may be a special dividend.',
  reads: ['equities', 'events'],
  find: ({ market }) =>
    [...market.equities().values()].flatMap(({ events }) => {
      const regular = dividendsIn(events.rows).filter(({ dividend_type: type }) => type !== 'special');
      return regular.flatMap((dividend, at): Finding[] => {
        const earlier = regular.slice(Math.max(0, at - DIVIDENDS_COMPARED), at);
        const largest = Math.max(...earlier.map(({ amount }) => Number(amount)));
        const isComparable =
          earlier.length >= 2 && !events.between(earlier[0].date, dividend.date).some(changesShareCount);
        if (!isComparable || Number(dividend.amount) <= TIMES_THE_LARGEST * largest) return [];
        const message = `The dividend of ${dividend.amount ?? ''} on ${iso(dividend.date)} follows ${earlier.length} of at most ${largest}.`;
        return [{ severity: 'warning', ...onDatedRows('events', [dividend]), message }];
      });
    }),
};

export const rightsAboveMarket: Check = {
  name: 'rights-price',
  title: 'Rights priced above the market',
  looksFor: 'A rights issue whose subscription price is above the close before its ex-date.',
  remedy:
    'Check the price, its currency and its unit. Nobody takes up such rights, so if it is true, remove the event.',
  find: ({ stocks }) =>
    stocks.flatMap(({ stock, days, values }) =>
      stock.events.rows.flatMap((event): Finding[] => {
        const before = lastOnOrBefore(days, event.date - 1);
        if (event.type !== 'rights' || before < 0 || Number(event.price) <= values[before]) return [];
        const message = `The rights are priced at ${event.price ?? ''}, above the market: the close on ${iso(days[before])} is ${values[before]}.`;
        return [{ severity: 'error', ...onDatedRows('events', [event]), message }];
      }),
    ),
};

/** The minimum daily volatility that is assumed for a close, as a fraction. */
const LEAST_NOISE = 0.0005;
/** Closes are reported as adjusted once the log odds that they are exceed this, which is about 400 to 1. */
const ENOUGH_EVIDENCE = 6;
const PEERS_NEEDED = 3;

/** Each stock's daily returns, less the median stock's return on days that have enough stocks. */
function ownReturns(stocks: readonly StockSeries[]): Map<StockSeries, number[]> {
  const returnsOf = ({ values }: StockSeries): number[] =>
    Array.from(values, (value, at) => (at === 0 ? 0 : Math.log(value / values[at - 1])));
  const all = new Map(stocks.map((one) => [one, returnsOf(one)]));
  const byDay = new Map<number, number[]>();
  for (const [{ days }, returns] of all)
    for (let at = 1; at < returns.length; at += 1) {
      const others = byDay.get(days[at]);
      if (others) others.push(returns[at]);
      else byDay.set(days[at], [returns[at]]);
    }
  const market = new Map([...byDay].map(([day, some]) => [day, some.length >= PEERS_NEEDED ? median(some) : 0]));
  return new Map(
    [...all].map(([one, returns]) => [one, returns.map((value, at) => value - (market.get(one.days[at]) ?? 0))]),
  );
}

/** Adjusted closes are not multiples of the exchange's tick size, except after the last dividend. */
function isOffTicks(values: ArrayLike<number>, last: number): boolean {
  const isOff = (value: number): boolean => Math.abs(value - Number(value.toFixed(3))) > 5e-5;
  const closes = Array.from(values);
  const [before, after] = [closes.slice(Math.max(0, last - 20), last), closes.slice(last)];
  return (
    before.length >= 5 && after.length >= 3 && before.filter(isOff).length > 0.6 * before.length && !after.some(isOff)
  );
}

function adjustedCloses(series: StockSeries, returns: readonly number[]): Finding[] {
  const { stock, days, values } = series;
  const { currency } = stock.terms(Infinity);
  const own = dividendsIn(stock.events.rows).filter((event) => (event.currency ?? currency) === currency);
  const exDays = Map.groupBy(own, ({ date }) => lastOnOrBefore(days, date - 1) + 1);
  for (const at of [0, days.length]) exDays.delete(at);
  if (exDays.size === 0) return [];
  const noise = Math.max(LEAST_NOISE, 1.5 * median(returns.slice(1).map(Math.abs)));
  // Uses Student's t with four degrees of freedom, so that one extreme day cannot decide the result.
  const surprise = (move: number): number => 2.5 * Math.log1p((move / noise) ** 2 / 4);
  let evidence = 0;
  for (const [at, paid] of exDays) {
    const fall = -Math.log1p(-paid.reduce((sum, { amount }) => sum + Number(amount), 0) / values[at - 1]);
    evidence += surprise(returns[at] + fall) - surprise(returns[at]);
  }
  const last = Math.max(...exDays.keys());
  if (!(evidence > ENOUGH_EVIDENCE) && !isOffTicks(values, last)) return [];
  const message = `The closes look adjusted for dividends: they do not fall by the ${counted(exDays.size, 'dividend')} in events, such as ${figure(exDays.get(last)?.[0].amount ?? 0)} on ${iso(days[last])}, which would then count twice.`;
  return [onRun(series, { first: 0, last }, 'warning', message)];
}

export const dividendAdjusted: Check = {
  name: 'adjusted-closes',
  title: 'Closes adjusted for dividends',
  looksFor:
    "Closes that do not fall on a stock's ex-dates, or that are off the exchange's ticks until its last dividend.",
  remedy: 'Import the closes as they were traded. Otherwise check the amounts and ex-dates of the dividends.',
  find: ({ stocks }) => [...ownReturns(stocks)].flatMap(([one, returns]) => adjustedCloses(one, returns)),
};
