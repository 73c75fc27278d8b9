import { type Day, iso } from '../../dates/day.ts';
import { Failure } from '../../failure.ts';
import type { Bond } from '../../market/bond.ts';
import type { SecurityEvent } from '../../market/security.ts';
import { figure } from '../../words.ts';
import type { Change } from '../calculation.ts';
import { type Book, faceChange } from './book.ts';
import { type Holding, valueHolding } from './holding.ts';
import { type Close, isSwap } from './income.ts';

/** At the close, each bond that was exchanged or funged becomes its successor, at equal value. Gives the successors. */
export function settleExchanges(bonds: readonly Bond[], { book, previous, day }: Close): Set<Bond> {
  const successors = new Set<Bond>();
  const due = (event: SecurityEvent | undefined): event is SecurityEvent =>
    event !== undefined && isSwap(event) && event.date > previous && event.date <= day;
  const queue = bonds.filter(({ ending }) => due(ending));
  // A successor may itself be exchanged on the same day, and then joins the queue.
  for (const bond of queue) {
    const event = bond.ending;
    if (!due(event) || !(book.held.has(bond) || book.pending?.has(bond))) continue;
    const successor = successorOf(event, book, day);
    exchange(bond, successor, event, book, day);
    if (!successors.has(successor) && due(successor.ending)) queue.push(successor);
    successors.add(successor);
  }
  return successors;
}

function successorOf(event: SecurityEvent, { pricer }: Book, day: Day): Bond {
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

function exchange(bond: Bond, successor: Bond, event: SecurityEvent, book: Book, day: Day): void {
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
    book[side]?.set(successor, {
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
    { ...entry, security: successor, note: `Received for ${bond.id}.`, changes: received },
  );
}
