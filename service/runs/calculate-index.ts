import { iso } from '../../core/dates/day.ts';
import type { Definition } from '../../core/formulas/registry.ts';
import type { Progress } from '../../core/progress.ts';
import { launchDayOf } from '../../core/run/caveats.ts';
import { isRestart } from '../../core/run/dates.ts';
import { withDecisionErrors } from '../../core/run/decisions/decision-errors.ts';
import { lostBufferWarnings, type Notice } from '../../core/run/notices.ts';
import { isUnscaled, type Run } from '../../core/run/run.ts';
import { runSince } from '../../core/run/since.ts';
import { isTheIndexItself } from '../../data/definitions.ts';
import type { Session } from '../session.ts';
import { calculate, type Calculated, type ShownDates } from './calculate.ts';
import { decisionNotes } from './decision-notes.ts';
import { decisionsOf } from './decisions.ts';
import { overtakenIn, overtakenInWords } from './overtaken.ts';
import { supersededIn, versionNotes } from './what-if-rules.ts';

export interface IndexRun extends Calculated {
  /** Its levels are not those of the index's one history, so it is a backtest. */
  restarts: boolean;
  /** It is a built-in index's history, and has neither an anchor nor the base date in it. */
  hasArbitraryScale: boolean;
}

export const ARBITRARY_SCALE = 'The scale of the levels is arbitrary until the index is anchored to a published level.';

function historyNotes({ run, restarts, hasArbitraryScale }: Omit<IndexRun, 'notices'>): string[] {
  if (hasArbitraryScale) return [`${ARBITRARY_SCALE} Returns are not affected.`];
  const { definition, start } = run;
  return restarts
    ? [
        `This run restarts ${definition.id} on ${iso(start)}, so it is a backtest: its levels are not those of the index's history, which --since shows.`,
      ]
    : [];
}

function launchNotes({ definition, start }: Run): string[] {
  const live = launchDayOf(definition) ?? start;
  return start < live ? [`The live date is ${iso(live)}. The levels before it are backtested.`] : [];
}

function overtakenWarnings(session: Session, run: Run): string[] {
  return overtakenIn(session, run).flatMap((each) =>
    each.needsNotice ? `${overtakenInWords(each)} An amended notice is drafted with that proposal.` : [],
  );
}

/**
 * Like `calculate`, but on the session's revision and with the decisions and anchor that apply to the definition.
 * Without `from`, it gives the index's one history.
 */
export function calculateIndex(
  session: Session,
  definition: Definition,
  asked: ShownDates,
  progress: Progress,
): IndexRun {
  const market = session.market();
  const { run, notices } = withDecisionErrors(decisionsOf(session, definition), (followed) =>
    calculate(definition, market, asked, progress, followed),
  );
  const restarts = (asked.from ?? asked.to) !== undefined && isRestart(run, market);
  const hasArbitraryScale = !restarts && isUnscaled(run) && isTheIndexItself(definition);
  const isHistory = !restarts && isTheIndexItself(definition);
  const superseded = supersededIn(session, definition);
  const found = {
    run: runSince(superseded ? { ...run, caveats: [superseded.caveat] } : run, asked.since),
    restarts,
    hasArbitraryScale,
  };
  const notes = [
    ...historyNotes(found),
    ...launchNotes(found.run),
    ...versionNotes(session, definition),
    ...decisionNotes(session, definition, run.end),
  ];
  return {
    ...found,
    notices: [
      ...[...(superseded ? [superseded.text] : []), ...(isHistory ? overtakenWarnings(session, run) : [])].map(
        (text): Notice => ({ kind: 'warning', text }),
      ),
      ...(restarts ? lostBufferWarnings(run) : []),
      ...notices,
      ...notes.map((text): Notice => ({ kind: 'note', text })),
    ],
  };
}
