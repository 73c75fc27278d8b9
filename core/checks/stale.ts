import { isWeekend } from '../dates/day.ts';
import { type Check, runsOf } from './check.ts';
import { type DailySeries, onRun, type RateSeries, VALUE_NAMES } from './daily-series.ts';

const ROWS_ALIKE = 5;
/** A bond this close to maturity hardly moves at two decimals. */
const QUIET_DAYS = 366;
/** Currencies that are pegged to the dollar or the euro, or were before they joined the euro. */
const PEGGED = 'AED BGN BHD CNY CYP DKK EEK HKD JOD LTL LVL MTL MYR OMR QAR SAR SIT XAF XOF'.split(' ');

export const isPegged = ({ base, quote }: RateSeries): boolean => PEGGED.includes(base) || PEGGED.includes(quote);

/** If a rate's last digit is worth more than this fraction of it, rounding alone often makes it repeat. */
const COARSE_TICK = 0.0004;
/** How many rows on either side are examined to see how many digits the source gives. */
const NEIGHBOURS = 60;

function isCoarse({ values }: DailySeries, position: number): boolean {
  const digits = (value: number): number => value.toExponential().replace(/\.|e.*/g, '').length;
  let most = 0;
  for (let at = Math.max(0, position - NEIGHBOURS); at < Math.min(values.length, position + NEIGHBOURS); at += 1)
    most = Math.max(most, digits(values[at]));
  return 10 ** (Math.floor(Math.log10(values[position])) - most + 1) > COARSE_TICK * values[position];
}

function mayStandStill(series: DailySeries, position: number): boolean {
  if (series.table === 'fx') return isPegged(series) || isCoarse(series, position);
  if (series.table === 'closes') return false;
  const day = series.days[position];
  const { maturity_date: maturity, coupon_type: type } = series.bond.terms(day);
  const { ending } = series.bond;
  // Once a call is announced, the bond trades as if it matured then.
  const end = ending && (ending.announced ?? Infinity) <= day ? ending.date : (maturity ?? Infinity);
  return series.bond.isFlat(day) || type === 'floating' || end - day <= QUIET_DAYS;
}

/** Some sources repeat Friday's value over the weekend. */
function weekdaysIn({ days }: DailySeries, first: number, last: number): number {
  let count = 0;
  for (let at = first; at <= last; at += 1) if (!isWeekend(days[at])) count += 1;
  return count;
}

function repeatsIn({ values }: DailySeries): number[] {
  const positions: number[] = [];
  for (let at = 1; at < values.length; at += 1) if (values[at] === values[at - 1]) positions.push(at);
  return positions;
}

export const stale: Check = {
  name: 'stale',
  title: 'Stale runs',
  looksFor: `A price, close or rate that is the same in ${ROWS_ALIKE} or more consecutive rows.`,
  remedy: 'Ask whether the source repeated an old value, and import fresh ones.',
  find: ({ series }) =>
    series.flatMap((one) =>
      runsOf(repeatsIn(one))
        .map(({ first, last }) => ({ first: first - 1, last }))
        .filter(({ first, last }) => weekdaysIn(one, first, last) >= ROWS_ALIKE && !mayStandStill(one, last))
        .map((run) => {
          const message = `The ${VALUE_NAMES[one.table]} stays at ${one.values[run.first]} for ${run.last - run.first + 1} rows.`;
          return onRun(one, run, 'warning', message);
        }),
    ),
};
