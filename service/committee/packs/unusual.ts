import type { RebalanceChanges } from '../../../core/analysis/rebalance-changes.ts';
import type { CheckedFinding } from '../../../core/checks/registry.ts';
import { distressedDeletions, oldPrices } from '../../../core/committee/distress.ts';
import { LARGE_SHIFT, LEAST_HISTORY, rareMove, standsOut } from '../../../core/committee/history.ts';
import { type Move, movesOf } from '../../../core/committee/moves.ts';
import type { Outlook } from '../../../core/committee/outlook.ts';
import { cutOffs } from '../../../core/committee/watch/cut-off.ts';
import { narrowScores } from '../../../core/committee/watch/narrow-score.ts';
import { highest } from '../../../core/order.ts';
import { removalOn } from '../../../core/run/decisions/removals.ts';
import { gapInWords, gapsIn } from '../../../core/selection/gaps.ts';
import type { Selection } from '../../../core/selection/select.ts';
import { counted } from '../../../core/words.ts';
import { inPercent, longDate, namesOf, nounOf } from '../../reports/wording.ts';
import { dataCaveats } from './data-warnings.ts';

export interface Evidence {
  outlook: Outlook;
  moves: readonly Move[];
  earlier: readonly RebalanceChanges[];
  checks: readonly CheckedFinding[];
}

const RECENT_DAYS = 31;

function forced({ outlook: { run, rebalanceDay, changes }, moves }: Evidence): string[] {
  const isKept = (id: string): boolean =>
    run.rulebook.kept.some((each) => each.id === id && each.rebalanceDay === rebalanceDay);
  const isRemoved = (id: string): boolean => removalOn(run.decisions, id, rebalanceDay) !== undefined;
  const kept = moves.filter(({ security, status }) => status !== 'deleted' && isKept(security.id));
  const removed = moves.filter(({ security, status }) => status === 'deleted' && isRemoved(security.id));
  return [
    ...(kept.length > 0
      ? [`Included by committee decision, regardless of the rules: ${namesOf(kept, changes.day)}.`]
      : []),
    ...(removed.length > 0
      ? [`Excluded by committee decision, regardless of the rules: ${namesOf(removed, changes.day)}.`]
      : []),
  ];
}

export function largeWithoutHistory(shift: number): string[] {
  if (shift <= LARGE_SHIFT) return [];
  return [
    `It moves ${inPercent(shift)} of the index. With no usual rebalance to compare it with, more than ${100 * LARGE_SHIFT}% counts as large.`,
  ];
}

function againstHistory({ outlook: { run, changes }, moves, earlier }: Evidence): string[] {
  if (!run.formula.portfolio || changes.turnover === null) return [];
  if (earlier.length < LEAST_HISTORY) return largeWithoutHistory(changes.turnover);
  const compared = (
    measure: (each: RebalanceChanges) => number,
    say: (value: number, usual: number) => string,
  ): string[] => {
    const found = standsOut(measure(changes), earlier.map(measure));
    if (!found) return [];
    const rank = found.higher === 0 ? 'None' : `Only ${found.higher}`;
    return [
      `${say(measure(changes), found.usual)} ${rank} of the last ${earlier.length} rebalances reached that size.`,
    ];
  };
  const size = (move: Move): number => Math.abs(move.after - move.before);
  const [largest] = moves.toSorted(highest(size));
  return [
    ...compared(
      ({ turnover }) => turnover ?? 0,
      (value, usual) => `High turnover: ${inPercent(value)} of the index, where ${inPercent(usual)} is usual.`,
    ),
    ...compared(
      ({ added, deleted }) => added.length + deleted.length,
      (value, usual) =>
        `More additions and deletions than usual: ${counted(value, nounOf(run.definition))} added or deleted, where ${Math.round(usual)} is usual.`,
    ),
    ...compared(
      (each) => Math.max(0, ...movesOf(each).map(size)),
      () =>
        `Large weight change: ${largest.security.name(changes.day)} goes from ${inPercent(largest.before)} to ${inPercent(largest.after)}.`,
    ),
  ];
}

function largeMove({ outlook: { run, knownOn } }: Evidence): string[] {
  const largest = rareMove(run, knownOn - RECENT_DAYS, knownOn);
  if (!largest) return [];
  const { larger, earlierDays } = largest;
  const size = Math.abs(largest.change);
  const { compounds, basisPoints } = run.formula.unit;
  const by = compounds ? inPercent(size) : `${(size * basisPoints).toFixed(1)} basis points`;
  return [
    `The index ${largest.change > 0 ? 'rose' : 'fell'} ${by} on ${longDate(largest.day)}. It moved as much on ${larger === 0 ? 'none' : `only ${larger}`} of the ${earlierDays.toLocaleString('en')} earlier days.`,
  ];
}

function fallen({ outlook, moves }: Evidence): string[] {
  const { flat, downgraded } = distressedDeletions(outlook, moves);
  const { knownOn } = outlook;
  return [
    ...(flat.length > 0 ? [`Leaving because the issuer has stopped paying: ${namesOf(flat, knownOn)}.`] : []),
    ...(downgraded.length > 0
      ? [`Leaving after a downgrade to below investment grade: ${namesOf(downgraded, knownOn)}.`]
      : []),
  ];
}

function stalePrices({ outlook, moves }: Evidence): string[] {
  const stale = oldPrices(outlook, moves);
  if (stale.length === 0) return [];
  const oldest = Math.min(...stale.map(({ date }) => date));
  return [`Valued at a stale price, from as far back as ${longDate(oldest)}: ${namesOf(stale, outlook.changes.day)}.`];
}

/** What the data leaves uncertain about a selection. */
export function selectionDoubts(selection: Selection): string[] {
  const { proxiedParents, warnings } = selection;
  const which = proxiedParents.length === 1 ? 'a wider index' : `${proxiedParents.length} wider indices`;
  const standIn = `The rules draw on ${which} whose members are not in the data, so they were estimated. The official choice may differ.`;
  return [
    ...(proxiedParents.length > 0 ? [standIn] : []),
    ...gapsIn([selection]).map((gap) => `Left out for lack of data: ${gapInWords(gap)}.`),
    ...warnings,
  ];
}

function aboutSelection({ outlook: { run, selection } }: Evidence): string[] {
  return [...dataCaveats(run), ...selectionDoubts(selection)];
}

function narrowMargins({ outlook }: Evidence): string[] {
  const { added, before, day } = outlook.changes;
  const narrow = [...new Set([...narrowScores(outlook), ...cutOffs(outlook)].map(({ security }) => security))]
    .filter((security) => added.includes(security))
    .map((security) => ({ security }));
  return narrow.length === 0 || before.size === 0 ? [] : [`Joining by only a narrow margin: ${namesOf(narrow, day)}.`];
}

function aboutYield({ outlook: { run, changes, rebalanceDay } }: Evidence): string[] {
  const point = run.definition.decision_point;
  const rolls = run.journal.filter(({ type, day }) => type === 'roll' && day < rebalanceDay && day <= changes.day);
  const last = rolls.at(-1);
  const isRoll = !run.formula.portfolio && changes.before.size > 0 && changes.added.length > 0;
  return [
    ...(isRoll ? [`The pair of bonds changes${last ? `, for the first time since ${longDate(last.day)}` : ''}.`] : []),
    ...(point && rebalanceDay >= point.date - RECENT_DAYS
      ? [`From ${longDate(point.date)} the guideline calls for a decision. ${point.text}`]
      : []),
  ];
}

function aboutChecks({ checks }: Evidence): string[] {
  const errors = checks.filter(({ severity }) => severity === 'error').length;
  if (checks.length === 0) return [];
  const grave = errors > 0 ? `, ${errors} of them almost surely errors` : '';
  return [
    `The data checks raise ${counted(checks.length, 'exception')} about these securities or their exchange rates${grave}. They are listed below.`,
  ];
}

/** The most serious first. */
export function unusualIn(evidence: Evidence): string[] {
  const finders = [
    forced,
    fallen,
    aboutYield,
    againstHistory,
    largeMove,
    stalePrices,
    aboutChecks,
    narrowMargins,
    aboutSelection,
  ];
  return finders.flatMap((find) => find(evidence));
}

/** So that "nothing is unusual" does not claim a comparison that could not be made. */
export function historyWarnings({ outlook: { run, changes }, earlier }: Evidence): string[] {
  if (!run.formula.portfolio || changes.turnover === null || earlier.length >= LEAST_HISTORY) return [];
  return ['The data holds too few earlier rebalances to say whether this much trading is usual.'];
}
