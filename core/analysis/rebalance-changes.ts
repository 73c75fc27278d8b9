import { type Day, iso, lastOnOrBefore } from '../dates/day.ts';
import type { JournalEntry, Positions } from '../formulas/calculation.ts';
import type { AverageFigures } from '../market/bond-figures.ts';
import type { Security } from '../market/security.ts';
import { sum } from '../numbers/sums.ts';
import type { Run } from '../run/run.ts';
import type { Selection, Target } from '../selection/select.ts';
import type { Candidate } from '../selection/verdict.ts';
import { capRemark } from './binding-caps.ts';
import { comingExit, type DaysAhead } from './coming-exit.ts';

export type Status = 'added' | 'kept' | 'deleted' | 'out';

/** What one rebalance did to an index, by the actual weights at its close. */
export interface RebalanceChanges {
  /** The close that the weights are taken at: for an upcoming rebalance, the run's last. */
  day: Day;
  before: ReadonlyMap<Security, number>;
  after: ReadonlyMap<Security, number>;
  added: readonly Security[];
  deleted: readonly Security[];
  /** One-way turnover: the sum of all weight increases, including reinvested cash. Null for the first rebalance. */
  turnover: number | null;
}

export function selectionsOf({ rebalances, upcoming }: Run): readonly Selection[] {
  return upcoming ? [...rebalances, upcoming] : rebalances;
}

export function changesAt(run: Run, selection: Selection): RebalanceChanges {
  if (selection === run.upcoming) return changesAhead(run, selection, run.end);
  const day = selection.rebalanceDay;
  const position = lastOnOrBefore(run.days, day);
  if (run.days[position] !== day) return changesBetween(day, { before: [], after: [] });
  const { before, after } = run.positions(position);
  return changesBetween(day, { before: position === 0 ? [] : before, after });
}

/** A portfolio does not buy what is announced to leave before the rebalance. */
function withoutExits(targets: readonly Target[], days: DaysAhead): readonly Target[] {
  const staying = targets.filter(({ security }) => !comingExit(security, days));
  if (staying.length === targets.length) return targets;
  const total = sum(staying, ({ weight }) => weight);
  return staying.map(({ security, weight }) => ({ security, weight: weight / total }));
}

/** What a rebalance that is still to come would do, if it took effect at the last close on or before `day`. */
export function changesAhead(run: Run, selection: Selection, day: Day): RebalanceChanges {
  const position = Math.max(0, lastOnOrBefore(run.days, day));
  const close = run.days[position];
  const { before, after: held, pending } = run.positions(position);
  const keepsCash =
    run.formula.portfolio?.keepsCash && !run.rebalances.some(({ rebalanceDay }) => rebalanceDay === close);
  const invested = keepsCash ? sum(before, ({ weight }) => weight) : 1;
  const wanted = pending && selectionsOf(run).includes(selection) ? pending : selection.targets;
  return changesBetween(close, {
    before: held.map(({ security, weight }) => ({ security, weight: weight * invested })),
    after: run.formula.portfolio
      ? withoutExits(wanted, { run, knownOn: day, rebalanceDay: selection.rebalanceDay })
      : wanted,
  });
}

export function changesBetween(day: Day, positions: Positions): RebalanceChanges {
  const byWeight = (targets: readonly Target[]): Map<Security, number> =>
    new Map(targets.map(({ security, weight }) => [security, weight]));
  const [before, after] = [byWeight(positions.before), byWeight(positions.after)];
  return {
    day,
    before,
    after,
    added: [...after.keys()].filter((security) => !before.has(security)),
    deleted: [...before.keys()].filter((security) => !after.has(security)),
    turnover:
      before.size === 0 ? null : sum(after, ([security, weight]) => Math.max(0, weight - (before.get(security) ?? 0))),
  };
}

export function statusOf(security: Security, { before, after }: RebalanceChanges): Status {
  if (after.has(security)) return before.has(security) ? 'kept' : 'added';
  return before.has(security) ? 'deleted' : 'out';
}

/** The yield and duration of the holdings before or after a rebalance. Null for stocks or an empty list. */
export function figuresOf(weights: ReadonlyMap<Security, number>, day: Day, run: Run): AverageFigures | null {
  const holdings = [...weights].map(([security, weight]) => ({ security, weight }));
  const usual = holdings.length === 0 ? null : run.formula.holds.averages(holdings, day, run.pricer);
  return usual && { ...usual, ...run.formula.averages?.(holdings, day, run) };
}

const SINCE_SELECTION: Partial<Record<JournalEntry['type'], string>> = {
  'new-issue': 'it joined as a new issue',
  dropped: 'it was dropped, being flat or in default',
  maturity: 'it matured',
};

/** The selection day's verdict, followed by the later event that overrode it, if there was one. */
export function reasonAt(candidate: Candidate, changes: RebalanceChanges, run: Run, selection: Selection): string {
  const { security, selected } = candidate;
  if (selected === changes.after.has(security))
    return candidate.reason() + (selected ? capRemark(selection, security) : '');
  const exit = selected && comingExit(security, { run, knownOn: changes.day, rebalanceDay: selection.rebalanceDay });
  if (exit)
    return `${candidate.reason()}. But its ${exit.type.replaceAll('-', ' ')} is announced for ${iso(exit.date)}.`;
  const entry = run.journal.findLast(
    ({ day, type, security: concerned }) =>
      concerned === security &&
      day >= selection.selectionDay &&
      day <= changes.day &&
      type !== 'coupon' &&
      type !== 're-opening',
  );
  if (!entry) return candidate.reason();
  const what =
    SINCE_SELECTION[entry.type] ?? `it ${selected ? 'left' : 'came in'} by ${entry.type.replaceAll('-', ' ')}`;
  return `${candidate.reason()}. But on ${iso(entry.day)} ${what}.`;
}
