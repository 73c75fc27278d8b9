// A security keeps its currency and its cash flows for life, so a new row of terms that changes them is more often a slip than news.
import { separatePricer } from '../analysis/separate-pricer.ts';
import { yieldAtPrice } from '../bonds/yield.ts';
import { WEEKDAYS } from '../dates/calendars.ts';
import { type Day, iso } from '../dates/day.ts';
import type { LevelLine } from '../formulas/formula.ts';
import type { Bond } from '../market/bond.ts';
import type { Equity } from '../market/equity.ts';
import type { Market } from '../market/market.ts';
import type { Origin, TableName } from '../market/rows.ts';
import type { Security } from '../market/security.ts';
import { memoizeWeakly } from '../memoize.ts';
import type { Run } from '../run/run.ts';
import { allOf } from '../words.ts';
import { effectOnLevel } from './effect.ts';
import type { PriceException } from './exception.ts';

export interface TermsChange {
  table: 'bonds' | 'equities';
  security: Security;
  /** The day from which the new row holds. */
  from: Day;
  message: string;
  origin: Origin;
}

/** A change of terms, as the close lists it beside the exceptions in prices. */
export interface TermsException
  extends Omit<TermsChange, 'security'>, Pick<PriceException, 'key' | 'day' | 'id' | 'name'> {
  fixing: null;
  value: null;
  expected: null;
}

type Term = [label: string, before: string | number, after: string | number];

function termsOfBond(bond: Bond, from: Day): Term[] {
  const [before, after] = [bond.terms(from - 1), bond.terms(from)];
  const maturityIn = ({ maturity_date: day }: typeof before): string => (day === null ? 'none' : iso(day));
  const isReset = before.coupon_type === 'floating' || from >= (before.float_date ?? Infinity);
  const ofCoupon: Term[] = [
    ['coupon', `${before.coupon}%`, `${after.coupon}%`],
    ['coupon type', before.coupon_type, after.coupon_type],
    ['coupon frequency', before.frequency, after.frequency],
    ['day count', before.day_count, after.day_count],
  ];
  return [['maturity', maturityIn(before), maturityIn(after)], ...(isReset ? [] : ofCoupon)];
}

function changesOf(table: TermsChange['table'], security: Bond | Equity, others: (from: Day) => Term[]): TermsChange[] {
  return security.versions.rows.slice(1).flatMap(({ valid_from: from, currency, source, line }) => {
    if (from === null) return [];
    const terms: Term[] = [['currency', security.terms(from - 1).currency, currency], ...others(from)];
    const changed = terms.flatMap(([label, before, after]) =>
      before === after ? [] : `its ${label} from ${before} to ${after}`,
    );
    const message = `Its terms of ${iso(from)} change ${allOf(changed)}.`;
    return changed.length === 0 ? [] : { table, security, from, message, origin: { source, line } };
  });
}

const CHANGES_IN = {
  bonds: memoizeWeakly((market: Market) =>
    [...market.bonds().values()].flatMap((bond) => changesOf('bonds', bond, (from) => termsOfBond(bond, from))),
  ),
  equities: memoizeWeakly((market: Market) =>
    [...market.equities().values()].flatMap((stock) => changesOf('equities', stock, () => [])),
  ),
};
const TERMS_TABLES = ['bonds', 'equities'] as const;

export function termsChanges(market: Market, tables: readonly TableName[] = TERMS_TABLES): TermsChange[] {
  return TERMS_TABLES.flatMap((table) => (tables.includes(table) ? CHANGES_IN[table](market) : []));
}

export function exceptionOn(day: Day, { security, ...change }: TermsChange): TermsException {
  const key = [change.table, security.id, change.message].join('|');
  return { ...change, key, day, id: security.id, name: security.name(day), fixing: null, value: null, expected: null };
}

/** The longest run of weekdays on which some market or other is closed. */
const MOST_HOLIDAYS = 10;

/** The changes that some index may meet first on `day`: those since the last day on which every market was open. */
export function termsExceptions(market: Market, day: Day): TermsException[] {
  const { calendars } = market;
  let since = WEEKDAYS.step(day, -1);
  for (let count = 0; count < MOST_HOLIDAYS && calendars.isAnyClosed(calendars.codes, since); count += 1)
    since = WEEKDAYS.step(since, -1);
  return termsChanges(market)
    .filter(({ from }) => from > since && from <= day)
    .map((change) => exceptionOn(day, change));
}

function pointsFrom(line: LevelLine, exception: TermsException, run: Run): number {
  const { of: security, price, accrued = 0, contribution, input, through } = line;
  const { id, day, from } = exception;
  if (through?.() || typeof security === 'string' || security.id !== id || price === undefined) return 0;
  const pricer = separatePricer(run);
  const bond = exception.table === 'bonds' ? pricer.market.bonds().get(id) : undefined;
  const settlement = line.settlement ?? day;
  if (bond && input && line.yield !== undefined) {
    const [before, after] = [from - 1, day].map((on) => yieldAtPrice(bond.flows(on), settlement, price)?.yield);
    return input.points * ((after ?? 0) - (before ?? 0));
  }
  const accruedBefore = bond && pricer.countsIncome && !bond.isFlat(day) ? bond.flows(from - 1).accrued(settlement) : 0;
  const [rateBefore, rate] = [from - 1, day].map((on) => pricer.fx(security.terms(on).currency, day).rate);
  return contribution * (1 - ((price + accruedBefore) * rateBefore) / ((price + accrued) * rate));
}

/** Like `effectOn`, against the terms before. It is 0 on any day but the run's first with the new ones. */
export function effectOfTerms(run: Run, exception: TermsException): number {
  const { days } = run;
  const position = days.indexOf(exception.day);
  if (position < 1 || days[position - 1] >= exception.from) return 0;
  return effectOnLevel(
    run,
    position,
    (line) => pointsFrom(line, exception, run),
    (part) => effectOfTerms(part, exception),
  );
}
