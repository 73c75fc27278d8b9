import type { Day } from '../../dates/day.ts';
import type { Bond } from '../../market/bond.ts';
import { isKnownAt } from '../../market/known-events.ts';
import type { Pricer } from '../../market/pricer.ts';
import type { SecurityEvent } from '../../market/security.ts';
import { sum } from '../../numbers/sums.ts';
import type { Run } from '../../run/run.ts';
import { bondDetails, type Constituent, type Constituents } from '../constituents.ts';
import { hedgeConstituents } from '../hedge-lines.ts';
import { BondBook } from './book.ts';
import type { BondBreakdown } from './breakdown.ts';
import { couponAdjustment, type Holding, type Payment, valueCash, valueHolding } from './holding.ts';
import { creditIncome } from './income.ts';
import { bondLines, type ValuedBook } from './lines.ts';
import type { BondIndex } from './schema.ts';

function constituentsOf(book: ValuedBook, day: Day, pricer: Pricer): Constituent[] {
  const { holdings, cash, hedge, pointsPerValue } = book;
  const bonds = holdings.map(({ holding: { bond }, settlement }) => {
    const figures = bond.yieldFigures(day, pricer.price(bond, day, pricer.analyticsSide), settlement);
    return { ...bondDetails(bond, day, figures), pointsPerValue };
  });
  const balances = cash.map(() => ({ type: 'cash' as const, price: 1, pricePer: 1, pointsPerValue }));
  // In the order of `bondLines`.
  const details = [...bonds, ...balances];
  const held = bondLines({ ...book, hedge: null }).map((line, at) => ({ ...line, ...details[at] }));
  return [...held, ...hedgeConstituents(hedge, day)];
}

/** Such a bond is valued at the next day's price like any other, and only then turns into cash. */
function leavesAtMarket({ type, price }: SecurityEvent): boolean {
  return type === 'distressed-exchange' || (type === 'removal' && price === null);
}

/** Takes one holding through the next close, with only the events that are known by this one. */
function overnight(
  holding: Holding,
  payments: readonly Payment[],
  days: { day: Day; next: Day },
  { pricer, definition }: Run,
): Constituent['next'] {
  const { day, next } = days;
  const bond: Bond = holding.bond.withEvents((event) => isKnownAt(event, days) && !leavesAtMarket(event));
  const book = new BondBook(pricer);
  book.held.put({ ...holding, bond });
  book.cash = payments.filter((payment) => payment.bond === holding.bond).map((payment) => ({ ...payment, bond }));
  const balance = (): number => sum(book.cash, ({ amount }) => amount);
  const before = balance();
  creditIncome(bond, { book, previous: day, day: next, formula: (definition as BondIndex).formula });
  const left = book.held.get(bond);
  const earns = left !== undefined && pricer.countsIncome;
  return {
    quantity: left?.face ?? 0,
    settlement: pricer.settlement(bond, next),
    accrued: earns ? pricer.accrued(bond, next) : 0,
    couponAdjustment: earns ? couponAdjustment(left, next, pricer) : 0,
    cash: balance() - before,
  };
}

export function bondConstituents(breakdown: BondBreakdown, days: { day: Day; next: Day }, run: Run): Constituents {
  const { day } = days;
  const { pricer } = run;
  const { closing, next } = breakdown;
  const holdings = closing.map((holding) => valueHolding(holding, day, pricer));
  const cash = valueCash(next.payments, day, pricer);
  const value = sum([...holdings, ...cash], (each) => each.value);
  return {
    closing: constituentsOf(breakdown, day, pricer),
    opening: constituentsOf({ ...next, holdings, cash, value }, day, pricer).map((line, at) => ({
      ...line,
      next: at < closing.length ? overnight(closing[at], next.payments, days, run) : { quantity: line.quantity },
    })),
  };
}
