import { type Day, iso } from '../../dates/day.ts';
import type { Bond } from '../../market/bond.ts';
import { memoizeWeakly } from '../../memoize.ts';
import { type Context, NO_WARNINGS } from '../../rules/rule.ts';
import { identityOf } from '../../rules/screens/identical.ts';
import type { Selector } from '../../selection/select.ts';
import { applyScreens, waitsForRebalance } from '../../selection/sleeve.ts';
import { inShort } from '../../words.ts';
import { type Close, faceChange } from './book.ts';
import { isSwappedAt } from './exchanges.ts';
import type { Holding } from './holding.ts';

/** A rise in amount that comes from an exchange is not a re-opening, even if the index did not hold the old bond. */
function receivedExchange({ id }: Bond, close: Close): boolean {
  return close.book.pricer.market.endingsInto(id).some((ending) => isSwappedAt(ending, close));
}

/** Adds each rise in gross amount to the held and pending face (Canadian guideline, 2.3). */
export function addReopenings(known: readonly Bond[], justSelected: boolean, close: Close): void {
  const { book, previous, day } = close;
  for (const bond of known) {
    const amount = bond.grossAmount(day) ?? 0;
    const rise = amount - (bond.grossAmount(previous) ?? amount);
    if (rise <= 0 || receivedExchange(bond, close)) continue;
    // A composition selected at this close already includes the rise.
    const sides = justSelected ? (book.pending ? (['held'] as const) : []) : (['held', 'pending'] as const);
    const changes = sides.flatMap((side) =>
      book.resize(side, bond, day, ({ face, capFactor }) => face + rise * capFactor),
    );
    const note = `The amount rose by ${inShort(rise)}, to ${inShort(amount)}.`;
    const origin = bond.amounts().on(day) ?? bond.terms(day);
    if (changes.length > 0) book.journal.push({ day, type: 're-opening', security: bond, note, changes, origin });
  }
}

type ByDate = ReadonlyMap<Day | null, readonly Bond[]>;

const byDates = memoizeWeakly((bonds: readonly Bond[]): Record<'issued' | 'maturing', ByDate> => {
  const by = (column: 'issue_date' | 'maturity_date'): ByDate => {
    const dates = new Map<Day | null, Bond[]>();
    for (const bond of bonds)
      for (const terms of bond.versions.rows) {
        const others = dates.get(terms[column]);
        if (others) others.push(bond);
        else dates.set(terms[column], [bond]);
      }
    return dates;
  };
  return { issued: by('issue_date'), maturing: by('maturity_date') };
});

/** Lets bonds join between rebalances, around their issue date (Canadian guideline, 2.3). */
export class NewIssues {
  readonly #selector: Selector<Bond>;
  readonly #byIssueDate: ByDate;
  /** Used to find identical bonds, which always share a maturity date. */
  readonly #byMaturity: ByDate;

  constructor(selector: Selector<Bond>) {
    this.#selector = selector;
    ({ issued: this.#byIssueDate, maturing: this.#byMaturity } = byDates(selector.securities));
  }

  /** Adds the eligible new issues, each at its groups' cap factor. `next` is the business day after the close. */
  admit(close: Close, next: Day, capFactorOf: (side: 'held' | 'pending', bond: Bond) => number): void {
    const { book, day } = close;
    const { pricer, sleeves } = this.#selector;
    const issues = this.#issuedAround(close, next).filter(
      (bond) => !book.held.has(bond) && pricer.lastQuote(bond, day)?.date === day,
    );
    if (issues.length === 0) return;
    const days = { selectionDay: day, rebalanceDay: day, issuedBy: next };
    const context: Context = { ...days, ...NO_WARNINGS, pricer, sleeves, held: new Set() };
    const open = sleeves.filter((sleeve) => !waitsForRebalance(sleeve));
    const eligible = new Set(open.flatMap((sleeve) => applyScreens(sleeve, issues, context).eligible));
    for (const bond of [...eligible].filter((issue) => !this.#holdsIdentical(issue, close))) {
      const joining = (side: 'held' | 'pending'): Holding => {
        const capFactor = capFactorOf(side, bond);
        return { bond, face: pricer.amount(bond, day) * capFactor, capFactor, entered: day };
      };
      const holding = joining('held');
      book.held.put(holding);
      if (book.pending && !book.pending.has(bond)) book.pending.put(joining('pending'));
      const terms = bond.terms(day);
      const note = `Issue date ${iso(terms.issue_date ?? day)}. Priced today, and passes every rule.`;
      book.journal.push({
        day,
        type: 'new-issue',
        security: bond,
        note,
        changes: [faceChange('held', bond, day, 0, holding.face)],
        origin: terms,
      });
    }
  }

  #holdsIdentical(bond: Bond, { book, day }: Close): boolean {
    const maturingWithIt = this.#byMaturity.get(bond.terms(day).maturity_date) ?? [];
    return maturingWithIt.some((other) => book.held.has(other) && identityOf(other, day) === identityOf(bond, day));
  }

  #issuedAround({ previous, day }: Close, next: Day): Bond[] {
    const found = new Set<Bond>();
    for (let date = previous; date <= next; date += 1) {
      for (const bond of this.#byIssueDate.get(date) ?? []) if (bond.terms(day).issue_date === date) found.add(bond);
    }
    return [...found];
  }
}
