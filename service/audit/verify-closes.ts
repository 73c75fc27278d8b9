import { Failure, orFailure } from '../../core/failure.ts';
import type { Progress } from '../../core/progress.ts';
import { breach, type Breach } from '../../data/audit/breach.ts';
import { recordedLevels } from '../../data/close/closed-days.ts';
import { calculateIndex } from '../runs/calculate-index.ts';
import { indexDefinition } from '../runs/indices.ts';
import type { Session } from '../session.ts';
import { levelChanges, levelsOf } from './level-changes.ts';
import { versionChangesIn } from './version-changes.ts';

/** Recomputes every closed level on the revision that it was closed on. A listed change of the product excuses a difference. */
export function closeBreaches(session: Session, progress: Progress): Breach[] {
  const closes = Map.groupBy(
    session.workspace.closedDays.all(),
    ({ revision, index, productVersion }) => `${revision} ${index} ${productVersion}`,
  );
  return [...closes.values()].flatMap((rows) => {
    const [{ index, revision, productVersion }] = rows;
    const failed = (date: string, cause: string): Breach[] => [
      breach(`the close of ${index} on ${date}`, cause, { revision }),
    ];
    const run = orFailure(
      () => calculateIndex(session.at(revision), indexDefinition(session, index).definition, {}, progress).run,
    );
    if (run instanceof Failure) {
      if (run.code === 'cancelled') throw run;
      return failed(rows[0].date, `It cannot be recomputed: ${run.message}`);
    }
    const dates = new Set(rows.map(({ date }) => date));
    const first = levelChanges(
      run.definition,
      recordedLevels(rows),
      levelsOf(run).filter(({ date }) => dates.has(date)),
    ).at(0);
    if (!first || versionChangesIn(run, productVersion).length > 0) return [];
    return failed(
      first.date,
      `It is recorded as ${first.before ?? 'no level'}, and recomputed as ${first.after ?? 'no level'}.`,
    );
  });
}
