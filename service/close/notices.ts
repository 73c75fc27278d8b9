import { fromIso } from '../../core/dates/day.ts';
import type { Progress } from '../../core/progress.ts';
import { firstWholeDay } from '../../core/run/checkpoint.ts';
import type { Proposal } from '../../data/committee/proposals.ts';
import { overtakenFor } from '../audit/overtaken.ts';
import { perRevision } from '../audit/per-revision.ts';
import { approvedFor } from '../runs/decisions.ts';
import { type Overtaken, overtakenIn, overtakenInWords } from '../runs/overtaken.ts';
import type { Session } from '../session.ts';
import { continuedOf } from '../audit/checkpoints/continued.ts';

const INDICES_KEPT = 100;

export function approvedRebalances(session: Session, index: string): Proposal[] {
  return approvedFor(session, index).filter(({ terms }) => terms.kind === 'rebalance');
}

/** A checkpoint answers for the notices before it, and the run from it for the later ones. */
function overtaken(session: Session, index: string, progress: Progress): Overtaken[] {
  const approved = approvedRebalances(session, index);
  if (approved.length === 0) return [];
  const continued = continuedOf(session, index, Infinity, progress);
  const isSettled = ({ number }: Proposal): boolean => continued?.checkpoint.settled.includes(number) ?? false;
  const isShown = ({ to, effective }: Proposal): boolean =>
    continued !== null && Math.min(fromIso(to), fromIso(effective) - 1) >= firstWholeDay(continued.run);
  return continued && approved.every((each) => isSettled(each) || isShown(each))
    ? overtakenIn(session, continued.run).filter(({ proposal }) => !isSettled(proposal))
    : overtakenFor(session, index, progress);
}

const remembered = perRevision<Overtaken[]>(INDICES_KEPT);

/** The approved rebalances of an index that the latest data has overtaken, and that need an amended notice. */
export function noticesDue(latest: Session, index: string, progress: Progress): Overtaken[] {
  const session = latest.at(latest.workspace.revision || undefined);
  return remembered(session, [index], () =>
    overtaken(session, index, progress).filter(({ needsNotice }) => needsNotice),
  );
}

export interface NoticeToAmend {
  proposal: number;
  index: string;
  text: string;
}

/** Each proposal once, although a hedged index shares it with its underlying. */
export function noticesToAmend(session: Session, indices: readonly string[], progress: Progress): NoticeToAmend[] {
  const due = indices.flatMap((index) => noticesDue(session, index, progress));
  return [...new Map(due.map((each) => [each.proposal.number, each])).values()].map((each) => ({
    proposal: each.proposal.number,
    index: each.proposal.index,
    text: overtakenInWords(each),
  }));
}
