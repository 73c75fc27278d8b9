import { figuresOf, type Status } from '../../core/analysis/rebalance-changes.ts';
import {
  compareRebalances,
  type RebalanceComparison,
  type RebalancePair,
  turnoverOf,
  type WeightBridge,
} from '../../core/analysis/turnover/compare-rebalances.ts';
import type { CauseTotals, TurnoverSplit } from '../../core/analysis/turnover/turnover.ts';
import { iso } from '../../core/dates/day.ts';
import { sum } from '../../core/numbers/sums.ts';
import { highest, inTurn, lowest } from '../../core/order.ts';
import type { Progress } from '../../core/progress.ts';
import { type Cause, CAUSES } from '../../core/rules/cause.ts';
import type { Run } from '../../core/run/run.ts';
import { counted } from '../../core/words.ts';
import { typeInWords } from '../indices/journal.ts';
import { runOf } from '../runs/run-cache.ts';
import type { RunRequest } from '../runs/run-request.ts';
import type { Session } from '../session.ts';
import { CAUSE_WORDS } from './cause-words.ts';

export interface CauseRow extends CauseTotals {
  cause: Cause;
  name: string;
  meaning: string;
  securities: number;
}

export interface TurnoverRow {
  day: string;
  added: number;
  deleted: number;
  turnover: number | null;
  byCause: Partial<Record<Cause, number>>;
}

export interface CausedTradeRow {
  day: string;
  cause: Cause;
  /** Null for interest, and for the other holdings' pro rata trade. */
  id: string | null;
  name: string;
  action: 'added' | 'deleted' | 'raised' | 'cut' | 'cash' | 'pro-rata';
  before: number | null;
  after: number | null;
  /** The part of the trade that has this cause. It is negative for a sale, and for cash that is spent. */
  change: number;
  turnover: number;
  reason: string;
}

export interface WeightRow {
  id: string;
  name: string;
  status: Status;
  earlier: number;
  traded: number;
  between: number;
  later: number;
  /** The day on which it last joined or left, and the cause or event. */
  moved: string;
  reason: string;
}

/** The index after one of the two rebalances. */
export interface Side {
  day: string;
  count: number;
  yield: number | null;
  duration: number | null;
}

export interface TurnoverView {
  earlier: Side;
  later: Side;
  turnover: number;
  /** The one-way turnover of a single trade from the earlier weights to the later. */
  netChange: number;
  added: number;
  deleted: number;
  /** How many of those joined or left by an event, and not at a rebalance. */
  addedBetween: number;
  deletedBetween: number;
  causes: CauseRow[];
  rebalances: TurnoverRow[];
  notes: string[];
}

export function causeRows({ splits }: RebalanceComparison): CauseRow[] {
  const trades = Map.groupBy(
    splits.flatMap((split) => split.trades),
    ({ cause }) => cause,
  );
  return CAUSES.filter((cause) => trades.has(cause))
    .map((cause): CauseRow => {
      const total = (name: keyof CauseTotals): number => sum(splits, ({ causes }) => causes.get(cause)?.[name] ?? 0);
      return {
        ...{ cause, ...CAUSE_WORDS[cause], bought: total('bought'), sold: total('sold'), cash: total('cash') },
        ...{ proRata: total('proRata'), turnover: total('turnover') },
        securities: new Set(trades.get(cause)?.flatMap(({ security }) => security ?? [])).size,
      };
    })
    .sort(highest(({ turnover }) => turnover));
}

export function turnoverRows({ splits }: RebalanceComparison): TurnoverRow[] {
  return splits.map(({ selection, changes: { added, deleted, turnover }, causes }) => ({
    ...{ day: iso(selection.rebalanceDay), added: added.length, deleted: deleted.length, turnover },
    byCause: Object.fromEntries([...causes].map(([cause, totals]) => [cause, totals.turnover])),
  }));
}

function tradesAt(split: TurnoverSplit, isWanted: (cause: Cause) => boolean): CausedTradeRow[] {
  const { selection, changes, trades, causes, buysProRata } = split;
  const day = iso(selection.rebalanceDay);
  const own = trades
    .filter(({ cause }) => isWanted(cause))
    .map(({ security, cause, isCash, change, reason }): CausedTradeRow => {
      const [before, after] = [changes.before, changes.after].map((weights) =>
        security && !isCash ? (weights.get(security) ?? null) : null,
      );
      const trade = before === null ? 'added' : after === null ? 'deleted' : change > 0 ? 'raised' : 'cut';
      return {
        ...{ day, cause, id: security?.id ?? null, name: security?.name(changes.day) ?? 'Interest', before, after },
        ...{ change, action: isCash ? 'cash' : trade, reason: reason() },
        turnover: (isCash ? -change : Math.abs(change)) / 2,
      };
    });
  const others = [...causes]
    .filter(([cause, { proRata }]) => isWanted(cause) && proRata > 0)
    .map(([cause, { proRata }]): CausedTradeRow => ({
      ...{ day, cause, id: null, name: 'The other holdings', action: 'pro-rata', before: null, after: null },
      ...{ change: buysProRata ? proRata : -proRata, turnover: proRata / 2 },
      reason: buysProRata ? 'Bought in proportion, with what this cause frees' : 'Sold in proportion, to make room',
    }));
  return [...own, ...others];
}

/** The trades of one cause, or of all: the latest rebalance first, and then the largest. */
export function tradeRows({ splits }: RebalanceComparison, only?: Cause): CausedTradeRow[] {
  return splits.toReversed().flatMap((split) =>
    tradesAt(split, (cause) => cause === (only ?? cause)).sort(
      inTurn(
        lowest(({ action }) => Number(action === 'pro-rata')),
        highest(({ turnover }) => turnover),
      ),
    ),
  );
}

function moveInWords(move: WeightBridge['lastMove']): Pick<WeightRow, 'moved' | 'reason'> {
  if (!move) return { moved: '', reason: '' };
  return 'trade' in move
    ? { moved: `${iso(move.day)}, ${CAUSE_WORDS[move.trade.cause].name}`, reason: move.trade.reason() }
    : { moved: `${iso(move.event.day)}, ${typeInWords(move.event.type)}`, reason: move.event.note };
}

export function weightRows({ weights, splits }: RebalanceComparison): WeightRow[] {
  const { day } = splits[splits.length - 1].changes;
  return weights
    .map(({ security, lastMove, ...row }) => ({
      ...row,
      id: security.id,
      name: security.name(day),
      ...moveInWords(lastMove),
    }))
    .sort(highest(({ earlier, later }) => Math.abs(later - earlier)));
}

export function comparisonNotes(run: Run, { splits, joinedBetween, leftBetween }: RebalanceComparison): string[] {
  const { selection, changes } = splits[splits.length - 1];
  const noun = run.formula.holds.name;
  const between = [
    joinedBetween > 0 && `${counted(joinedBetween, noun)} joined`,
    leftBetween > 0 && `${counted(leftBetween, noun)} left`,
  ].filter(Boolean);
  return [
    selection === run.upcoming &&
      `The rebalance of ${iso(selection.rebalanceDay)} is still to come. Its weights are those of ${iso(changes.day)}.`,
    between.length > 0 &&
      `${between.join(' and ')} between the rebalances. Turnover counts only what is traded at a rebalance.`,
    ...splits.map(
      (split) =>
        split.changes.turnover === null &&
        `The rebalance of ${iso(split.selection.rebalanceDay)} fell on a day with no level, so its turnover is left out.`,
    ),
  ].filter((note) => note !== false);
}

type Request = RunRequest & RebalancePair;

function compared(session: Session, request: Request, progress: Progress): [Run, RebalanceComparison] {
  const { run } = runOf(session, request, progress);
  return [run, compareRebalances(run, request, progress)];
}

export function turnoverView(session: Session, request: Request, progress: Progress): TurnoverView {
  const [run, comparison] = compared(session, request, progress);
  const { first, start, splits, weights } = comparison;
  const sideOf = ({ selection, changes: { after, day } }: Pick<TurnoverSplit, 'selection' | 'changes'>): Side => {
    const { yield: mean = null, modifiedDuration: duration = null } = figuresOf(after, day, run) ?? {};
    return { day: iso(selection.rebalanceDay), count: after.size, yield: mean, duration };
  };
  const count = (wanted: Status): number => weights.filter(({ status }) => status === wanted).length;
  const between = (wanted: Status): number =>
    weights.filter(({ status, lastMove }) => status === wanted && !(lastMove && 'trade' in lastMove)).length;
  return {
    earlier: sideOf({ selection: first, changes: start }),
    later: sideOf(splits[splits.length - 1]),
    turnover: turnoverOf(comparison),
    netChange: sum(weights, ({ earlier, later }) => Math.max(0, later - earlier)),
    ...{ added: count('added'), deleted: count('deleted') },
    ...{ addedBetween: between('added'), deletedBetween: between('deleted') },
    ...{ causes: causeRows(comparison), rebalances: turnoverRows(comparison) },
    notes: comparisonNotes(run, comparison),
  };
}

export function turnoverTrades(
  session: Session,
  request: Request & { cause: Cause },
  progress: Progress,
): CausedTradeRow[] {
  return tradeRows(compared(session, request, progress)[1], request.cause);
}

export function turnoverWeights(session: Session, request: Request, progress: Progress): WeightRow[] {
  return weightRows(compared(session, request, progress)[1]);
}
