import { lastOnOrBefore } from '../dates/day.ts';
import { Failure } from '../failure.ts';
import type { Equity } from '../market/equity.ts';
import type { Context, Finding, Screen } from '../rules/rule.ts';
import type { Run } from '../run/run.ts';
import type { Selection } from '../selection/select.ts';
import { pricerAside } from './pricer-aside.ts';

export interface Measure {
  value: number;
  /** The limit that holds for this stock. */
  limit: number;
  passed: boolean;
  /** By how much of the limit it is above it; below is negative. Null for a limit of 0. */
  headroom: number | null;
  seen: string;
}

export interface Measured {
  /** Held on the selection day. */
  isMember: boolean;
  /** One for each screen with a gauge. Null where the data is lacking. */
  measures: (Measure | null)[];
}

/** A stock that fails one of these has only an old close, and a measure from that would mislead. */
const TRADING = ['listed', 'priced'];

function heldAt(run: Run, selection: Selection): Set<string> {
  if (selection === run.rebalances[0]) return new Set();
  const { before } = run.positions(lastOnOrBefore(run.days, selection.selectionDay));
  return new Set(before.map(({ security }) => security.id));
}

function measureBy(judge: (stock: Equity) => Finding, stock: Equity): Measure | null {
  try {
    const { measure, passed, seen } = judge(stock);
    if (!measure) return null;
    return { ...measure, passed, seen: seen(), headroom: measure.limit > 0 ? measure.value / measure.limit - 1 : null };
  } catch (error) {
    // A stock outside the universe may trade in a currency for which the workspace has no rate.
    if (error instanceof Failure) return null;
    throw error;
  }
}

/** Asks each screen with a gauge about any stock, also one that the selection stopped at an earlier screen. */
export function measurer(
  screens: readonly Screen<Equity>[],
  run: Run,
  selection: Selection,
): (stock: Equity) => Measured {
  const { selectionDay, rebalanceDay } = selection;
  const ignore = (): void => undefined;
  const context: Context = {
    ...{ selectionDay, rebalanceDay, issuedBy: selectionDay, warn: ignore, standIn: ignore },
    pricer: pricerAside(run),
    held: heldAt(run, selection),
  };
  const stocks = [...run.pricer.market.equities().values()];
  const trading = screens.filter(({ rule }) => TRADING.includes(rule)).map(({ prepare }) => prepare(context, stocks));
  const judges = screens.filter(({ gauge }) => gauge).map(({ prepare }) => prepare(context, stocks));
  return (stock) => {
    const trades = trading.every((judge) => judge(stock).passed);
    return {
      isMember: context.held.has(stock.id),
      measures: judges.map((judge) => (trades ? measureBy(judge, stock) : null)),
    };
  };
}
