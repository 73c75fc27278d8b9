import { type Day, iso } from '../../dates/day.ts';
import { Failure } from '../../failure.ts';
import type { Bond } from '../../market/bond.ts';
import type { SecurityEvent } from '../../market/security.ts';
import { allOf, figure } from '../../words.ts';
import type { Change } from '../calculation.ts';
import { type BondBook, type Close, faceChange } from './book.ts';
import { type Holding, valueHolding } from './holding.ts';
import { isSwap } from './income.ts';

export function isSwappedAt(event: SecurityEvent, { previous, day }: Close): boolean {
  return isSwap(event) && event.date > previous && event.date <= day;
}

/** At the close, each bond that was exchanged or funged becomes its successor, at equal value. */
export function settleExchanges(bonds: readonly Bond[], close: Close): void {
  const { book, day } = close;
  const settle = (bond: Bond, givenUp: readonly Bond[]): void => {
    const event = bond.ending;
    if (!event || !isSwappedAt(event, close) || !book.has(bond)) return;
    if (givenUp.includes(bond))
      throw new Failure(
        'bad-input',
        `The exchanges of ${allOf(givenUp.map(({ id }) => id))} on ${iso(day)} run in a circle.`,
        'Correct their new_id in the events table.',
      );
    const successor = successorOf(event, book, day);
    exchange(bond, successor, event, close);
    // The successor may itself be exchanged at this close.
    settle(successor, [...givenUp, bond]);
  };
  for (const bond of bonds) settle(bond, []);
}

function endedSuccessorWarning(successor: Bond, { type, id, date }: SecurityEvent, close: Close): string | undefined {
  const { ending } = successor;
  const ended = ending && !isSwappedAt(ending, close) ? ending.date : Infinity;
  const gone = Math.min(ended, successor.terms(close.day).maturity_date ?? Infinity);
  const removedUntil = successor.removedUntil({ selectionDay: close.day, rebalanceDay: close.day });
  if (removedUntil !== undefined)
    return `The ${type} of ${id} on ${iso(date)} leads to ${successor.id}, which the committee has removed until ${iso(removedUntil)}. It was received all the same.`;
  if (gone > close.day) return undefined;
  return `The ${type} of ${id} on ${iso(date)} leads to ${successor.id}, which ceased to be outstanding on ${iso(gone)}. It was received at its last price; check the event's new_id.`;
}

function successorOf(event: SecurityEvent, { pricer }: BondBook, day: Day): Bond {
  const successor = pricer.market.bonds().get(event.new_id ?? '');
  const what = `The ${event.type} of ${event.id} on ${iso(event.date)} leads to ${event.new_id ?? 'no new_id'}`;
  if (!successor)
    throw new Failure(
      'missing-data',
      `${what}, which is not in the bonds table.`,
      'Import its terms and prices, or correct the event.',
    );
  if (!pricer.lastQuote(successor, day))
    throw new Failure('missing-data', `${what}, which has no price by ${iso(day)}.`, 'Import its prices.');
  return successor;
}

function exchange(bond: Bond, successor: Bond, event: SecurityEvent, close: Close): void {
  const { book, day } = close;
  const { pricer } = book;
  const oneUnit = (of: Bond): Holding => ({ bond: of, capFactor: 1, entered: day, ...book.held.get(of), face: 1 });
  const ratio = valueHolding(oneUnit(bond), day, pricer).value / valueHolding(oneUnit(successor), day, pricer).value;
  const amount = pricer.amount(successor, day);
  const given: Change[] = [];
  const received: Change[] = [];
  for (const side of ['held', 'pending'] as const) {
    const old = book[side]?.get(bond);
    if (!old) continue;
    const before = book[side]?.get(successor);
    const face = (before?.face ?? 0) + old.face * ratio;
    given.push(...book.resize(side, bond, day, () => 0));
    book[side]?.put({
      bond: successor,
      face,
      capFactor: amount > 0 ? face / amount : 1,
      entered: before?.entered ?? day,
    });
    received.push(faceChange(side, successor, day, before?.face ?? 0, face));
  }
  const entry = { day, type: event.type, origin: event };
  book.journal.push(
    {
      ...entry,
      security: bond,
      note: `Becomes ${successor.id} at equal value: ${figure(ratio)} of face for each 1.`,
      changes: given,
    },
    {
      ...entry,
      security: successor,
      note: `Received for ${bond.id}.`,
      changes: received,
      warning: endedSuccessorWarning(successor, event, close),
    },
  );
}
