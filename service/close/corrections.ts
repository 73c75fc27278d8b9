import { differingSelections, inputsUsed } from '../../core/audit/inputs-used.ts';
import { holdsOn } from '../../core/close/holds.ts';
import { type Day, fromIso, lastOnOrBefore } from '../../core/dates/day.ts';
import { Failure } from '../../core/failure.ts';
import type { Definition } from '../../core/formulas/registry.ts';
import type { Market } from '../../core/market/market.ts';
import { memoize } from '../../core/memoize.ts';
import type { Progress } from '../../core/progress.ts';
import type { Run } from '../../core/run/run.ts';
import { counted, someOf } from '../../core/words.ts';
import { authorOf } from '../../data/audit/author.ts';
import type { OfficialLevel } from '../../data/audit/official-runs.ts';
import { packageVersion } from '../../data/package-root.ts';
import { requireReason } from '../../data/store/edit.ts';
import { type Causes, causesOf, rowsNote } from '../audit/causes.ts';
import { largestChange, type LevelChange, levelChanges, levelsOf } from '../audit/level-changes.ts';
import { perRevision } from '../audit/per-revision.ts';
import { pricedIn } from '../audit/responsible.ts';
import { signedBp } from '../reports/wording.ts';
import { indexDefinition, indicesOf, isIndex } from '../runs/indices.ts';
import { calculateRun } from '../runs/calculate.ts';
import type { Session } from '../session.ts';
import { figuresToRecord, filesFolder, requireRevision, writeDayFiles } from './close.ts';
import { restatementHolds } from './earlier-days.ts';
import { changedDays, factsOf, historyOf } from './history.ts';
import { definitionsToClose } from './plan.ts';

const CORRECTIONS_KEPT = 100;

/** Closed days whose levels the latest data no longer gives. */
export interface DueCorrection extends Causes {
  index: string;
  decimals: number;
  revision: number;
  days: LevelChange[];
  summary: string;
  /** What would hold the first of the days, were it closed now. */
  warnings: string[];
}

/** It follows a heading that names the index. */
function changesInWords(days: readonly LevelChange[]): string {
  const largest = largestChange(days);
  const size = largest ? signedBp(largest.basisPoints) : '';
  const which =
    days.length === 1
      ? `the closed level of ${days[0].date}${largest ? ` by ${size}` : ''}`
      : `${counted(days.length, 'closed day')} from ${days[0].date}${largest ? `, most on ${largest.date} (${size})` : ''}`;
  const rounded = days.every(({ before, after }) => before === after) ? ' Only unrounded levels change.' : '';
  return `The latest data changes ${which}.${rounded}`;
}

const rememberedCauses = perRevision<Causes>(CORRECTIONS_KEPT);

/** `closedAt` has the revision on which each of the `moved` days was closed. */
function causesFor(
  session: Session,
  definition: Definition,
  moved: Day[],
  closedAt: number[],
  progress: Progress,
): Causes {
  const since = Math.min(...closedAt);
  // A row is no cause if every changed day from its date on was closed with it, as a later day's own prices were.
  const sinceOn = memoize((day: Day) =>
    Math.min(...closedAt.slice(Math.min(lastOnOrBefore(moved, day - 1) + 1, moved.length - 1))),
  );
  const runs = [session.at(since), session]
    .map((each) => historyOf(each, definition.id, progress))
    .filter((run): run is Run => !(run instanceof Failure));
  const [before, after] = [runs[0], runs[runs.length - 1]];
  const wasUsed = inputsUsed({ runs, selections: differingSelections(before, after), days: moved });
  const closed = session.workspace.closedDays.of(definition.id);
  const closedIn = (run: Run): OfficialLevel[] => levelsOf(run).filter(({ date }) => closed.has(date));
  const levelsOn = (market: Market): OfficialLevel[] =>
    closedIn(calculateRun(definition, market, {}, progress, after.decisions).run);
  return causesOf(session, { definition, since, sinceOn, lastDay: moved[moved.length - 1] }, wasUsed, true, {
    run: after,
    isSameOn: (market) => levelChanges(definition, closedIn(after), levelsOn(market)).length === 0,
    isCertain: pricedIn(before, after, moved),
  });
}

export function dueCorrection(latest: Session, index: string, progress: Progress): DueCorrection | null {
  const { closedDays, revision } = latest.workspace;
  const session = latest.at(revision || undefined);
  const days = changedDays(session, index, progress);
  if (days.length === 0) return null;
  const { definition } = indexDefinition(session, index);
  const closed = closedDays.of(index);
  const closedAt = days.map(({ date }) => closed.get(date)?.revision ?? revision);
  const moved = days.map(({ date }) => fromIso(date));
  const accepted = closedDays.acceptances();
  const first = days[0].after === null ? null : factsOf(session, index, moved[0], progress);
  const causes = rememberedCauses(session, [index, moved, closedAt], () =>
    causesFor(session, definition, moved, closedAt, progress),
  );
  const anchored = causes.anchor ? ` The index was anchored in revision ${causes.anchor.revision}.` : '';
  return {
    ...causes,
    ...{
      index,
      decimals: definition.decimals,
      revision,
      days,
      summary: changesInWords(days) + anchored + (causes.untested > 0 ? ` ${rowsNote(causes)}` : ''),
    },
    warnings: first
      ? holdsOn(first, closedDays.limits, (key) => accepted.has(key)).map((text) => `On ${days[0].date}: ${text}`)
      : [],
  };
}

export interface CorrectionRequest {
  index: string;
  reason: string;
  by?: string | undefined;
  revision?: number | undefined;
}

/** The only way in which a closed day changes. The first level stays on record, and the day's files are written again. */
export async function correctClosedDays(
  latest: Session,
  request: CorrectionRequest,
  folder: string | undefined,
  progress: Progress,
): Promise<LevelChange[]> {
  const { workspace } = latest;
  const [{ id: index }] = definitionsToClose(latest, [request.index]);
  const [who, reason] = [authorOf(request.by), requireReason(request.reason)];
  const corrected = workspace.chain.recordPrepared(() => {
    requireRevision(latest, request.revision);
    const session = latest.at(workspace.revision || undefined);
    const days = changedDays(session, index, progress);
    const hold = restatementHolds(session, index, days, progress).at(0);
    if (hold !== undefined)
      throw new Failure(
        'bad-input',
        `${index} was not corrected. ${hold}`,
        "Correct that figure, or accept its exception on that day's Today screen or with iwb exceptions. If prices are missing, import them or lower the limit.",
      );
    const rows = days.map(({ date, after }) => ({
      date,
      ...figuresToRecord(after === null ? null : factsOf(session, index, fromIso(date), progress)),
    }));
    return () => {
      for (const row of rows)
        workspace.closedDays.add({
          ...row,
          index,
          revision: session.revision,
          productVersion: packageVersion(),
          who,
          reason,
        });
      const summary = `Corrected ${counted(days.length, 'closed day')} of ${index}, on revision ${session.revision}: ${someOf(days.map(({ date, before, after }) => `${date} from ${before ?? 'no level'} to ${after ?? 'no level'}`))}`;
      return { result: days, newEntry: days.length > 0 ? { action: 'correct-close', summary, reason, who } : null };
    };
  });
  if (folder !== undefined)
    for (const { date } of corrected) await writeDayFiles(latest, index, date, folder, progress);
  return corrected;
}

export function correctFromScreen(
  session: Session,
  request: CorrectionRequest,
  progress: Progress,
): Promise<LevelChange[]> {
  return correctClosedDays(session, request, filesFolder(session), progress);
}

/** For the index's own page. */
export function correctionNote(session: Session, index: string, progress: Progress): string | null {
  const days = isIndex(session, index) ? changedDays(session, index, progress) : [];
  return days.length === 0 ? null : `A correction of ${index} is due. ${changesInWords(days)}`;
}

/** For the list of indices, whose levels are those of the latest data. */
export function indicesToCorrect(session: Session, _input: undefined, progress: Progress): string[] {
  return indicesOf(session).flatMap(({ id }) => (changedDays(session, id, progress).length > 0 ? id : []));
}
