import type { RebalanceChanges } from '../../../core/analysis/rebalance-changes.ts';
import { weightsCompared } from '../../../core/committee/effect.ts';
import { changedMoves, movesOf } from '../../../core/committee/moves.ts';
import { type Outlook, outlookOn } from '../../../core/committee/outlook.ts';
import { type Day, iso } from '../../../core/dates/day.ts';
import { nextRebalance } from '../../../core/dates/schedule.ts';
import { Failure, orFailure } from '../../../core/failure.ts';
import { type Progress, silent } from '../../../core/progress.ts';
import { type Decision, decisionsTo, UNDECIDED } from '../../../core/run/decisions/decision.ts';
import { type Run, runIndex } from '../../../core/run/run.ts';
import type { Target } from '../../../core/selection/select.ts';
import { counted } from '../../../core/words.ts';
import { asAlternative, blankReport } from '../../reports/blocks.ts';
import type { Report } from '../../reports/report.ts';
import { inPercent, longDate, nounOf } from '../../reports/wording.ts';
import type { Session } from '../../session.ts';
import {
  backtestBlocks,
  backtestFigures,
  backtestSentences,
  bothBacktests,
  isBacktest,
  shortHistory,
  unusualInBacktests,
} from './both-backtests.ts';
import { changedExposures, comparedSides, weightTables } from './composition.ts';
import { dataWarnings } from './data-warnings.ts';
import { largeShift } from './event-unusual.ts';
import { changeInWords, definitionDiff, differenceTable, type Versions } from './rule-wording.ts';
import { datesAround, type Subject } from './subject.ts';
import { uncomparedReport } from './uncompared.ts';

export interface RuleChangeSubject extends Subject, Versions {
  effective: Day;
}

/** The first rebalance that a run makes from `effective`, as far as the data tells. */
function firstRebalance(run: Run, effective: Day): Outlook {
  const from = Math.max(effective, run.days[0]);
  return outlookOn(run, nextRebalance(run.rulebook.schedule, run.calendar, from - 1)?.rebalanceDay ?? from);
}

function targetsOf({ changes }: Outlook): Target[] {
  return [...changes.after].map(([security, weight]) => ({ security, weight }));
}

function firstEffect({ rebalanceDay, stage, run }: Outlook, { added, deleted, turnover }: RebalanceChanges): string {
  const noun = nounOf(run.definition);
  const start = `At the first rebalance under the new rules, on ${longDate(rebalanceDay)},`;
  const basis = stage === 'preliminary' ? ' That is on the data so far.' : '';
  if ((turnover ?? 0) < 1e-6) return `${start} the index holds just what it would under the present ones.${basis}`;
  const differences = [
    ...(added.length > 0 ? [`holds ${counted(added.length, noun)} that the present rules would leave out`] : []),
    ...(deleted.length > 0 ? [`leaves out ${counted(deleted.length, noun)} that the present rules would hold`] : []),
  ];
  const lists = differences.length === 0 ? `holds the same ${noun}s` : differences.join(', and ');
  return `${start} the index ${lists}. In all, ${inPercent(turnover ?? 0)} of its weight is allocated differently.${basis}`;
}

export function ruleChangeReport(session: Session, subject: RuleChangeSubject, progress: Progress = silent): Report {
  const { definition, decisions, current, changed, effective } = subject;
  const { from, last } = datesAround(session, subject, undefined);
  const run = (version: Run['definition'], taken: readonly Decision[] = []): Run =>
    runIndex(version, session.market(), from, last, progress, taken);
  const change: Decision = {
    action: 'change-rules',
    date: effective,
    definition: changed.definition,
    source: UNDECIDED,
    name: 'this proposal',
  };
  const withIt = run(definition, [...decisions, change]);
  const now = firstRebalance(withIt, effective);
  const title = `Rule change from ${iso(effective)}`;
  const next = Math.min(
    ...decisionsTo('change-rules', decisions).flatMap(({ date }) => (date > effective ? date : [])),
  );
  const until = Number.isFinite(next) ? `, until the version approved for ${longDate(next)}` : '';
  const opening = [
    changeInWords(subject),
    `The new rules apply from ${longDate(effective)}${until}. Levels before that day stay as they are.`,
  ];
  const compared = orFailure(() => {
    const backtests = bothBacktests(run(current.definition), run(changed.definition));
    const without = decisions.length === 0 ? backtests.runs[0] : run(definition, decisions);
    return { backtests, without, old: firstRebalance(without, effective) };
  });
  if (compared instanceof Failure) {
    const blocks = [differenceTable(subject), definitionDiff(subject)];
    return uncomparedReport(session, { withIt, last }, compared, { title, summary: opening, blocks });
  }
  const { backtests, without, old } = compared;
  const { day } = now.changes;
  const changes = weightsCompared(day, targetsOf(old), targetsOf(now));
  const moves = movesOf(changes);
  const moved = changedMoves(moves);
  const firstFigures = moved.length === 0 ? [] : comparedSides(changes, withIt, without).figures.slice(0, 3);
  const [{ days }] = backtests.series;
  const isTested = isBacktest(days);
  return {
    ...blankReport(session, definition, title),
    status: `${isTested ? 'Both versions backtested on' : 'On'} the data up to ${iso(last)}`,
    summary: [...opening, firstEffect(now, changes), ...(isTested ? backtestSentences(backtests) : [])],
    unusual: [
      ...largeShift({ moves, without, first: effective }),
      ...shortHistory(backtests.runs, days),
      ...unusualInBacktests(backtests),
      ...dataWarnings([withIt, backtests.runs[1], without], last),
    ],
    figures: [
      ...(isTested ? backtestFigures(backtests) : []),
      ...firstFigures.map((figure) => ({ ...figure, note: 'After the first rebalance' })),
    ].map(asAlternative),
    blocks: [
      differenceTable(subject),
      ...(isTested ? backtestBlocks(backtests) : []),
      definitionDiff(subject),
      ...changedExposures(moves, withIt, day),
      ...weightTables(moved, day, `After the rebalance of ${iso(now.rebalanceDay)}, at the prices of ${iso(day)}.`),
    ],
  };
}
