import type { Day } from '../../dates/day.ts';
import type { Bond } from '../../market/bond.ts';
import type { Pricer } from '../../market/pricer.ts';
import { sum } from '../../numbers/sums.ts';
import type { Change, JournalEntry } from '../calculation.ts';
import type { Holding, Payment } from './holding.ts';

/** Holdings by bond, in the order in which they came. */
export class Holdings {
  readonly #byBond = new Map<Bond, Holding>();
  #list: readonly Holding[] | undefined;
  readonly #arrivals: Bond[] = [];

  constructor(holdings: readonly Holding[] = []) {
    for (const holding of holdings) this.put(holding);
  }

  /** The same array until they change, because a run stores two for every day. */
  get list(): readonly Holding[] {
    return (this.#list ??= [...this.#byBond.values()]);
  }

  has(bond: Bond): boolean {
    return this.#byBond.has(bond);
  }

  get(bond: Bond): Holding | undefined {
    return this.#byBond.get(bond);
  }

  bonds(): Bond[] {
    return [...this.#byBond.keys()];
  }

  /** Those of the bonds that are here, in this order. */
  inOrder(bonds: readonly Bond[]): Bond[] {
    const found = bonds.flatMap((bond) => this.#byBond.get(bond) ?? []);
    if (found.length < 2) return found.map(({ bond }) => bond);
    const { list } = this;
    return Array.from(Int32Array.from(found, (holding) => list.indexOf(holding)).sort(), (place) => list[place].bond);
  }

  put(holding: Holding): void {
    this.#byBond.set(holding.bond, holding);
    this.#arrivals.push(holding.bond);
    this.#list = undefined;
  }

  remove(bond: Bond): void {
    this.#byBond.delete(bond);
    this.#list = undefined;
  }

  /** The bonds that were put in since this was last asked. */
  takeArrivals(): Bond[] {
    return this.#arrivals.splice(0);
  }
}

/** What a bond index holds, what it is about to hold, and its cash. */
export class BondBook {
  readonly pricer: Pricer;
  readonly journal: JournalEntry[] = [];
  held = new Holdings();
  /** The composition fixed on the selection day, until its rebalance. */
  pending: Holdings | null = null;
  /** Replaced rather than mutated, so that each day can keep a reference to its own list. */
  cash: readonly Payment[] = [];

  constructor(pricer: Pricer) {
    this.pricer = pricer;
  }

  /** Whether the bond is held or pending. */
  has(bond: Bond): boolean {
    return this.held.has(bond) || this.pending?.has(bond) === true;
  }

  /** Sets the face of a held or pending holding; 0 removes it. Returns no change if there is no such holding. */
  resize(side: 'held' | 'pending', bond: Bond, day: Day, face: (holding: Holding) => number): Change[] {
    const holding = this[side]?.get(bond);
    if (!holding) return [];
    const after = face(holding);
    if (after === 0) this[side]?.remove(bond);
    else this[side]?.put({ bond, face: after, capFactor: holding.capFactor, entered: holding.entered });
    return [faceChange(side, bond, day, holding.face, after)];
  }

  resizeBoth(bond: Bond, day: Day, face: (holding: Holding) => number): Change[] {
    return [...this.resize('held', bond, day, face), ...this.resize('pending', bond, day, face)];
  }

  receive(payment: Payment): Change {
    return this.setCash([...this.cash, payment], payment.currency);
  }

  setCash(cash: readonly Payment[], currency: string): Change {
    const balance = (): number => sum(this.cash, (payment) => (payment.currency === currency ? payment.amount : 0));
    const before = balance();
    this.cash = cash;
    return { figure: `Cash (${currency})`, before, after: balance() };
  }
}

export function faceChange(side: 'held' | 'pending', bond: Bond, day: Day, before: number, after: number): Change {
  return { figure: `Face ${side} (${bond.terms(day).currency})`, before, after };
}

/** One close of a bond index. Anything dated after `previous`, up to and including `day`, is credited on `day`. */
export interface Close {
  book: BondBook;
  previous: Day;
  day: Day;
  formula: 'periodic' | 'direct';
}
