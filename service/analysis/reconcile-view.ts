import { type Difference, type ListComparison, verdictOn } from '../../core/analysis/reconciliation/constituents.ts';
import { type DayGap, isBeyond, type LackingDay } from '../../core/analysis/reconciliation/gaps.ts';
import { officialNames, officialOf } from '../../core/analysis/reconciliation/official.ts';
import { DEFAULT_TOLERANCE, reconcile, type Reconciliation } from '../../core/analysis/reconciliation/reconcile.ts';
import { type Day, iso } from '../../core/dates/day.ts';
import type { Settings } from '../../core/definition/parameters.ts';
import type { Progress } from '../../core/progress.ts';
import type { Run } from '../../core/run/run.ts';
import { settingsInWords } from '../../display/settings.ts';
import { backtestOf, definitionOf } from '../runs/definition-of.ts';
import { sourceInWords } from '../runs/provenance.ts';
import { shownRunOf } from '../runs/run-cache.ts';
import type { RunRequest } from '../runs/run-request.ts';
import { isIndex } from '../runs/indices.ts';
import type { Session } from '../session.ts';
import { gapDay, type GapDay } from './gap-day.ts';
import { type RankedInterpretation, rankInterpretations, readingsInWords } from './rank-interpretations.ts';

export interface ReconcileRequest extends RunRequest {
  against?: string | undefined;
  tolerance?: number | undefined;
  day?: Day | undefined;
}

export interface GapRow extends Pick<DayGap, 'ours' | 'rebased' | 'gap' | 'dailyGap' | 'rounding'> {
  day: string;
  official: number;
  isBeyond: boolean;
  source: string;
}

export interface DifferenceRow extends Pick<Difference, 'id' | 'kind' | 'ours' | 'official'> {
  name: string | null;
  verdict: string;
}

export interface ListRow extends Omit<ListComparison, 'day' | 'inForceOn' | 'differences'> {
  day: string;
  differences: DifferenceRow[];
}

export interface ReadingRow extends Pick<RankedInterpretation, 'label' | 'inForce' | 'rank' | 'fault'> {
  settings: Settings;
  dailyError: number | null;
  largestGap: number | null;
  opens: string | null;
  distance: number | null;
}

export interface ReconcileView extends Pick<Reconciliation, 'tolerance' | 'agrees'> {
  against: string;
  gaps: GapRow[];
  fit: {
    opens: GapRow | null;
    exceeds: GapRow | null;
    largest: GapRow;
    largestDaily: GapRow;
    dailyError: number;
  } | null;
  lacking: (Omit<LackingDay, 'day'> & { day: string })[];
  lists: ListRow[];
}

function listRow(list: ListComparison, run: Run): ListRow {
  const { day, basis, officialCount, ourCount, distance } = list;
  const differences = list.differences.map((difference) => {
    const { id, security, kind, ours, official } = difference;
    return { id, name: security?.name(day) ?? null, kind, ours, official, verdict: verdictOn(difference, list, run) };
  });
  return { day: iso(day), basis, officialCount, ourCount, distance, differences };
}

export function viewOf(
  session: Session,
  { run, official, tolerance, agrees, gaps, fit, lacking, lists }: Reconciliation,
): ReconcileView {
  const row = (each: DayGap): GapRow => {
    const { day, ours, rebased, gap, dailyGap, rounding } = each;
    const theirs = { official: each.official.level, source: sourceInWords(session, each.official) };
    return { day: iso(day), ours, rebased, gap, dailyGap, rounding, isBeyond: isBeyond(each, tolerance), ...theirs };
  };
  return {
    ...{ against: official.name, tolerance, agrees, gaps: gaps.map(row) },
    fit: fit && {
      opens: fit.opens && row(fit.opens),
      exceeds: fit.exceeds && row(fit.exceeds),
      largest: row(fit.largest),
      largestDaily: row(fit.largestDaily),
      dailyError: fit.dailyError,
    },
    lacking: lacking.map((each) => ({ ...each, day: iso(each.day) })),
    lists: lists.map((list) => listRow(list, run)),
  };
}

export function readingRow({ fit, ...reading }: RankedInterpretation): ReadingRow {
  const levels = fit?.levels;
  return {
    ...reading,
    dailyError: levels?.dailyError ?? null,
    largestGap: levels?.largest.gap ?? null,
    opens: levels?.opens ? iso(levels.opens.day) : null,
    distance: fit?.distance ?? null,
  };
}

function reconciliationOf(session: Session, request: ReconcileRequest, progress: Progress): Reconciliation | null {
  const official = officialOf(definitionOf(session, request).definition, session.market(), request.against);
  return (
    official && reconcile(shownRunOf(session, request, progress).run, official, request.tolerance ?? DEFAULT_TOLERANCE)
  );
}

/** The indices that have official figures, and the default one to reconcile this index against. */
export function officialIndices(session: Session, request: RunRequest): { names: string[]; own: string | null } {
  const market = session.market();
  const original = backtestOf(session, request.index)?.copiedFrom;
  const nameOf = (named: Pick<RunRequest, 'index' | 'set'>): string | undefined =>
    officialOf(definitionOf(session, named).definition, market)?.name;
  // A copy has no official figures of its own, so it defaults to those of its original.
  const own = nameOf(request) ?? (original && isIndex(session, original) ? nameOf({ index: original }) : undefined);
  return { names: officialNames(market), own: own ?? null };
}

export function reconcileView(session: Session, request: ReconcileRequest, progress: Progress): ReconcileView | null {
  const reconciliation = reconciliationOf(session, request, progress);
  return reconciliation && viewOf(session, reconciliation);
}

export function reconcileDay(
  session: Session,
  request: ReconcileRequest & { day: Day },
  progress: Progress,
): GapDay | null {
  const reconciliation = reconciliationOf(session, request, progress);
  return reconciliation?.fit ? gapDay(session, reconciliation, request.day) : null;
}

export function reconcileReadings(
  session: Session,
  request: ReconcileRequest,
  progress: Progress,
): { finding: string | null; rows: ReadingRow[] } {
  const found = reconciliationOf(session, request, progress);
  const readings = found
    ? rankInterpretations(definitionOf(session, request), found.run, session.market(), found.official, progress)
    : [];
  const finding = readingsInWords(readings, ({ settings }) => `"${settingsInWords(Object.entries(settings))}"`);
  return { finding, rows: readings.map(readingRow) };
}
