import { type Day, iso } from '../../dates/day.ts';
import { Failure } from '../../failure.ts';
import type { JournalEntry } from '../../formulas/calculation.ts';
import type { Security } from '../../market/security.ts';
import { sum } from '../../numbers/sums.ts';
import { lowest } from '../../order.ts';
import { type Progress, silent } from '../../progress.ts';
import type { Run } from '../../run/run.ts';
import type { Selection } from '../../selection/select.ts';
import { changesAt, type RebalanceChanges, selectionsOf, type Status } from '../rebalance-changes.ts';
import type { CausedTrade } from './step.ts';
import { splitTurnover, type TurnoverSplit } from './turnover.ts';

export interface RebalancePair {
  /** By default, the rebalance before `later`. */
  earlier?: Day | undefined;
  /** By default, the latest that has been selected. */
  later?: Day | undefined;
}

/** `earlier` + `traded` + `between` = `later`. */
export interface WeightBridge {
  security: Security;
  /** `out` for one that both came and went. */
  status: Status;
  earlier: number;
  /** The sum of its trades at the rebalances. */
  traded: number;
  /** What prices, payments and events did to its weight between them. */
  between: number;
  later: number;
  /** How it last joined or left, if it did either: by a trade at a rebalance, or by an event between two. */
  lastMove: { day: Day; trade: CausedTrade } | { event: JournalEntry } | null;
}

export interface RebalanceComparison {
  first: Selection;
  /** The weights after the earlier rebalance. */
  start: RebalanceChanges;
  /** Each rebalance after the earlier, up to and including the later. */
  splits: readonly TurnoverSplit[];
  weights: readonly WeightBridge[];
  /** How many securities joined and left between the rebalances, which is no part of the turnover. */
  joinedBetween: number;
  leftBetween: number;
}

function positionOf(day: Day, all: readonly Selection[], { definition }: Run): number {
  const position = all.findIndex(({ rebalanceDay }) => rebalanceDay === day);
  if (position >= 0) return position;
  const [nearest] = all.toSorted(lowest(({ rebalanceDay }) => Math.abs(rebalanceDay - day)));
  throw new Failure(
    'bad-input',
    `This run of ${definition.id} has no rebalance on ${iso(day)}.`,
    `The nearest is on ${iso(nearest.rebalanceDay)}.`,
  );
}

function withLevels(selections: readonly Selection[], { definition, days, end }: Run): readonly Selection[] {
  const ends = [selections[0], selections[selections.length - 1]];
  const disrupted = ends.find(({ rebalanceDay }) => rebalanceDay <= end && !days.includes(rebalanceDay));
  if (!disrupted) return selections;
  throw new Failure(
    'bad-input',
    `${definition.id} has no level, and so no weights, on the rebalance day ${iso(disrupted.rebalanceDay)}.`,
    'Choose another rebalance.',
  );
}

function selectionsFrom(run: Run, { earlier, later }: RebalancePair): readonly Selection[] {
  const { definition, formula } = run;
  if (!formula.portfolio)
    throw new Failure(
      'bad-usage',
      `${definition.id} is ${formula.unit.noun}, not a portfolio, so it has no turnover.`,
      'Choose a bond or equity index.',
    );
  const all = selectionsOf(run);
  const last = later === undefined ? all.length - 1 : positionOf(later, all, run);
  const first = earlier === undefined ? last - 1 : positionOf(earlier, all, run);
  if (first >= 0 && first < last) return withLevels(all.slice(first, last + 1), run);
  if (earlier !== undefined)
    throw new Failure(
      'bad-usage',
      `The rebalance of ${iso(earlier)} is not before that of ${iso(all[last].rebalanceDay)}.`,
      'Choose two rebalances, the earlier first.',
    );
  throw new Failure(
    'bad-input',
    `This run of ${definition.id} has no rebalance before that of ${iso(all[last].rebalanceDay)}.`,
    all.length > 1 ? 'Choose a later one.' : 'Run it over a longer time, to have two to compare.',
  );
}

/** A split belongs to its selection, and so to one run. Another pair of the same run reuses it. */
const known = new WeakMap<Selection, TurnoverSplit>();

function eventBetween(security: Security, after: Day, until: Day, { journal }: Run): WeightBridge['lastMove'] {
  const own = journal.filter((each) => each.security === security && each.day > after && each.day <= until);
  const entry = own.findLast(({ type }) => !['coupon', 'dividend', 're-opening'].includes(type));
  return entry ? { event: entry } : null;
}

/** What changed from one rebalance to a later one, and the turnover of those after the first, by cause. */
export function compareRebalances(run: Run, pair: RebalancePair, progress: Progress = silent): RebalanceComparison {
  const [first, ...rest] = selectionsFrom(run, pair);
  const splits = rest.map((selection, at) => {
    progress('Comparing rebalances', at, rest.length);
    const split = known.get(selection) ?? splitTurnover(run, selection, rest[at - 1] ?? first);
    known.set(selection, split);
    return split;
  });
  const start = changesAt(run, first);
  const moved = new Map<Security, Pick<WeightBridge, 'traded' | 'between' | 'lastMove'>>();
  const movesOf = (security: Security): Pick<WeightBridge, 'traded' | 'between' | 'lastMove'> => {
    const found = moved.get(security) ?? { traded: 0, between: 0, lastMove: null };
    moved.set(security, found);
    return found;
  };
  let [previous, joinedBetween, leftBetween] = [start, 0, 0];
  for (const { changes, trades, selection } of splits.filter((split) => split.changes.turnover !== null)) {
    const { before, after, day } = changes;
    const { after: held, day: since } = previous;
    for (const security of new Set([...held.keys(), ...before.keys(), ...after.keys()])) {
      const own = movesOf(security);
      own.between += (before.get(security) ?? 0) - (held.get(security) ?? 0);
      own.traded += (after.get(security) ?? 0) - (before.get(security) ?? 0);
      if (held.has(security) === before.has(security)) continue;
      own.lastMove = eventBetween(security, since, day, run);
      if (before.has(security)) joinedBetween += 1;
      else leftBetween += 1;
    }
    for (const trade of trades) {
      const { security, isCash } = trade;
      if (security && !isCash && before.has(security) !== after.has(security))
        movesOf(security).lastMove = { day: selection.rebalanceDay, trade };
    }
    previous = changes;
  }
  const weights = [...moved].map(([security, own]): WeightBridge => {
    const [earlier, later] = [start.after.get(security), previous.after.get(security)];
    const status =
      later === undefined ? (earlier === undefined ? 'out' : 'deleted') : earlier === undefined ? 'added' : 'kept';
    return { ...own, security, status, earlier: earlier ?? 0, later: later ?? 0 };
  });
  return { first, start, splits, weights, joinedBetween, leftBetween };
}

export const turnoverOf = ({ splits }: RebalanceComparison): number =>
  sum(splits, ({ changes }) => changes.turnover ?? 0);
