import { sum } from '../../numbers/sums.ts';
import { type Cause, CAUSES } from '../../rules/cause.ts';
import type { Run } from '../../run/run.ts';
import type { Selection } from '../../selection/select.ts';
import type { RebalanceChanges } from '../rebalance-changes.ts';
import { cashSpent } from './cash.ts';
import { joinersAndLeavers } from './joiners-and-leavers.ts';
import { NOISE, reweights } from './reweights.ts';
import { type CausedTrade, stepTo } from './step.ts';

/** Shares of the index. */
export interface CauseTotals {
  bought: number;
  sold: number;
  /** Cash that is reinvested. */
  cash: number;
  /** What the other holdings are bought or sold by, in proportion, to balance the three above. */
  proRata: number;
  /** Half the sum of the four. Purchases equal sales plus cash, so the causes add up to the one-way turnover. */
  turnover: number;
}

export interface TurnoverSplit {
  selection: Selection;
  changes: RebalanceChanges;
  trades: readonly CausedTrade[];
  /** Whether the other holdings are bought pro rata. Otherwise they are sold. */
  buysProRata: boolean;
  causes: ReadonlyMap<Cause, CauseTotals>;
}

const netOf = (trades: readonly CausedTrade[]): number => sum(trades, ({ change }) => change);

/** One rebalance's turnover by cause. `last` is the rebalance before it. */
export function splitTurnover(run: Run, selection: Selection, last: Selection): TurnoverSplit {
  const step = stepTo(run, selection, last);
  const { changes } = step;
  if (changes.turnover === null) return { selection, changes, trades: [], buysProRata: false, causes: new Map() };
  const { trades: reweighted, proRata } = reweights(step);
  const trades = [...joinersAndLeavers(step), ...reweighted, ...cashSpent(step)];
  const byCause = Map.groupBy(trades, ({ cause }) => cause);
  // Pro rata sales pay for the causes that buy on balance, and pro rata purchases spend what the others free.
  const need = (own: readonly CausedTrade[]): number => Math.max(0, -Math.sign(proRata) * netOf(own));
  const allNeeds = sum(byCause.values(), need);
  const totalsOf = (own: readonly CausedTrade[]): CauseTotals => {
    const bought = netOf(own.filter(({ isCash, change }) => !isCash && change > 0));
    const sold = sum(own, ({ isCash, change }) => (!isCash && change < 0 ? -change : 0));
    const cash = sum(own, ({ isCash, change }) => (isCash ? -change : 0));
    const share = Math.abs(proRata) > NOISE && allNeeds > 0 ? (Math.abs(proRata) * need(own)) / allNeeds : 0;
    return { bought, sold, cash, proRata: share, turnover: (bought + sold + cash + share) / 2 };
  };
  const causes = CAUSES.flatMap((cause) => {
    const own = byCause.get(cause);
    return own ? [[cause, totalsOf(own)] as const] : [];
  });
  return { selection, changes, trades, buysProRata: proRata > 0, causes: new Map(causes) };
}
