import type { Day } from '../../dates/day.ts';
import type { Bond } from '../../market/bond.ts';
import type { Pricer } from '../../market/pricer.ts';
import { sum } from '../../numbers/sums.ts';
import { isDropped, type Kept } from '../../selection/keeping.ts';
import type { Selection } from '../../selection/select.ts';
import { counted } from '../../words.ts';
import { type BondBook, Holdings } from './book.ts';

/** The face amounts that give the target weights on the selection day, scaled to the bonds' total market value. */
export function holdingsFor({ targets, selectionDay: day, rebalanceDay }: Selection<Bond>, pricer: Pricer): Holdings {
  const valued = targets.map(({ security: bond, weight }) => {
    return { bond, weight, amount: pricer.amount(bond, day), unitValue: pricer.unitValue(bond, day) };
  });
  const total = sum(valued, ({ amount, unitValue }) => amount * unitValue);
  return new Holdings(
    valued.map(({ bond, weight, amount, unitValue }) => {
      const face = (weight * total) / unitValue;
      return { bond, face, capFactor: amount > 0 ? face / amount : 1, entered: rebalanceDay };
    }),
  );
}

export function flatPending(book: BondBook, day: Day, rebalanceDay: Day, kept: readonly Kept[]): Bond[] {
  return (book.pending?.bonds() ?? []).filter((bond) => isDropped(bond, day, rebalanceDay, kept));
}

/** Puts the pending composition into effect. Returns the bonds that were not held before. */
export function rebalance(book: BondBook, day: Day, kept: readonly Kept[]): Set<Bond> {
  const before = book.held;
  for (const bond of flatPending(book, day, day, kept)) {
    const note = 'Selected, but flat or in default on the rebalance day. Nothing takes its place.';
    book.journal.push({
      day,
      type: 'dropped',
      security: bond,
      note,
      changes: book.resize('pending', bond, day, () => 0),
      origin: bond.creditEvent(day),
    });
  }
  book.held = new Holdings(
    book.pending?.list.map(({ bond, face, capFactor }) => ({
      bond,
      face,
      capFactor,
      entered: before.get(bond)?.entered ?? day,
    })),
  );
  book.pending = null;
  const added = new Set(book.held.bonds().filter((bond) => !before.has(bond)));
  const [countBefore, count] = [before.list.length, book.held.list.length];
  const note = `${counted(added.size, 'bond')} added and ${countBefore + added.size - count} deleted.`;
  book.journal.push({
    day,
    type: 'rebalance',
    security: null,
    note,
    changes: [{ figure: 'Bonds held', before: countBefore, after: count }],
  });
  return added;
}
