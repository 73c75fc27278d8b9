import { selectionsAhead } from '../../core/analysis/pro-forma.ts';
import { changesAhead, changesAt, selectionsOf } from '../../core/analysis/rebalance-changes.ts';
import { spreadCost } from '../../core/analysis/spread-cost.ts';
import { type Fund, portfolioOf, type Trade, tradeList, type TradeList } from '../../core/analysis/trades.ts';
import { type Day, iso, isoOrNull } from '../../core/dates/day.ts';
import { Failure } from '../../core/failure.ts';
import type { PriceSide } from '../../core/market/bond-prices.ts';
import { round } from '../../core/numbers/rounding.ts';
import type { Progress } from '../../core/progress.ts';
import type { Run } from '../../core/run/run.ts';
import type { Selection } from '../../core/selection/select.ts';
import { counted, someOf } from '../../core/words.ts';
import { runOf } from '../runs/run-cache.ts';
import { resultCsv } from '../runs/run-files.ts';
import type { RunRequest } from '../runs/run-request.ts';
import type { Session } from '../session.ts';

export interface TradeRow extends Omit<Trade, 'security' | 'priceDate' | 'settlement'> {
  id: string;
  name: string;
  side: 'buy' | 'sell';
  priceDate: string | null;
  settlement: string | null;
}

/** From the index's trading cost to the fund's `costBp`: that is `tradingCostBp` + `valuationBp` + `fundBp`. */
export interface CostBridge {
  /** The index's, as the Rebalances tab and the pro forma give it. */
  turnover: number;
  /** Half the spread on the index's changes of weight, as in the pro forma. Null where the data has no spreads. */
  tradingCostBp: number | null;
  valuedAt: PriceSide;
  /** What comes of the fund's trades not being quite those changes: it has lots, and pays the spread from its cash. */
  fundBp: number;
}

export interface Trades extends Omit<TradeList, 'pricedOn' | 'trades'>, Fund {
  day: string;
  pricedOn: string;
  /** Every rebalance that has a trade list. */
  days: { day: string; isComing: boolean }[];
  unit: 'face' | 'shares' | 'units';
  currency: string;
  rows: TradeRow[];
  notes: string[];
  /** Null at the start of a run, which has no turnover. */
  bridge: CostBridge | null;
}

function notesOn(run: Run, selection: Selection, { pricedOn, trades, couponsDue }: TradeList): string[] {
  const isComing = selection.rebalanceDay > run.end;
  const stale = trades
    .filter(({ priceDate }) => priceDate === null || priceDate < pricedOn)
    .map(({ security }) => security.id);
  return [
    selection === run.rebalances[0] && 'This is the start of the run, so the fund buys the whole index with its cash.',
    isComing && `The rebalance is still to come. Holdings, cash and prices are those of ${iso(pricedOn)}.`,
    isComing && selection !== run.upcoming && 'Its selection day is still to come too, so the list is preliminary.',
    stale.length > 0 && `${counted(stale.length, 'trade has', 'trades have')} no price of that day: ${someOf(stale)}.`,
    couponsDue > 0 &&
      'Coupons of ex-dividend bonds count in the size of the fund, but cannot be spent before they are paid.',
  ].filter((note) => note !== false);
}

function bridgeOf(run: Run, selection: Selection, { costBp, valuationBp }: TradeList): CostBridge | null {
  const changes = selection.rebalanceDay > run.end ? changesAhead(run, selection, run.end) : changesAt(run, selection);
  if (changes.turnover === null) return null;
  const { cost } = spreadCost(changes, run.pricer);
  const tradingCostBp = cost === null ? null : 10_000 * cost;
  const fundBp = costBp - valuationBp - (tradingCostBp ?? 0);
  return { turnover: changes.turnover, tradingCostBp, valuedAt: run.pricer.pricing.price, fundBp };
}

/** `day` defaults to the rebalance that is selected but not yet effective, or else the last one. */
export function tradesOf(run: Run, { size, lot, day }: Fund & { day?: Day | undefined }): Trades {
  const { currency, id } = run.definition;
  portfolioOf(run.definition);
  const selections = selectionsAhead(run);
  const selection =
    day === undefined ? selectionsOf(run).at(-1) : selections.find(({ rebalanceDay }) => rebalanceDay === day);
  if (!selection) {
    const nearest = selections
      .map(({ rebalanceDay }) => rebalanceDay)
      .sort((a, b) => Math.abs(a - (day ?? 0)) - Math.abs(b - (day ?? 0)));
    throw new Failure(
      'bad-input',
      `This run of ${id} has no rebalance on ${iso(day ?? run.end)}.`,
      `The nearest is on ${iso(nearest[0])}.`,
    );
  }
  const list = tradeList(run, selection, { size, lot });
  const { pricedOn, trades, ...totals } = list;
  return {
    ...{ ...totals, size, lot, currency, day: iso(selection.rebalanceDay), pricedOn: iso(pricedOn) },
    days: selections.map(({ rebalanceDay }) => ({ day: iso(rebalanceDay), isComing: rebalanceDay > run.end })),
    unit: run.formula.holds.quantity,
    rows: trades.map(({ security, priceDate, ...trade }) => ({
      ...{ ...trade, id: security.id, name: security.name(pricedOn), priceDate: isoOrNull(priceDate) },
      settlement: isoOrNull(trade.settlement),
      side: trade.quantity > 0 ? 'buy' : 'sell',
    })),
    notes: notesOn(run, selection, list),
    bridge: bridgeOf(run, selection, list),
  };
}

export function tradesView(
  session: Session,
  request: RunRequest & Fund & { day?: Day | undefined },
  progress: Progress,
): Trades {
  return tradesOf(runOf(session, request, progress).run, request);
}

export function tradesCsv({ day, unit, rows }: Trades, simulated: boolean): string {
  const header =
    'rebalance_day id name side quantity unit held target currency price accrued price_date local_cash fx cash cost settlement';
  return resultCsv(
    header.split(' '),
    rows.map((row) => [
      ...[day, row.id, row.name, row.side, row.quantity, unit, row.held, row.target, row.currency],
      ...[row.price, row.accrued, row.priceDate, row.localCash, row.fx, row.cash, row.cost, row.settlement],
    ]),
    simulated,
  );
}

/** How the trades net to the fund's cash. */
export function tradesInWords({ day, currency, cashBefore, sold, bought, cashAfter, cost, costBp }: Trades): string {
  const money = (amount: number): string =>
    amount.toLocaleString('en', { minimumFractionDigits: 2, maximumFractionDigits: 2, signDisplay: 'negative' });
  return `Rebalance of ${day}, in ${currency}: cash of ${money(cashBefore)}, plus sales of ${money(sold)}, less purchases of ${money(bought)}, leaves ${money(cashAfter)}. The spread costs ${money(cost)}, or ${costBp.toFixed(2)} bp of the fund.`;
}

/** How the pro forma's trading cost leads to the fund's. Empty where there is none. */
export function bridgeInWords({ bridge, valuationBp }: Trades): string[] {
  if (typeof bridge?.tradingCostBp !== 'number') return [];
  const bp = (value: number): string => `${round(value, 2).toFixed(2)} bp`;
  return [
    `Of that, ${bp(bridge.tradingCostBp)} is the rebalance's trading cost from mid, ${bp(valuationBp)} comes of valuing the index at ${bridge.valuedAt}, and ${bp(bridge.fundBp)} of the fund's lots and cash.`,
  ];
}
