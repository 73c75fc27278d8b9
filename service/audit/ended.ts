import { type Day, iso } from '../../core/dates/day.ts';
import { allPartsOf } from '../../core/formulas/composite/schema.ts';
import type { Definition } from '../../core/formulas/registry.ts';
import { decisionsTo } from '../../core/run/decisions/decision.ts';
import { decisionsFor } from '../runs/decisions.ts';
import type { Session } from '../session.ts';

/** The day on which the committee has ended an index or one of its parts, if that is before the ISO day `first`. */
export function endedBefore(session: Session, definition: Definition, first: string): Day | undefined {
  const parts = allPartsOf(definition).flatMap(({ id, rules }) => (rules?.isDecided ? id : []));
  const ends = [definition.id, ...parts].flatMap((id) => decisionsTo('end', decisionsFor(session, id)));
  const earlier = ends.map(({ date }) => date).filter((date) => iso(date) < first);
  return earlier.length > 0 ? Math.min(...earlier) : undefined;
}
