import { type Day, iso } from '../../dates/day.ts';
import { runSchedule } from '../../dates/schedule.ts';
import type { BondIndex } from '../../definition/schema.ts';
import { Failure } from '../../failure.ts';
import type { Bond } from '../../market/bond.ts';
import { sum } from '../../numbers/sums.ts';
import { select, type Selection } from '../../selection/select.ts';
import { bondSelector } from '../../selection/selectors.ts';
import { nothingSelected } from '../../selection/gaps.ts';
import type { Calculation, Job } from '../calculation.ts';
import { StaleList } from '../stale.ts';
import { Book } from './book.ts';
import { addReopenings, NewIssues } from './daily-changes.ts';
import { settleExchanges } from './exchanges.ts';
import { type ValuedHolding, valueHolding } from './holding.ts';
import { type Close, creditIncome } from './income.ts';
import { holdingsFor, rebalance } from './rebalance.ts';
import { type Base, type BondDay, bondPositions, type BondWorking, workOut } from './working.ts';

export interface BondCalculation extends Calculation {
  states: readonly BondDay[];
  working: (position: number, scale: number) => BondWorking;
}

/**
 * A total return index of bonds. The periodic formula measures each day from the last rebalance, and keeps cash until
 * the next. The direct formula is the same ratio, rebased at every close.
 */
export function calculateBonds(definition: BondIndex, job: Job): BondCalculation {
  const { pricer, calendar, days, progress } = job;
  const [start, end] = [days[0], days[days.length - 1]];
  const schedule = runSchedule(definition.schedule, calendar, start, end);
  const selector = bondSelector(definition, pricer);
  const dailyFrom = Math.max(definition.level.daily_changes_from ?? Infinity, start + 1);
  const newIssues = dailyFrom <= end ? new NewIssues(selector) : null;
  const book = new Book(pricer);
  const stale = new StaleList();
  const selections: Selection<Bond>[] = [];
  const states: BondDay[] = [];
  const levels: number[] = [];
  let base: Base | undefined;

  // Events between the first selection day and the start already apply to the first composition.
  const closes = [...calendar.businessDays(schedule[0].selectionDay, start - 1), ...days];
  for (const [position, day] of closes.entries()) {
    progress('Calculating', position, closes.length);
    const close: Close = { book, previous: closes[position - 1] ?? day, day, formula: definition.formula };
    const known = book.bonds();
    for (const bond of known) creditIncome(bond, close);

    const opening = base && { day, base, holdings: [...book.held.values()], cash: book.cash };
    const working = opening && workOut(opening, pricer);
    const level = working ? working.value * working.pointsPerValue : definition.base.level;
    if (working) listStale(stale, day, working.holdings);
    for (const { currency, fx } of working?.cash ?? []) stale.rate(day, currency, fx);

    settleExchanges(known, close);
    const due = schedule.find(({ selectionDay }) => selectionDay === day);
    if (due)
      selections.push(
        fixComposition(select(selector, due, new Set([...book.held.keys()].map(({ id }) => id))), book, end),
      );
    const added = selections.at(-1)?.rebalanceDay === day ? rebalance(book, day) : null;
    if (newIssues && day >= dailyFrom) {
      addReopenings(known, due !== undefined, close);
      newIssues.admit(close, calendar.step(day, 1));
    }
    if (day < start) continue;

    const closing = [...book.held.values()];
    if (added || definition.formula === 'direct') {
      // The first composition enters at the valuation price: there is no earlier one to trade out of.
      const entry = day === start ? undefined : definition.level.entry_price;
      const valued = closing.map((holding) =>
        valueHolding(holding, day, pricer, added?.has(holding.bond) ? entry : undefined),
      );
      if (valued.length === 0 && (day < end || !opening)) throw nothingLeft(day);
      listStale(stale, day, valued);
      base = { day, level, value: sum(valued, ({ value }) => value) };
      book.cash = [];
    }
    if (base) states.push({ ...(opening ?? { day, base, holdings: closing, cash: [] }), closing });
    levels.push(level);
  }

  return {
    days,
    levels,
    missing: [],
    selections,
    journal: book.journal,
    stale: stale.entries,
    states,
    working: (position, scale) => workOut(states[position], pricer, scale),
    positions: (position) => bondPositions(states[position], pricer),
  };
}

function fixComposition(selection: Selection<Bond>, book: Book, end: Day): Selection<Bond> {
  if (selection.targets.length === 0 && selection.rebalanceDay <= end) throw nothingSelected(selection, 'bonds');
  book.pending = holdingsFor(selection, book.pricer);
  return selection;
}

function listStale(stale: StaleList, day: Day, holdings: readonly ValuedHolding[]): void {
  for (const { holding, quote, currency, fx } of holdings) {
    stale.price(day, holding.bond.id, quote.date);
    stale.rate(day, currency, fx);
  }
}

function nothingLeft(day: Day): Failure {
  return new Failure(
    'missing-data',
    `The index holds no bond after the close of ${iso(day)}: events have taken them all.`,
    'End the run on that day, or import more bonds.',
  );
}
