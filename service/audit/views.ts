import { Failure } from '../../core/failure.ts';
import type { Progress } from '../../core/progress.ts';
import type { LogEntry } from '../../data/audit/chain.ts';
import type { Basis, OfficialLevel, OfficialRun } from '../../data/audit/official-runs.ts';
import { reportFile } from '../reports/report-file.ts';
import type { Report, ReportFormat } from '../reports/report.ts';
import type { Session } from '../session.ts';
import { correctionNotice } from './correction-notice.ts';
import { correctionOf, needsCorrection } from './corrections.ts';
import { basisOf, frozenDefinition } from './rerun.ts';

export interface OfficialSummary extends Omit<OfficialRun, 'definition'> {
  basis: Basis;
  /** A `replaced` run was superseded by one with the same levels; a `corrected` run, by one with different levels. */
  status: 'stands' | 'needs correction' | 'corrected' | 'replaced';
}

export interface OfficialView extends OfficialSummary {
  name: string;
  decimals: number;
  definition: string;
  levels: OfficialLevel[];
  /** The notice recorded with the correction, or one on the latest revision if the correction is still due. */
  notice: Report | null;
}

function noticeFor(session: Session, run: OfficialRun, progress: Progress): Report | null {
  if (run.replacedBy !== null) return session.workspace.officialRuns.notice(run.replacedBy) as Report | null;
  const correction = correctionOf(session, run, progress);
  return correction && correctionNotice(session, run, correction, null);
}

function statusOf({ replacedBy }: OfficialRun, differs: boolean): OfficialSummary['status'] {
  if (replacedBy === null) return differs ? 'needs correction' : 'stands';
  return differs ? 'corrected' : 'replaced';
}

/** Oldest first. */
export function listOfficialRuns(session: Session, _input: undefined, progress: Progress): OfficialSummary[] {
  return session.workspace.officialRuns.all().map((run) => ({
    ...run,
    definition: undefined,
    basis: basisOf(session, run),
    status: statusOf(
      run,
      run.replacedBy === null ? needsCorrection(session, run, progress) : noticeFor(session, run, progress) !== null,
    ),
  }));
}

export function officialView(session: Session, number: number, progress: Progress): OfficialView {
  const { officialRuns } = session.workspace;
  const run = officialRuns.numbered(number);
  const { name, decimals } = frozenDefinition(run);
  const notice = noticeFor(session, run, progress);
  return {
    ...run,
    basis: basisOf(session, run),
    name,
    decimals,
    notice,
    status: statusOf(run, notice !== null),
    levels: officialRuns.levels(number),
  };
}

export function correctionFile(
  session: Session,
  { number, format }: { number: number; format: ReportFormat },
  progress: Progress,
): Promise<Uint8Array> {
  const notice = noticeFor(session, session.workspace.officialRuns.numbered(number), progress);
  if (notice) return reportFile(notice, format);
  throw new Failure('not-found', `Official run ${number} has no correction.`, 'Its levels have not changed.');
}

/** Oldest first. */
export function logEntries({ workspace }: Session): LogEntry[] {
  return workspace.chain.entries();
}
