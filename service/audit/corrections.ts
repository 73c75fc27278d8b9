import { fromIso, iso } from '../../core/dates/day.ts';
import { Failure, orFailure } from '../../core/failure.ts';
import type { Market } from '../../core/market/market.ts';
import type { Progress } from '../../core/progress.ts';
import { anchorIn } from '../../core/run/decisions/decision.ts';
import { baseOf, type Run } from '../../core/run/run.ts';
import type { OfficialRun } from '../../data/audit/official-runs.ts';
import { decisionsFor } from '../runs/decisions.ts';
import type { Session } from '../session.ts';
import { type Causes, causesOf, mayDiffer } from './causes.ts';
import { hasEndedBefore } from './ended.ts';
import { differingSelections, inputsUsed } from '../../core/audit/inputs-used.ts';
import { type LevelChange, levelChanges, levelsOf } from './level-changes.ts';
import { perRevision } from './per-revision.ts';
import { frozenDefinition, rerun } from './rerun.ts';
import { pricedIn } from './responsible.ts';
import { isPricedIn, upToLastPrices, withoutLostDays } from './unpriced-days.ts';
import { isSuperseded, versionChangesIn } from './version-changes.ts';

const CORRECTIONS_KEPT = 50;

/** How an official run differs from the same run on a later revision, or by a later version of the product. */
export interface Correction extends Causes {
  revision: number;
  days: LevelChange[];
  /** Those of the days that are withdrawn because they have no prices. */
  unpriced: string[];
  /** Descriptions of the product corrections that change its levels. */
  versionChanges: string[];
  /** The error, if the run can no longer be calculated. */
  failure: string | null;
}

type Due = (progress: Progress) => Correction;

/** Null if no level differs. Finding the causes takes more runs, so it waits until they are wanted. */
function findCorrection(session: Session, official: OfficialRun, progress: Progress): Due | null {
  const { revision } = session;
  const definition = frozenDefinition(official);
  // Data after a run's end moves its levels, if it moves the level of the day that sets their scale.
  const baseDate = official.basis === 'history' ? baseOf(definition)?.date : undefined;
  const scaleDay = anchorIn(decisionsFor(session, official.index))?.date ?? baseDate;
  const interval = {
    definition,
    since: official.revision,
    lastDay: Math.max(fromIso(official.to), scaleDay ?? -Infinity),
  };
  const hasNewData = mayDiffer(session, interval);
  if (!hasNewData && !isSuperseded(official.productVersion)) return null;
  const kept = session.workspace.officialRuns.levels(official.number);
  if (hasEndedBefore(session, definition, official.from)) {
    const days = levelChanges(definition, kept, []);
    const rest = { revision, days, unpriced: [], versionChanges: [], failure: null };
    return days.length === 0
      ? null
      : () => ({ ...causesOf(session, interval, () => false, false), anchor: null, ...rest });
  }
  const standing = withoutLostDays(session, official, definition);
  const runOn = (market: Market, report: Progress): Run => {
    const to = hasNewData ? iso(upToLastPrices(definition, market, fromIso(official.to))) : official.to;
    return rerun(session, { ...official, to }, report, [], market);
  };
  const after = orFailure(() => runOn(session.market(), progress));
  if (after instanceof Failure) {
    if (!hasNewData) return null;
    const rest = { revision, days: [], unpriced: [], versionChanges: [], failure: after.message };
    return () => ({ ...causesOf(session, interval, () => true, true), ...rest });
  }
  const levels = standing(levelsOf(after), session.market());
  const days = levelChanges(definition, kept, levels);
  if (days.length === 0) return null;
  const then = session.at(official.revision);
  const before = hasNewData ? rerun(then, official, progress) : after;
  const levelsBefore = standing(levelsOf(before), then.market());
  const levelsDiffer = levelChanges(definition, kept, levelsBefore).length > 0;
  const versionChanges = levelsDiffer ? versionChangesIn(before, official.productVersion) : [];
  // An unexplained difference is not a correction; `verify` reports it.
  if (!hasNewData && versionChanges.length === 0) return null;
  let found: Correction | undefined;
  const explained: Due = (report) => {
    const byData = levelChanges(definition, levelsBefore, levels).map(({ date }) => fromIso(date));
    const wasUsed = inputsUsed({ runs: [before, after], selections: differingSelections(before, after), days: byData });
    const causes = causesOf(session, interval, wasUsed, byData.length > 0, {
      run: after,
      isSameOn: (market) =>
        levelChanges(definition, levels, standing(levelsOf(runOn(market, report)), market)).length === 0,
      isCertain: pricedIn(before, after, byData),
    });
    // An anchor does not scale a restart.
    if (![before, after].some(({ scaledBy }) => scaledBy === 'anchor')) causes.anchor = null;
    const isPriced = isPricedIn(definition, session.market());
    const unpriced = days.flatMap(({ date, after: level }) => (level === null && !isPriced(date) ? date : []));
    return { ...causes, revision, days, unpriced, versionChanges, failure: null };
  };
  return (report) => (found ??= explained(report));
}

const remembered = perRevision<Due | null>(CORRECTIONS_KEPT);

function dueFor(latest: Session, official: OfficialRun, progress: Progress): Due | null {
  const { workspace } = latest;
  const { replacedBy, number } = official;
  const session = latest.at(
    replacedBy === null ? workspace.revision : workspace.officialRuns.numbered(replacedBy).revision,
  );
  return remembered(session, [number], () => findCorrection(session, official, progress));
}

/** Compares with the revision of the run that replaced it, or else the latest. Null if its levels are unchanged. */
export function correctionOf(latest: Session, official: OfficialRun, progress: Progress): Correction | null {
  return dueFor(latest, official, progress)?.(progress) ?? null;
}

export function needsCorrection(latest: Session, official: OfficialRun, progress: Progress): boolean {
  return dueFor(latest, official, progress) !== null;
}
