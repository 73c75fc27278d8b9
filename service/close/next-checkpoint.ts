import { type Day, iso } from '../../core/dates/day.ts';
import { Failure, orFailure } from '../../core/failure.ts';
import type { Progress } from '../../core/progress.ts';
import { checkpointOf } from '../../core/run/checkpoint.ts';
import type { StoredCheckpoint } from '../../data/close/checkpoints.ts';
import type { Session } from '../session.ts';
import { checkpointToStore, continuedOf } from '../audit/checkpoints/continued.ts';
import { changedDays, historyOf, outlineOf } from './history.ts';
import { approvedRebalances, noticesDue } from './notices.ts';

/** The checkpoint from which to show `day` and close those after it. Null if it is stored already, or a correction is due. */
export function nextCheckpoint(session: Session, index: string, day: Day, progress: Progress): StoredCheckpoint | null {
  if (outlineOf(session, index, day, progress) instanceof Failure) return null;
  if (changedDays(session, index, progress).length > 0) return null;
  const continued = continuedOf(session, index, day, progress);
  const run = continued?.run ?? historyOf(session, index, progress);
  if (run instanceof Failure) return null;
  const market = continued?.market ?? session.market();
  const checkpoint = orFailure(() => checkpointOf(run, market, day, continued?.checkpoint));
  if (!checkpoint || checkpoint instanceof Failure) return null;
  const due = noticesDue(session, index, progress).map(({ proposal }) => proposal.number);
  const date = iso(checkpoint.day);
  const settled = approvedRebalances(session, index)
    .filter(({ number, effective, to }) => effective <= date && to <= date && !due.includes(number))
    .map(({ number }) => number);
  return checkpointToStore(session, index, { ...checkpoint, settled });
}
