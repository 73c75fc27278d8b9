import { spreadCost, type SpreadCost } from '../../../core/analysis/spread-cost.ts';
import { changesUntil, usualTurnover } from '../../../core/committee/history.ts';
import { explainedMoves } from '../../../core/committee/moves.ts';
import { openChecks } from '../../../core/committee/open-checks.ts';
import { type Outlook, outlookAfter, outlookOn } from '../../../core/committee/outlook.ts';
import { versionOf } from '../../../core/committee/watch/near-miss.ts';
import { type Day, iso, lastOnOrBefore } from '../../../core/dates/day.ts';
import { type Progress, silent } from '../../../core/progress.ts';
import { launchDayOf } from '../../../core/run/caveats.ts';
import type { Decision } from '../../../core/run/decisions/decision.ts';
import { runIndex } from '../../../core/run/run.ts';
import { blankReport, numeric, percent } from '../../reports/blocks.ts';
import type { KeyFigure, Report, ReportChart } from '../../reports/report.ts';
import { inPercent } from '../../reports/wording.ts';
import type { Session } from '../../session.ts';
import { readingTables } from './basis.ts';
import { checkTables } from './check-tables.ts';
import { comparedSides, exposureCharts, levelFormat } from './composition.ts';
import { decisionInWords } from './event-sentences.ts';
import { noticeSentences, rebalanceSentences, rebalanceWarnings, statusLine } from './rebalance-sentences.ts';
import { BEFORE_AND_AFTER, compositionTable, moveTables, watchTable } from './rebalance-tables.ts';
import { datesAround, type Subject } from './subject.ts';
import { type Evidence, historyWarnings, unusualIn } from './unusual.ts';
import { whatIfWarnings } from './what-if.ts';

export interface RebalanceSubject extends Subject {
  /** A rebalance day, or another day for the next rebalance as known then. By default, the next after the data. */
  day?: Day | undefined;
  /** Forced additions (`keep`) and deletions (`remove`) that go with it. */
  proposed?: readonly Decision[];
}

export interface RebalanceReport extends Report {
  selectionDay: string;
  rebalanceDay: string;
  /** The last day whose data it uses. */
  knownOn: string;
  /** The selection day is still to come. */
  preliminary: boolean;
}

const LEAST_DAYS_CHECKED = 31;
const DAYS_CHARTED = 366;

function tradingFigures({ outlook: { run, changes }, earlier }: Evidence, { cost }: SpreadCost): KeyFigure[] {
  if (changes.turnover === null || !run.formula.portfolio) return [];
  const usual = usualTurnover(earlier);
  return [
    {
      label: 'Turnover',
      format: percent(2),
      value: changes.turnover,
      note: `One way${usual === null ? '' : `; usually ${inPercent(usual)}`}`,
    },
    {
      label: 'Trading cost',
      format: numeric(2, 'bp'),
      value: cost === null ? null : 10_000 * cost,
      note: cost === null ? 'No bid-ask spread in the data' : 'At half the spread',
    },
  ];
}

/** The history that "usual" refers to: earlier turnovers, or for a yield its last year. */
function historyCharts({ outlook: { run, changes, rebalanceDay, knownOn }, earlier }: Evidence): ReportChart[] {
  if (!run.formula.portfolio) {
    const levels = run.levels.slice(
      lastOnOrBefore(run.days, knownOn - DAYS_CHARTED) + 1,
      lastOnOrBefore(run.days, knownOn) + 1,
    );
    const { label } = run.formula.unit;
    const series = [{ name: label, values: levels.map(({ published }) => published) }];
    const format = levelFormat(run);
    return levels.length < 2
      ? []
      : [
          {
            type: 'lines',
            title: `The ${label.toLowerCase()} so far`,
            labels: levels.map(({ day }) => iso(day)),
            series,
            axis: label,
            format,
          },
        ];
  }
  if (earlier.length === 0) return [];
  const labels = [...earlier.map(({ day }) => iso(day)), `${iso(rebalanceDay)} (this)`];
  const series = [{ name: 'Turnover', values: [...earlier, changes].map(({ turnover }) => turnover) }];
  return [{ type: 'bars', title: 'Turnover at each rebalance', labels, series, axis: 'Turnover', format: percent(2) }];
}

function backtestWarnings({ run: { definition }, rebalanceDay }: Outlook): string[] {
  const live = launchDayOf(definition) ?? rebalanceDay;
  return rebalanceDay < live ? [`This rebalance is backtested: it is before the live date, ${iso(live)}.`] : [];
}

export function reportOn(session: Session, outlook: Outlook, proposed: readonly Decision[] = []): RebalanceReport {
  const { run, changes, knownOn, rebalanceDay, stage } = outlook;
  const { definition } = run;
  const moves = explainedMoves(outlook);
  const earlier = changesUntil(run, Math.min(knownOn, rebalanceDay - 1));
  const since = Math.min(
    knownOn - LEAST_DAYS_CHECKED,
    run.rebalances.findLast((each) => each.rebalanceDay < knownOn)?.rebalanceDay ?? knownOn,
  );
  const securities = moves.map(({ security }) => security);
  const checks = openChecks(session.market(), securities, definition, { first: since, last: knownOn });
  const evidence = { outlook, moves, earlier, checks };
  const cost = spreadCost(changes, run.pricer);
  const watched = watchTable(outlook);
  const nearMisses = {
    label: 'Near misses',
    format: numeric(0),
    value: watched.rows.length,
    note: 'On the watch list',
  };
  const sides = comparedSides(changes, run);
  return {
    ...blankReport(session, definition, `Rebalance of ${iso(rebalanceDay)}`),
    ...{ selectionDay: iso(outlook.selectionDay), rebalanceDay: iso(rebalanceDay), knownOn: iso(knownOn) },
    preliminary: stage === 'preliminary',
    status: statusLine(outlook),
    warnings: [...whatIfWarnings(definition, proposed), ...backtestWarnings(outlook), ...rebalanceWarnings(outlook)],
    summary: [
      ...rebalanceSentences(outlook, moves, cost),
      ...proposed.map((decision) => decisionInWords(decision, run)),
      ...sides.sentences,
      ...historyWarnings(evidence),
      ...noticeSentences(outlook),
    ],
    unusual: unusualIn(evidence),
    figures: [...sides.figures, ...tradingFigures(evidence, cost), nearMisses],
    blocks: [
      ...exposureCharts(moves, run, changes.day, BEFORE_AND_AFTER),
      ...historyCharts(evidence),
      ...moveTables(outlook, moves),
      ...checkTables(session, checks, { first: since, last: knownOn }),
      watched,
      compositionTable(outlook, moves),
      ...readingTables(versionOf(outlook)),
    ],
  };
}

export function outlookOf(session: Session, subject: RebalanceSubject, progress: Progress): Outlook {
  const { definition, decisions, proposed = [], day } = subject;
  const { from, last } = datesAround(session, subject, day);
  const to = Math.min(day ?? last, last);
  const run = runIndex(definition, session.market(), from, to, progress, [...decisions, ...proposed]);
  return day === undefined ? outlookAfter(run, run.end) : outlookOn(run, day);
}

export function rebalanceReport(
  session: Session,
  subject: RebalanceSubject,
  progress: Progress = silent,
): RebalanceReport {
  return reportOn(session, outlookOf(session, subject, progress), subject.proposed);
}
