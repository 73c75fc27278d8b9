import { iso } from '../../dates/day.ts';
import { valueOf } from '../../fields/field.ts';
import { FIELDS } from '../../fields/registry.ts';
import type { JournalType } from '../../formulas/calculation.ts';
import type { Security } from '../../market/security.ts';
import { lowest } from '../../order.ts';
import type { Cause } from '../../rules/cause.ts';
import type { Candidate } from '../../selection/verdict.ts';
import { comingExit } from '../coming-exit.ts';
import { reasonAt } from '../rebalance-changes.ts';
import type { CausedTrade, Step } from './step.ts';

type Why = Pick<CausedTrade, 'cause' | 'reason'>;
type Move = CausedTrade & { security: Security };

const decisive = (candidate: Candidate): Cause => candidate.verdicts().at(-1)?.cause ?? 'screens';
const followedBy = (first: string, second: string): string => `${first.replace(/\.$/, '')}. ${second}`;

/** The cause of each event that takes a security out, or repays some of it. */
export const CAUSES_OF_EXITS: Partial<Record<JournalType, Cause>> = {
  maturity: 'redemptions',
  redemption: 'redemptions',
  'partial-redemption': 'redemptions',
  tender: 'redemptions',
  removal: 'committee',
  'distressed-exchange': 'defaults',
  conversion: 'events',
};

function verdictOf(security: Security, { now, changes, run, selection }: Step): string {
  const candidate = now.get(security);
  return candidate ? reasonAt(candidate, changes, run, selection) : 'No longer a candidate';
}

/** A security that wins or loses its place just as it moves to another group does so for the cause of that move. */
function unlessRegrouped(cause: Cause, security: Security, step: Step): Cause {
  const { now, then, last, selection, sleeveOf } = step;
  if (cause !== 'scores' || !then.has(security) || now.get(security)?.group === then.get(security)?.group) return cause;
  return sleeveOf(security).selection.whyRegrouped?.(security, last.selectionDay, selection.selectionDay) ?? cause;
}

/** The rules alone decided it if those of the last rebalance would have decided otherwise. */
function byNewRules(security: Security, step: Step): Why | null {
  const { byOldRules, now } = step;
  const selected = now.get(security)?.selected ?? false;
  if (!byOldRules || byOldRules.has(security) === selected) return null;
  const otherwise = `The rules of the last rebalance would have ${selected ? 'left it out' : 'kept it'}`;
  return { cause: 'rule-changes', reason: () => followedBy(verdictOf(security, step), otherwise) };
}

/** A security joins because of whatever no longer keeps it out. */
function whyJoins(security: Security, step: Step): Why {
  const { run, selection, last, now, then } = step;
  const verdict = (): string => verdictOf(security, step);
  const issued = valueOf(FIELDS.issue_date, security, selection.selectionDay) ?? -Infinity;
  if (!now.get(security)?.selected) {
    const isNewIssue = run.journal.some((entry) => entry.security === security && entry.type === 'new-issue');
    return { cause: isNewIssue ? 'new-issues' : 'events', reason: verdict };
  }
  if (run.rulebook.kept.some(({ id, rebalanceDay }) => id === security.id && rebalanceDay === selection.rebalanceDay))
    return { cause: 'committee', reason: verdict };
  const ruled = byNewRules(security, step);
  if (ruled) return ruled;
  if (issued > last.selectionDay)
    return { cause: 'new-issues', reason: () => followedBy(`Issued on ${iso(issued)}`, verdict()) };
  const earlier = then.get(security);
  if (!earlier) return { cause: 'screens', reason: verdict };
  if (
    earlier.selected &&
    security.events.between(last.selectionDay, step.selection.selectionDay).some(({ type }) => type === 'removal')
  )
    return { cause: 'committee', reason: () => followedBy('Back after its removal by the committee', verdict()) };
  if (earlier.selected) return { cause: security.isFlat(last.rebalanceDay) ? 'defaults' : 'events', reason: verdict };
  const leftOut = (): string => `Left out on ${iso(last.selectionDay)}: ${earlier.verdicts().at(-1)?.seen ?? ''}`;
  const cause = unlessRegrouped(decisive(earlier), security, step);
  return { cause, reason: () => followedBy(verdict(), leftOut()) };
}

function whyLeaves(security: Security, step: Step): Why {
  const { run, selection, last, lastWeights, now, changes } = step;
  const reason = (): string => verdictOf(security, step);
  const candidate = now.get(security);
  if (!candidate || candidate.selected) {
    // It was chosen, and something has overtaken the choice since.
    const { rebalanceDay } = selection;
    const exit = comingExit(security, { run, knownOn: changes.day, rebalanceDay }) ?? security.ending;
    if (exit && exit.date <= rebalanceDay) return { cause: CAUSES_OF_EXITS[exit.type] ?? 'events', reason };
    return { cause: security.isFlat(changes.day) ? 'defaults' : 'screens', reason };
  }
  const ruled = byNewRules(security, step);
  if (ruled) return ruled;
  const arrival = lastWeights.has(security)
    ? undefined
    : run.journal.find(({ day, security: concerned }) => concerned === security && day > last.rebalanceDay);
  // It was never chosen, but came by a spin-off, a merger or an exchange.
  if (arrival && arrival.type !== 'new-issue')
    return {
      cause: 'events',
      reason: () =>
        followedBy(`Came in by ${arrival.type.replace(/(?<!spin)-/, ' ')} on ${iso(arrival.day)}`, reason()),
    };
  return { cause: unlessRegrouped(decisive(candidate), security, step), reason };
}

/** A security that stays in the index, but moves to another group, leaves a place in one and takes a place in the other. */
function regrouped(step: Step): Move[] {
  const { before, after } = step.changes;
  return [...after.keys()].flatMap((security) => {
    const cause = before.has(security) ? unlessRegrouped('scores', security, step) : 'scores';
    return cause === 'scores'
      ? []
      : [1, -1].map((change) => ({ security, cause, change, isCash: false, reason: () => '' }));
  });
}

/**
 * Where securities compete for a group's places, one that joins for a cause of its own pushes another out, and one that
 * leaves lets another in. That other security takes its cause, so that `scores` is left for a change of ranking alone.
 */
function withReplacements(moves: readonly Move[], step: Step): Move[] {
  const { now, then, selection } = step;
  const rankOf = ({ security }: Move): number => now.get(security)?.rank ?? Infinity;
  const placeOf = ({ security, change }: Move): string | null => {
    // A leaver frees a place in the group that it was in.
    const candidate = change > 0 ? now.get(security) : (then.get(security) ?? now.get(security));
    return candidate ? JSON.stringify([candidate.sleeve, candidate.group]) : null;
  };
  const replaced = new Map<Move, Move>();
  for (const group of Map.groupBy([...moves, ...regrouped(step)], placeOf).values()) {
    for (const side of [1, -1]) {
      // Those nearest to the cut-off are the ones whose fate was turned: the worst joiner, or the best leaver.
      const turned = group
        .filter(({ cause, change }) => cause === 'scores' && Math.sign(change) === side)
        .sort(lowest((move) => -side * rankOf(move)));
      const turning = group.filter(({ cause, change }) => cause !== 'scores' && Math.sign(change) === -side);
      for (const [at, other] of turning.slice(0, turned.length).entries()) {
        const move = turned[at];
        const words = `It ${side > 0 ? 'takes the place of' : 'gives way to'} ${other.security.nameAndId(selection.selectionDay)}`;
        replaced.set(move, { ...move, cause: other.cause, reason: () => followedBy(words, move.reason()) });
      }
    }
  }
  return moves.map((move) => replaced.get(move) ?? move);
}

export function joinersAndLeavers(step: Step): CausedTrade[] {
  const { added, deleted, before, after } = step.changes;
  const move = (security: Security, why: Why): Move => ({
    ...{ security, isCash: false, ...why },
    change: (after.get(security) ?? 0) - (before.get(security) ?? 0),
  });
  return withReplacements(
    [
      ...added.map((each) => move(each, whyJoins(each, step))),
      ...deleted.map((each) => move(each, whyLeaves(each, step))),
    ],
    step,
  );
}
