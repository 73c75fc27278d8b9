import { outlookAfter } from '../../core/committee/outlook.ts';
import { type Day, iso } from '../../core/dates/day.ts';
import type { Progress } from '../../core/progress.ts';
import { canSuppose } from '../../core/what-if/scenario.ts';
import { isTheIndexItself } from '../../data/definitions.ts';
import { reportFile } from '../reports/report-file.ts';
import type { ReportFormat } from '../reports/report.ts';
import { runOf } from '../runs/run-cache.ts';
import type { RunRequest } from '../runs/run-request.ts';
import type { Session } from '../session.ts';
import { labelledBacktest } from './packs/basis.ts';
import { type RebalanceReport, reportOn } from './packs/rebalance-report.ts';

export interface ProFormaRequest extends RunRequest {
  /** By default the run's last. */
  day?: Day | undefined;
}

export interface ProFormaView {
  report: RebalanceReport;
  /** The as-of day, and the run's business days before and after it. */
  day: string;
  previous: string | null;
  next: string | null;
  /** False for a backtest or a run with changed parameters, on which the committee does not decide. */
  canPropose: boolean;
  /** False for an index of indices, whose parts no change to the market can alter. */
  canSuppose: boolean;
}

/** The first rebalance after the close of a day, on the data up to that day. */
export function lookAhead(
  session: Session,
  { day: asked, ...request }: ProFormaRequest,
  progress: Progress,
): ProFormaView {
  const { run } = runOf(session, request, progress);
  const day = asked ?? run.days[run.days.length - 1];
  const [previous, next] = [run.days.findLast((each) => each < day), run.days.find((each) => each > day)];
  return {
    report: labelledBacktest(session, reportOn(session, outlookAfter(run, day)), run.definition),
    day: iso(day),
    previous: previous === undefined ? null : iso(previous),
    next: next === undefined ? null : iso(next),
    canSuppose: canSuppose(run),
    canPropose: isTheIndexItself(run.definition),
  };
}

export function lookAheadFile(
  session: Session,
  request: ProFormaRequest & { format: ReportFormat },
  progress: Progress,
): Promise<Uint8Array> {
  return reportFile(lookAhead(session, request, progress).report, request.format);
}
