import { Failure, orFailure } from '../../core/failure.ts';
import type { Progress } from '../../core/progress.ts';
import { approvedFor } from '../runs/decisions.ts';
import { type Overtaken, overtakenIn } from '../runs/overtaken.ts';
import { runOf } from '../runs/run-cache.ts';
import type { Session } from '../session.ts';
import { perRevision } from './per-revision.ts';

const INDICES_KEPT = 20;
const remembered = perRevision<Overtaken[]>(INDICES_KEPT);

/** The approved rebalances of an index that the latest data has overtaken. Empty while it cannot be calculated. */
export function overtakenFor(latest: Session, index: string, progress: Progress): Overtaken[] {
  const session = latest.at(latest.workspace.revision || undefined);
  if (!approvedFor(session, index).some(({ terms }) => terms.kind === 'rebalance')) return [];
  return remembered(session, [index], () => {
    const run = orFailure(() => runOf(session, { index }, progress).run);
    return run instanceof Failure ? [] : overtakenIn(session, run);
  });
}
