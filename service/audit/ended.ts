import { iso } from '../../core/dates/day.ts';
import { allPartsOf } from '../../core/formulas/composite/schema.ts';
import type { Definition } from '../../core/formulas/registry.ts';
import { decisionsTo } from '../../core/run/decisions/decision.ts';
import { decisionsFor } from '../runs/decisions.ts';
import type { Session } from '../session.ts';

/** Whether the committee has ended an index, or one of its parts, before the ISO day `first`. */
export function hasEndedBefore(session: Session, definition: Definition, first: string): boolean {
  const parts = allPartsOf(definition).flatMap(({ id, rules }) => (rules?.isDecided ? id : []));
  const ends = [definition.id, ...parts].flatMap((id) => decisionsTo('end', decisionsFor(session, id)));
  return ends.some(({ date }) => iso(date) < first);
}
