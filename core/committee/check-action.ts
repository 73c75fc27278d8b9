import type { Calendar } from '../dates/calendar.ts';
import { addYears, type Day, iso } from '../dates/day.ts';
import { lastRebalance, nextRebalance } from '../dates/schedule.ts';
import { valueOf } from '../fields/field.ts';
import { FIELDS } from '../fields/registry.ts';
import { partsOf } from '../formulas/composite/schema.ts';
import { type Definition, formulaOf } from '../formulas/registry.ts';
import type { Market } from '../market/market.ts';
import type { Security } from '../market/security.ts';
import { lowest } from '../order.ts';
import { decidedMarket, withCurrentIds } from '../run/decisions/decided-market.ts';
import { type Action, type Decision, decisionsTo, UNDECIDED } from '../run/decisions/decision.ts';
import { removalOn, removalsIn } from '../run/decisions/removals.ts';
import { rulebookOf } from '../run/decisions/rulebook.ts';
import { oneOf } from '../words.ts';
import { refusal } from './refusal.ts';

/** The current state of an index, against which a proposal is checked. */
export interface IndexState {
  definition: Definition;
  market: Market;
  calendar: Calendar;
  decisions: readonly Decision[];
  /** The first and last day for which the index can be calculated. */
  from: Day;
  to: Day;
}

type ActionTo<Kind> = Extract<Action, { action: Kind }>;

export function requireDateInRange(day: Day, { definition: { id }, decisions, from, to }: IndexState): void {
  const ending = decisionsTo('end', decisions).find(({ date }) => date < day);
  if (ending) throw refusal(`${id} ends on ${iso(ending.date)}, by ${ending.name}.`, 'Choose a day up to that one.');
  if (day <= from)
    throw refusal(
      `${iso(day)} is not after ${iso(from)}, the first day that ${id} has data for.`,
      'Choose a later day.',
    );
  if (day > addYears(to, 1))
    throw refusal(
      `${iso(day)} is more than a year after ${iso(to)}, the last day that ${id} has data for.`,
      'Check the year, or import later data.',
    );
}

export function requireBusinessDay(day: Day, state: IndexState): void {
  const { calendar, definition } = state;
  requireDateInRange(day, state);
  if (!calendar.isOpen(day))
    throw refusal(
      `${iso(day)} is not a business day of ${definition.id}.`,
      `Choose one, such as ${iso(calendar.step(day, 1))}.`,
    );
}

export function securityOf(id: string, { definition, market }: Pick<IndexState, 'definition' | 'market'>): Security {
  if (partsOf(definition).length > 0)
    throw refusal(
      `${definition.id} holds indices, and no securities of its own.`,
      'Propose the action for the part that holds the security, or change the parts by a rule change.',
    );
  const { holds } = formulaOf(definition);
  const security = holds.all(market).get(market.currentId(id));
  if (security) return security;
  throw refusal(
    `There is no ${holds.name} ${id} in the workspace.`,
    `Give an id from the ${holds.termsTable} table, as it is written there.`,
  );
}

function requireAlive(id: string, day: Day, state: IndexState): void {
  const { definition, market, calendar, decisions } = state;
  const decided = decidedMarket(market, decisions, rulebookOf(definition, calendar, decisions).kept);
  const security = securityOf(id, { definition, market: decided });
  const { ending } = security;
  const issued = valueOf(FIELDS.issue_date, security, day) ?? -Infinity;
  const matures = valueOf(FIELDS.maturity, security, day) ?? Infinity;
  const named = `${security.name(day)} (${id})`;
  if (ending && ending.date < day)
    throw refusal(
      `${named} left by ${ending.type} on ${iso(ending.date)}.`,
      `Choose a day up to that one${ending.type === 'removal' ? ', or reinstate it first' : ''}.`,
    );
  if (matures < day) throw refusal(`${named} matured on ${iso(matures)}.`, 'Choose a day up to that one.');
  if (issued > day) throw refusal(`${named} is not issued until ${iso(issued)}.`, 'Choose that day or a later one.');
}

function checkRemoval({ date, until, price }: ActionTo<'remove'>, { definition }: IndexState): void {
  if (until !== undefined && until < date)
    throw refusal(`The removal would end on ${iso(until)}, before it begins on ${iso(date)}.`, 'Correct the dates.');
  if (price === null) return;
  if (!formulaOf(definition).portfolio?.removesForCash)
    throw refusal(
      `${definition.id} does not remove securities for cash, so a removal cannot have a price.`,
      'Leave the price out. To replace the last one, set a price as well.',
    );
  if (price < 0) throw refusal(`A bond cannot leave at ${price}.`, 'Give a price of 0 or more, for 100 of face.');
}

function checkReinstatement(action: ActionTo<'reinstate'>, state: IndexState): void {
  const { id, date } = action;
  const { definition, decisions } = state;
  const security = securityOf(id, state);
  if (!removalOn(decisions, security.id, date)) {
    const later = removalsIn(decisions).find((each) => each.id === security.id && each.date > date);
    throw refusal(
      `No decision keeps ${security.name(date)} (${id}) out of ${definition.id} on ${iso(date)}, so it cannot be reinstated.`,
      later
        ? `To annul its removal by ${later.name}, reinstate it on ${iso(later.date)}.`
        : 'To select a security that the rules leave out, keep it.',
    );
  }
  requireAlive(security.id, date, {
    ...state,
    decisions: [...decisions, { ...action, id: security.id, name: '', source: UNDECIDED }],
  });
}

function checkKeeping({ id, date }: ActionTo<'keep'>, state: IndexState): void {
  const { definition, calendar, decisions } = state;
  const security = securityOf(id, state);
  const due = nextRebalance(rulebookOf(definition, calendar, decisions).schedule, calendar, date - 1)?.rebalanceDay;
  const removal = due === undefined ? undefined : removalOn(decisions, security.id, due);
  if (removal && due !== undefined)
    throw refusal(
      `${security.name(date)} (${id}) cannot be kept for the rebalance of ${iso(due)}: ${removal.name} removes it from ${iso(removal.date)}.`,
      'Reinstate it first, in this proposal or another.',
    );
}

function termsOf(action: Action | Decision): string {
  const terms = Object.entries(action).filter(
    ([key, value]) => !['name', 'source'].includes(key) && value !== undefined,
  );
  return JSON.stringify(terms.sort(lowest(([key]) => key)));
}

/** The standing decision that an action repeats. One with other figures replaces it instead. */
function repeated(action: Action, decisions: readonly Decision[]): Decision | undefined {
  if (action.action === 'set-price' || action.action === 'reinstate') return undefined;
  const standing = action.action === 'remove' ? removalsIn(decisions) : decisionsTo(action.action, decisions);
  const isRival = (each: Decision): boolean =>
    each.date === action.date && (!('id' in action) || ('id' in each && each.id === action.id));
  const last = standing.findLast(isRival);
  return last && termsOf(last) === termsOf(action) ? last : undefined;
}

function checkPrice({ date, until, price }: ActionTo<'set-price'>, state: IndexState): void {
  if (price <= 0)
    throw refusal(
      `A price of ${price} cannot be set.`,
      'Give one above 0. A security that is worth nothing should be removed.',
    );
  if (until < date)
    throw refusal(`The price would end on ${iso(until)}, before it begins on ${iso(date)}.`, 'Correct the dates.');
  requireBusinessDay(until, state);
}

function checkEvent(event: ActionTo<'apply-event'>, state: IndexState): void {
  const { name: kind, eventTypes: fitting } = formulaOf(state.definition).holds;
  if (!fitting.includes(event.type))
    throw refusal(`A ${kind} has no event "${event.type}".`, `Choose ${oneOf(fitting)}.`);
  // A stock may be bought by a company that the workspace does not know.
  if (event.new_id !== null && event.type !== 'merger') securityOf(event.new_id, state);
}

function checkPostponement({ date, to }: ActionTo<'postpone'>, state: IndexState): void {
  const { definition, calendar, decisions } = state;
  const { schedule } = rulebookOf(definition, calendar, decisions);
  if (schedule.rule === 'daily')
    throw refusal(
      `${definition.id} is selected every day, so it has no rebalance to postpone.`,
      'Mark the day as disrupted instead.',
    );
  const next = nextRebalance(schedule, calendar, date);
  if (lastRebalance(schedule, calendar, date)?.rebalanceDay !== date)
    throw refusal(
      `${definition.id} has no rebalance on ${iso(date)}.`,
      `Give a rebalance day${next ? `, such as ${iso(next.rebalanceDay)}` : ''}.`,
    );
  if (to <= date)
    throw refusal(
      `${iso(to)} is not after the rebalance of ${iso(date)}.`,
      'A rebalance can only move to a later day.',
    );
  requireBusinessDay(to, state);
  if (next && to >= next.selectionDay)
    throw refusal(
      `${iso(to)} is not before the next selection day, ${iso(next.selectionDay)}.`,
      'Choose a day before it.',
    );
}

/** Throws if the action cannot be carried out, or repeats an existing decision. */
export function checkAction(action: Action, given: IndexState): void {
  const decisions = withCurrentIds(given.decisions, given.market);
  const state = { ...given, decisions };
  requireBusinessDay(action.date, state);
  if (action.action === 'reinstate') checkReinstatement(action, state);
  else if ('id' in action) requireAlive(action.id, action.date, state);
  const same = repeated(action, decisions);
  if (same) throw refusal(`"${action.action}" on ${iso(action.date)} is already in ${same.name}.`, 'Leave it out.');
  if (action.action === 'keep') checkKeeping(action, state);
  if (action.action === 'remove') checkRemoval(action, state);
  if (action.action === 'set-price') checkPrice(action, state);
  if (action.action === 'apply-event') checkEvent(action, state);
  if (action.action === 'postpone') checkPostponement(action, state);
}
