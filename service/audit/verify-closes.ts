import { fromIso } from '../../core/dates/day.ts';
import { Failure, orFailure } from '../../core/failure.ts';
import { highest } from '../../core/order.ts';
import type { Progress } from '../../core/progress.ts';
import { canBeContinued, lastDayBehind } from '../../core/run/checkpoint.ts';
import { unbrokenPrices } from '../../core/run/coverage.ts';
import type { Run } from '../../core/run/run.ts';
import { breach, type Breach } from '../../data/audit/breach.ts';
import { type ClosedLevel, recordedLevels } from '../../data/close/closed-days.ts';
import { calculateIndex } from '../runs/calculate-index.ts';
import { decisionsFor } from '../runs/decisions.ts';
import { indexDefinition } from '../runs/indices.ts';
import type { Session } from '../session.ts';
import { firstDayChanged } from './checkpoints/changes-since.ts';
import { type LevelChange, levelChanges, levelsOf } from './level-changes.ts';
import { versionChangesIn } from './version-changes.ts';

/** The levels of one index that one version of the product closed on one revision. */
type Close = readonly ClosedLevel[];

function firstDifference(close: Close, run: Run): LevelChange | undefined {
  const days = new Set(close.map(({ date }) => fromIso(date)));
  const levels = levelsOf({ ...run, levels: run.levels.filter(({ day }) => days.has(day)) });
  return levelChanges(run.definition, recordedLevels(close), levels).at(0);
}

function breachesIn(close: Close, run: Run | Failure): Breach[] {
  const [{ index, revision, productVersion, date: first }] = close;
  const failed = (date: string, cause: string): Breach[] => [
    breach(`the close of ${index} on ${date}`, cause, { revision }),
  ];
  if (run instanceof Failure) return failed(first, `It cannot be recomputed: ${run.message}`);
  const found = firstDifference(close, run);
  if (!found || versionChangesIn(run, productVersion).length > 0) return [];
  return failed(
    found.date,
    `It is recorded as ${found.before ?? 'no level'}, and recomputed as ${found.after ?? 'no level'}.`,
  );
}

/**
 * Tells whether the run of a later revision confirms a close: it gives the same levels, under the same decisions, and no
 * row that came between can bear on those days. Otherwise a year of closes would take a run of each index for each day.
 * Ask about the newest close first.
 */
function confirmedBy(run: Run, later: Session): (close: Close) => boolean {
  const { definition, decisions, formula } = run;
  const pricedFrom = (formula.chains ? unbrokenPrices(definition, later.market())?.from : null) ?? null;
  let [until, changed] = [later.revision, Infinity];
  return (close) => {
    const [{ revision, index }] = close;
    if (!canBeContinued(run) || firstDifference(close, run)) return false;
    if (JSON.stringify(decisionsFor(later.at(revision), index)) !== JSON.stringify(decisions)) return false;
    const restsOn = lastDayBehind(run, Math.max(...close.map(({ date }) => fromIso(date))));
    const checkpoint = { restsOn, pricedFrom, isRestated: false };
    changed = Math.min(
      changed,
      firstDayChanged(later, { since: revision, until }, { definition, decisions, checkpoint }),
    );
    until = revision;
    return changed > restsOn;
  };
}

/** Recomputes every closed level from the index's start, and never from a checkpoint. A listed change of the product excuses a difference. */
export function closeBreaches(session: Session, progress: Progress): Breach[] {
  const closes: Close[] = [
    ...Map.groupBy(
      session.workspace.closedDays.all(),
      ({ revision, index, productVersion }) => `${revision} ${index} ${productVersion}`,
    ).values(),
  ];
  const found = new Map<Close, Breach[]>();
  const newestFirst = closes.toSorted(highest(([{ revision }]) => revision));
  const ofIndex = Map.groupBy(newestFirst, ([{ index }]) => index);
  for (const close of newestFirst) {
    if (found.has(close)) continue;
    const [{ index, revision }] = close;
    const then = (): Session => session.at(revision);
    const run = orFailure(() => calculateIndex(then(), indexDefinition(session, index).definition, {}, progress).run);
    if (run instanceof Failure && run.code === 'cancelled') throw run;
    found.set(close, breachesIn(close, run));
    if (run instanceof Failure) continue;
    const isConfirmed = confirmedBy(run, then());
    for (const earlier of ofIndex.get(index)?.filter((each) => !found.has(each)) ?? []) {
      // A row that was tampered with may name a revision that does not exist. Its own run then says so.
      if (orFailure(() => isConfirmed(earlier)) !== true) break;
      found.set(earlier, []);
    }
  }
  return closes.flatMap((close) => found.get(close) ?? []);
}
