import type { Day } from '../../dates/day.ts';
import type { Bond } from '../../market/bond.ts';
import type { Pricer } from '../../market/pricer.ts';
import type { BondBook } from './book.ts';

/** The first day with an event, a new amount or new terms, or whose trades settle on a coupon date or the maturity. */
function nextDue(bond: Bond, day: Day, pricer: Pricer): Day {
  const change = Math.min(bond.events.nextDay(day), bond.amounts().nextDay(day), bond.versions.nextDay(day));
  const payment = bond.flows(day).periodOn(pricer.settlement(bond, day))?.end ?? day;
  let next = Math.min(change, payment);
  while (next > day && pricer.settlement(bond, next - 1) >= payment) next -= 1;
  return next;
}

/** A diary of when each bond of a book next has an event or a payment, so that other days skip it. Days must come in order. */
export class DueDates {
  readonly #diary = new Map<Day, Bond[]>();
  readonly #entered = new Set<Bond>();
  #lastDay: Day | undefined;

  /** In the book's order: the held bonds, and then those that are only pending. A bond is also due when it first comes. */
  due({ held, pending, pricer }: BondBook, day: Day): Bond[] {
    const found = new Set<Bond>();
    for (let date = (this.#lastDay ?? day) + 1; date <= day; date += 1)
      for (const bond of this.#diary.get(date) ?? []) {
        this.#entered.delete(bond);
        found.add(bond);
      }
    this.#lastDay = day;
    for (const bond of [...held.takeArrivals(), ...(pending?.takeArrivals() ?? [])])
      if (!this.#entered.has(bond)) found.add(bond);
    if (found.size === 0) return [];
    const others = [...found].filter((bond) => !held.has(bond));
    const due = [...held.inOrder([...found]), ...(pending?.inOrder(others) ?? [])];
    for (const bond of due) this.#enter(bond, Math.max(day + 1, nextDue(bond, day, pricer)));
    return due;
  }

  #enter(bond: Bond, day: Day): void {
    this.#entered.add(bond);
    const others = this.#diary.get(day);
    if (others) others.push(bond);
    else this.#diary.set(day, [bond]);
  }
}
