import type { Progress } from '../../core/progress.ts';
import type { Session } from '../session.ts';
import { rememberedFamily, rememberFamily } from '../workspaces/remembered-list.ts';
import { familySummaries, type IndexSummary, type SummariesRequest } from './summaries.ts';

/** A family's figures on the latest revision, which are calculated once. */
export function rememberedSummaries(session: Session, request: SummariesRequest, progress: Progress): IndexSummary[] {
  const { workspace } = session;
  const { revision } = workspace;
  const remembered = rememberedFamily(workspace, request);
  if (remembered?.revision === revision) return remembered.summaries;
  const summaries = familySummaries(session, request, progress);
  // After a write in the meantime, some of the figures may be of either revision.
  if (workspace.revision === revision) rememberFamily(workspace, { ...request, revision, summaries });
  return summaries;
}
