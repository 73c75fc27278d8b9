import type { Day } from '../../dates/day.ts';
import type { Bond } from '../../market/bond.ts';

/** The first day after `day` with a coupon, an event, a new amount or new terms. */
function nextNews(bond: Bond, day: Day): Day {
  return Math.min(
    bond.flows(day).periodOn(day)?.end ?? day + 1,
    bond.terms(day).maturity_date ?? Infinity,
    bond.events.nextDay(day),
    bond.amounts().nextDay(day),
    bond.versions.nextDay(day),
  );
}

/** At most closes nothing happens to a bond. This knows the closes at which something may. The days must come in order. */
export class Agenda {
  readonly #quietBefore = new Map<Bond, Day>();

  due(bonds: readonly Bond[], day: Day): Bond[] {
    const due = bonds.filter((bond) => (this.#quietBefore.get(bond) ?? day) <= day);
    for (const bond of due) this.#quietBefore.set(bond, nextNews(bond, day));
    return due;
  }
}
