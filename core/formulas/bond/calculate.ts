import { type Day, iso } from '../../dates/day.ts';
import { runSchedule, type ScheduledDays } from '../../dates/schedule.ts';
import { Failure } from '../../failure.ts';
import type { Bond } from '../../market/bond.ts';
import { BONDS } from '../../market/kinds.ts';
import { memoize } from '../../memoize.ts';
import { nothingSelected } from '../../selection/gaps.ts';
import { select, type Selection, selectorOf } from '../../selection/select.ts';
import type { Calculation, Carried, Job } from '../calculation.ts';
import { versionOn } from '../rulebook.ts';
import { DueDates } from './due-dates.ts';
import { BondBook, type Close, Holdings } from './book.ts';
import { type BondBreakdown, type BondDay, bondPositions, breakdownOf } from './breakdown.ts';
import { carriedBonds, carriedHoldings } from './carried.ts';
import { type BondClose, chainLevels } from './chain.ts';
import { addReopenings, NewIssues } from './daily-changes.ts';
import { dailyIndexFigures } from './daily-figures.ts';
import { settleExchanges } from './exchanges.ts';
import type { Holding } from './holding.ts';
import { creditIncome } from './income.ts';
import { flatPending, holdingsFor, rebalance } from './rebalance.ts';
import type { BondIndex } from './schema.ts';

export interface BondCalculation extends Calculation {
  states: readonly BondDay[];
  breakdown: (position: number, scale: number) => BondBreakdown;
}

/** Updates a bond index's holdings from close to close. They never depend on levels, which are calculated later. */
class Bookkeeper {
  readonly book: BondBook;
  readonly selections: Selection<Bond>[] = [];
  readonly closes: BondClose[] = [];
  readonly schedule: readonly ScheduledDays[];
  readonly #definition: BondIndex;
  readonly #job: Job;
  readonly #start: Day;
  readonly #end: Day;
  readonly #selector = memoize((version: BondIndex) =>
    selectorOf(BONDS, version, this.#job.pricer, this.#job.rulebook.kept),
  );
  readonly #newIssues = memoize((version: BondIndex) => new NewIssues(this.#selector(version)));
  readonly #dueDates = new DueDates();

  constructor(definition: BondIndex, job: Job) {
    this.#definition = definition;
    this.#job = job;
    [this.#start, this.#end] = [job.days[0], job.days[job.days.length - 1]];
    this.book = new BondBook(job.pricer);
    this.schedule = runSchedule(job.rulebook.schedule, job.calendar, this.#start, this.#end);
  }

  /** Takes the place of the first close, and of those before it. */
  resume(carried: Carried): void {
    const { book } = this;
    const selector = this.#selector(versionOn(this.#definition, this.#job.rulebook, this.#start));
    this.selections.push(select(selector, this.schedule[0], new Set(carried.members)));
    book.held = new Holdings(carriedHoldings(carried, book.pricer.market));
    const holdings = book.held.list;
    this.closes.push({ day: this.#start, holdings, cash: [], closing: holdings, added: null, rebases: true });
  }

  close(previous: Day, day: Day): void {
    const { book } = this;
    const close: Close = { book, previous, day, formula: this.#definition.formula };
    const dueBonds = this.#dueDates.due(book, day);
    for (const bond of dueBonds) creditIncome(bond, close);
    const [holdings, cash] = [book.held.list, book.cash];
    const added = this.#changeHoldings(dueBonds, close);
    if (day < this.#start) return;
    const closing = book.held.list;
    const isFirst = this.closes.length === 0;
    const rebases = added !== null || close.formula === 'direct';
    if (rebases) {
      if (closing.length === 0 && (day < this.#end || isFirst)) throw nothingLeft(day);
      book.cash = [];
    }
    const opening = isFirst ? { holdings: closing, cash: [] } : { holdings, cash };
    this.closes.push({ day, ...opening, closing, pending: this.#pending(day), added, rebases });
  }

  #pending(day: Day): readonly Holding[] | undefined {
    const { book } = this;
    const rebalanceDay = this.selections.at(-1)?.rebalanceDay;
    if (!book.pending || rebalanceDay === undefined) return undefined;
    const dropped = flatPending(book, day, rebalanceDay, this.#job.rulebook.kept);
    const { list } = book.pending;
    return dropped.length === 0 ? list : list.filter(({ bond }) => !dropped.includes(bond));
  }

  /** Applies the changes made after the level is fixed. Returns the bonds added, or null if there was no rebalance. */
  #changeHoldings(dueBonds: readonly Bond[], close: Close): Set<Bond> | null {
    const { book, day } = close;
    const { calendar, rulebook } = this.#job;
    settleExchanges(dueBonds, close);
    const due = this.schedule.find(({ selectionDay }) => selectionDay === day);
    if (due) this.#select(due);
    const added = this.selections.at(-1)?.rebalanceDay === day ? rebalance(book, day, rulebook.kept) : null;
    const version = versionOn(this.#definition, rulebook, day);
    if (day > this.#start && day >= (version.level.daily_changes_from ?? Infinity)) {
      addReopenings(dueBonds, due !== undefined, close);
      const inForce = this.selections.findLast(({ rebalanceDay }) => rebalanceDay <= day);
      const capping = { held: inForce?.capping, pending: this.selections.at(-1)?.capping };
      this.#newIssues(version).admit(close, calendar.step(day, 1), (side, bond) => capping[side]?.factorOf(bond) ?? 1);
    }
    return added;
  }

  #select(due: ScheduledDays): void {
    const { book } = this;
    const selector = this.#selector(versionOn(this.#definition, this.#job.rulebook, due.rebalanceDay));
    const selection = select(selector, due, new Set(book.held.list.map(({ bond }) => bond.id)));
    if (selection.targets.length === 0 && due.rebalanceDay <= this.#end) throw nothingSelected(selection, BONDS);
    this.selections.push(selection);
    book.pending = holdingsFor(selection, book.pricer);
  }
}

/**
 * An index of bonds. The periodic formula measures each day from the last rebalance, and keeps cash until the next. The
 * direct formula is the same ratio, rebased at every close.
 */
export function calculateBonds(definition: BondIndex, job: Job): BondCalculation {
  const { pricer, calendar, days, progress, carried } = job;
  const keeper = new Bookkeeper(definition, job);
  // Events between the first selection day and the start already apply to the first composition.
  const closes = carried ? days : [...calendar.businessDays(keeper.schedule[0].selectionDay, days[0] - 1), ...days];
  for (const [position, day] of closes.entries()) {
    // The second half of the work is the levels.
    progress('Calculating', position, 2 * closes.length);
    if (carried && position === 0) keeper.resume(carried);
    else keeper.close(closes[position - 1] ?? day, day);
  }
  const { book, selections } = keeper;
  const { levels, states, stale } = chainLevels(definition, job, keeper.closes);
  return {
    days,
    levels,
    missing: [],
    selections,
    pending: new Map(book.pending?.list.map(({ bond, face }) => [bond, face])),
    journal: book.journal,
    stale,
    states,
    carriedFrom: (rebalance) => carriedBonds(rebalance, states[days.indexOf(rebalance.rebalanceDay)]),
    figuresOn: (wanted, report) => {
      const isWanted = new Set(wanted);
      return dailyIndexFigures(
        states.filter(({ day }) => isWanted.has(day)),
        pricer,
        report,
      );
    },
    breakdown: (position, scale) => breakdownOf(states[position], pricer, scale),
    positions: (position) => bondPositions(states[position], pricer),
  };
}

function nothingLeft(day: Day): Failure {
  return new Failure(
    'missing-data',
    `The index holds no bond after the close of ${iso(day)}: events have removed all of its holdings.`,
    'End the run on that day, or import more bonds.',
  );
}
