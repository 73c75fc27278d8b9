import { type Day, iso } from '../../dates/day.ts';
import { runSchedule, type ScheduledDays } from '../../dates/schedule.ts';
import { versionOn } from '../../decisions/rulebook.ts';
import type { BondIndex } from '../../definition/schema.ts';
import { Failure } from '../../failure.ts';
import type { Bond } from '../../market/bond.ts';
import { memoize } from '../../memoize.ts';
import { sum } from '../../numbers/sums.ts';
import { nothingSelected } from '../../selection/gaps.ts';
import { select, type Selection } from '../../selection/select.ts';
import { bondSelector } from '../../selection/selectors.ts';
import type { Calculation, Job } from '../calculation.ts';
import { StaleList } from '../stale.ts';
import { tradingCost } from '../trading-cost.ts';
import { Book } from './book.ts';
import { addReopenings, NewIssues } from './daily-changes.ts';
import { settleExchanges } from './exchanges.ts';
import { type Holding, type ValuedHolding, valueHolding } from './holding.ts';
import { type Close, creditIncome } from './income.ts';
import { flatPending, holdingsFor, rebalance } from './rebalance.ts';
import { type Base, type BondDay, bondPositions, type BondWorking, workOut } from './working.ts';

export interface BondCalculation extends Calculation {
  states: readonly BondDay[];
  working: (position: number, scale: number) => BondWorking;
}

const byBond = (valued: readonly ValuedHolding[]): Map<Bond, number> =>
  new Map(valued.map(({ holding, value }) => [holding.bond, value]));

/** Takes a bond index from close to close. */
class BondChain {
  readonly book: Book;
  readonly stale = new StaleList();
  readonly selections: Selection<Bond>[] = [];
  readonly states: BondDay[] = [];
  readonly levels: number[] = [];
  readonly schedule: readonly ScheduledDays[];
  readonly #definition: BondIndex;
  readonly #job: Job;
  readonly #start: Day;
  readonly #end: Day;
  readonly #selector = memoize((version: BondIndex) =>
    bondSelector(version, this.#job.pricer, this.#job.rulebook.kept),
  );
  readonly #newIssues = memoize((version: BondIndex) => new NewIssues(this.#selector(version)));
  #base: Base | undefined;

  constructor(definition: BondIndex, job: Job) {
    this.#definition = definition;
    this.#job = job;
    [this.#start, this.#end] = [job.days[0], job.days[job.days.length - 1]];
    this.book = new Book(job.pricer);
    this.schedule = runSchedule(job.rulebook.schedule, job.calendar, this.#start, this.#end);
  }

  close(previous: Day, day: Day): void {
    const { book } = this;
    const close: Close = { book, previous, day, formula: this.#definition.formula };
    const known = book.bonds();
    for (const bond of known) creditIncome(bond, close);

    const opening = this.#base && {
      day,
      base: this.#base,
      holdings: [...book.held.values()],
      cash: book.cash,
      closing: [],
    };
    const working = opening && workOut(opening, book.pricer);
    const level = working ? working.value * working.pointsPerValue : this.#definition.base.level;
    if (working) this.#listStale(day, working.holdings);
    for (const { currency, fx } of working?.cash ?? []) this.stale.rate(day, currency, fx);

    const added = this.#changeHoldings(known, close);
    if (day < this.#start) return;
    const closing = [...book.held.values()];
    if (added || close.formula === 'direct') this.#rebase(day, level, working, added);
    const base = opening?.base ?? this.#base;
    const [holdings, cash] = [opening?.holdings ?? closing, opening?.cash ?? []];
    if (base) this.states.push({ day, base, holdings, cash, closing, pending: this.#pending(day) });
    this.levels.push(level);
  }

  #pending(day: Day): Holding[] | undefined {
    const { book } = this;
    const rebalanceDay = this.selections.at(-1)?.rebalanceDay;
    if (!book.pending || rebalanceDay === undefined) return undefined;
    const dropped = flatPending(book, day, rebalanceDay, this.#job.rulebook.kept);
    return [...book.pending.values()].filter(({ bond }) => !dropped.includes(bond));
  }

  /** What happens after the level is fixed. Gives the bonds that a rebalance added, or null if there was none. */
  #changeHoldings(known: readonly Bond[], close: Close): Set<Bond> | null {
    const { book, day } = close;
    const { calendar, rulebook } = this.#job;
    settleExchanges(known, close);
    const due = this.schedule.find(({ selectionDay }) => selectionDay === day);
    if (due) this.#select(due);
    const added = this.selections.at(-1)?.rebalanceDay === day ? rebalance(book, day, rulebook.kept) : null;
    const version = versionOn(this.#definition, rulebook, day);
    if (day > this.#start && day >= (version.level.daily_changes_from ?? Infinity)) {
      addReopenings(known, due !== undefined, close);
      const inForce = this.selections.findLast(({ rebalanceDay }) => rebalanceDay <= day);
      const capping = { held: inForce?.capping, pending: this.selections.at(-1)?.capping };
      this.#newIssues(version).admit(close, calendar.step(day, 1), (side, bond) => capping[side]?.factorOf(bond) ?? 1);
    }
    return added;
  }

  #select(due: ScheduledDays): void {
    const { book } = this;
    const selector = this.#selector(versionOn(this.#definition, this.#job.rulebook, due.rebalanceDay));
    const selection = select(selector, due, new Set([...book.held.keys()].map(({ id }) => id)));
    if (selection.targets.length === 0 && due.rebalanceDay <= this.#end) throw nothingSelected(selection, 'bonds');
    this.selections.push(selection);
    book.pending = holdingsFor(selection, book.pricer);
  }

  /** Reinvests the cash: later levels are measured from this close. `before` is undefined at the start. */
  #rebase(day: Day, level: number, before: BondWorking | undefined, added: ReadonlySet<Bond> | null): void {
    const { book } = this;
    const { entry_price: entryPrice, trading_cost_bp: costInBp } = versionOn(
      this.#definition,
      this.#job.rulebook,
      day,
    ).level;
    const unchanged = before?.holdings ?? [];
    const valued = [...book.held.values()].map((holding, position) => {
      if (unchanged[position]?.holding === holding) return unchanged[position];
      // The first composition enters at the valuation price: there is no earlier one to trade out of.
      return valueHolding(holding, day, book.pricer, before && added?.has(holding.bond) ? entryPrice : undefined);
    });
    if (valued.length === 0 && (day < this.#end || !before)) throw nothingLeft(day);
    this.#listStale(day, valued);
    const cost = before && costInBp ? tradingCost(costInBp, byBond(before.holdings), before.value, byBond(valued)) : 0;
    this.#base = { day, level, value: sum(valued, ({ value }) => value) / (1 - cost), added };
    book.cash = [];
  }

  #listStale(day: Day, holdings: readonly ValuedHolding[]): void {
    let listed = '';
    for (const { holding, quote, currency, fx } of holdings) {
      this.stale.price(day, holding.bond.id, quote.date);
      if (currency !== listed) this.stale.rate(day, (listed = currency), fx);
    }
  }
}

/**
 * An index of bonds. The periodic formula measures each day from the last rebalance, and keeps cash until the next. The
 * direct formula is the same ratio, rebased at every close.
 */
export function calculateBonds(definition: BondIndex, job: Job): BondCalculation {
  const { pricer, calendar, days, progress } = job;
  const chain = new BondChain(definition, job);
  // Events between the first selection day and the start already apply to the first composition.
  const closes = [...calendar.businessDays(chain.schedule[0].selectionDay, days[0] - 1), ...days];
  for (const [position, day] of closes.entries()) {
    progress('Calculating', position, closes.length);
    chain.close(closes[position - 1] ?? day, day);
  }
  const { levels, selections, states } = chain;
  return {
    days,
    levels,
    missing: [],
    selections,
    pending: new Map([...(chain.book.pending ?? [])].map(([bond, { face }]) => [bond, face])),
    journal: chain.book.journal,
    stale: chain.stale.entries,
    states,
    working: (position, scale) => workOut(states[position], pricer, scale),
    positions: (position) => bondPositions(states[position], pricer),
  };
}

function nothingLeft(day: Day): Failure {
  return new Failure(
    'missing-data',
    `The index holds no bond after the close of ${iso(day)}: events have taken them all.`,
    'End the run on that day, or import more bonds.',
  );
}
