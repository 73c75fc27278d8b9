import type { Day } from '../../dates/day.ts';
import type { Decision } from './decision.ts';

export type Removal = Extract<Decision, { action: 'remove' }>;

export function keepsOutOn({ date, until = Infinity }: Pick<Removal, 'date' | 'until'>, day: Day): boolean {
  return date <= day && day <= until;
}

/** The removals that stand. One that is decided again for the same day is replaced, and a reinstatement cuts one short. */
export function removalsIn(decisions: readonly Decision[]): Removal[] {
  return decisions.reduce<Removal[]>((removals, decision) => {
    if (decision.action !== 'remove' && decision.action !== 'reinstate') return removals;
    const { id, date } = decision;
    const others = removals.filter((each) => each.id !== id || each.date !== date);
    if (decision.action === 'remove') return [...others, decision];
    return others.map((each) => (each.id === id && keepsOutOn(each, date) ? { ...each, until: date - 1 } : each));
  }, []);
}

/** The removal, if any, that keeps a security out on that day. */
export function removalOn(decisions: readonly Decision[], id: string, day: Day): Removal | undefined {
  return removalsIn(decisions).find((each) => each.id === id && keepsOutOn(each, day));
}
