import { changesAt, reasonAt, selectionsOf, type Status, statusOf } from '../../core/analysis/rebalance-changes.ts';
import { iso } from '../../core/dates/day.ts';
import type { Progress } from '../../core/progress.ts';
import type { Run } from '../../core/run/run.ts';
import type { Verdict } from '../../core/selection/verdict.ts';
import { runOf } from '../runs/run-cache.ts';
import type { RunRequest } from '../runs/run-request.ts';
import type { Session } from '../session.ts';

export interface Membership {
  rebalanceDay: string;
  /** The first of the consecutive rebalances at which it was out for the same reason. */
  since: string;
  selectionDay: string;
  upcoming: boolean;
  status: Status;
  /** After the rebalance. */
  weight: number | null;
  /** The cell or bucket in which it competed, with its score and rank there. */
  group: string | null;
  score: number | null;
  rank: number | null;
  reason: string;
  verdicts: Verdict[];
}

function withoutRepeats(entries: readonly Membership[]): Membership[] {
  const kept: Membership[] = [];
  for (const entry of entries) {
    const last = kept.at(-1);
    const repeats =
      last?.status === 'out' &&
      entry.status === 'out' &&
      last.reason === entry.reason &&
      last.rank === entry.rank &&
      last.score === entry.score &&
      !entry.upcoming;
    if (repeats) kept[kept.length - 1] = { ...entry, since: last.since };
    else kept.push(entry);
  }
  return kept;
}

/** Why a security was in or out at each rebalance, the latest first. For a daily index, only where that changed. */
export function membershipIn(run: Run, id: string): Membership[] {
  const judged = selectionsOf(run).flatMap((selection) => {
    const candidate = selection.candidate(id);
    return candidate ? [{ selection, candidate }] : [];
  });
  const everyOne = run.definition.schedule.rule !== 'daily';
  const entries = judged
    .filter(
      ({ candidate }, position) =>
        everyOne || position === 0 || candidate.stepsPassed !== judged[position - 1].candidate.stepsPassed,
    )
    .map(({ selection, candidate }): Membership => {
      const changes = changesAt(run, selection);
      return {
        rebalanceDay: iso(selection.rebalanceDay),
        since: iso(selection.rebalanceDay),
        selectionDay: iso(selection.selectionDay),
        upcoming: selection === run.upcoming,
        status: statusOf(candidate.security, changes),
        weight: changes.after.get(candidate.security) ?? null,
        ...{ group: candidate.group, score: candidate.score, rank: candidate.rank },
        reason: reasonAt(candidate, changes, run, selection),
        verdicts: candidate.verdicts(),
      };
    });
  return withoutRepeats(entries).reverse();
}

export function membership(
  session: Session,
  { id, ...request }: RunRequest & { id: string },
  progress: Progress,
): Membership[] {
  return membershipIn(runOf(session, request, progress).run, id);
}
