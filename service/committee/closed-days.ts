import { iso } from '../../core/dates/day.ts';
import { Failure } from '../../core/failure.ts';
import type { Progress } from '../../core/progress.ts';
import { allOf, counted, someOf } from '../../core/words.ts';
import type { Proposal } from '../../data/committee/proposals.ts';
import { recordedLevels } from '../../data/close/closed-days.ts';
import { perRevision } from '../audit/per-revision.ts';
import type { Session } from '../session.ts';
import { perIndex } from './freeze.ts';
import { impactOn } from './impact.ts';
import { partFor } from './related.ts';

const INDICES_KEPT = 40;

type Changed = Record<'restates' | 'withdraws', string[]>;
const remembered = perRevision<Changed | null>(INDICES_KEPT);

/** The days whose levels a proposal changes in one index. Null if its runs cannot be compared. */
function changedIn(session: Session, proposal: Proposal, index: string, progress: Progress): Changed | null {
  const frozen = session.at(proposal.revision);
  return remembered(frozen, [proposal.number, proposal.terms, index], () => {
    const part = perIndex(session, proposal).find((each) => each.index === index) ?? partFor(frozen, proposal, index);
    const difference = part && impactOn(frozen, proposal, part, progress).difference;
    if (!difference || difference instanceof Failure) return null;
    const { levels } = difference;
    return {
      restates: levels.flatMap((pair) => (pair.with ? iso(pair.day) : [])),
      withdraws: levels.flatMap((pair) => (pair.with ? [] : iso(pair.day))),
    };
  });
}

/** Warns if approving a proposal changes a level of that index that the daily close has recorded. */
export function closedDayWarnings(
  session: Session,
  proposal: Proposal,
  index: string,
  progress: Progress,
  time?: string,
): string[] {
  const { effective } = proposal;
  const closed = recordedLevels(session.workspace.closedDays.of(index, time).values())
    .map(({ date }) => date)
    .filter((date) => date >= effective);
  if (closed.length === 0) return [];
  const listed = (days: string[]): string => `${counted(days.length, 'day')} already closed (${someOf(days)})`;
  const changed = changedIn(session, proposal, index, progress);
  const clauses = (['restates', 'withdraws'] as const).flatMap((verb) => {
    const days = closed.filter((date) => changed?.[verb].includes(date));
    return days.length > 0 ? `${verb} ${listed(days)}` : [];
  });
  // The proposal's runs say nothing of the days that were closed after its data ends.
  const unknown = closed.filter((date) => !changed || date > proposal.to);
  const calls = clauses.length > 0 ? 'calls' : 'may call';
  if (unknown.length > 0) clauses.push(`may restate ${listed(unknown)}`);
  return clauses.length === 0
    ? []
    : [`In ${index}, it ${allOf(clauses)}. Approving it ${calls} for a correction of the close.`];
}
