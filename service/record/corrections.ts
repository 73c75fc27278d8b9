import { fromIso } from '../../core/dates/day.ts';
import { Failure, orFailure } from '../../core/failure.ts';
import type { Progress } from '../../core/progress.ts';
import type { OfficialRun } from '../../data/record/official-runs.ts';
import type { Session } from '../session.ts';
import { type Causes, causesOf, mayDiffer } from './causes.ts';
import { type LevelChange, levelChanges, levelsOf } from './level-changes.ts';
import { perRevision } from './per-revision.ts';
import { differingSelections, reliance } from './reliance.ts';
import { frozenDefinition, rerun } from './rerun.ts';

const CORRECTIONS_KEPT = 50;

/** How an official run differs from the same run on a later revision. */
export interface Correction extends Causes {
  revision: number;
  days: LevelChange[];
  /** Why the run can no longer be made, if it cannot. */
  failure: string | null;
}

function findCorrection(session: Session, official: OfficialRun, progress: Progress): Correction | null {
  const { revision } = session;
  const interval = { definition: frozenDefinition(official), since: official.revision, lastDay: fromIso(official.to) };
  if (!mayDiffer(session, interval)) return null;
  const after = orFailure(() => rerun(session, official, progress));
  if (after instanceof Failure)
    return { ...causesOf(session, interval, () => true, true), revision, days: [], failure: after.message };
  const days = levelChanges(
    interval.definition,
    session.workspace.officialRuns.levels(official.number),
    levelsOf(after),
  );
  if (days.length === 0) return null;
  const before = rerun(session.at(official.revision), official, progress);
  const figures = {
    runs: [before, after],
    selections: differingSelections(before, after),
    days: days.map(({ date }) => fromIso(date)),
  };
  return { ...causesOf(session, interval, reliance(figures), true), revision, days, failure: null };
}

const remembered = perRevision<Correction | null>(CORRECTIONS_KEPT);

/** Against the revision of the run that replaced it, or else the latest. Null where its levels stand. */
export function correctionOf(latest: Session, official: OfficialRun, progress: Progress): Correction | null {
  const { workspace } = latest;
  const { replacedBy, number } = official;
  const session = latest.at(
    replacedBy === null ? workspace.revision : workspace.officialRuns.numbered(replacedBy).revision,
  );
  return remembered(session, [number], () => findCorrection(session, official, progress));
}
