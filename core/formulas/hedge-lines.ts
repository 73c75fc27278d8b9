// A hedge as the level's equation, its lines, the end-of-day files and attribution show it.
import { type Day, iso } from '../dates/day.ts';
import { sum } from '../numbers/sums.ts';
import type { Constituent } from './constituents.ts';
import type { Contribution, WorkedClose } from './contribution.ts';
import type { LevelLine } from './formula.ts';
import type { HedgeBreakdown, UnderHedge } from './hedge.ts';

export interface HedgeEquation extends Omit<HedgeBreakdown, 'since' | 'lines'> {
  since: string;
  points: number;
  /** Rates are foreign units for one unit of the index's currency. */
  sales: (Omit<HedgeBreakdown['lines'][number], 'spot' | 'forward'> & { spot: number; forward: number })[];
}

export function hedgeEquation({ lines, since, ...figures }: HedgeBreakdown): HedgeEquation {
  const sales = lines.map((sale) => ({ ...sale, spot: 1 / sale.spot.rate, forward: 1 / sale.forward.rate }));
  return { ...figures, since: iso(since), points: sum(lines, ({ points }) => points), sales };
}

export function hedgeLines({ lines, hedgedAtStart, daysLeft, daysInPeriod }: HedgeBreakdown): LevelLine[] {
  return lines.map(({ currency, points, spot, forward, weight, startSpot, interpolated }) => ({
    of: `Hedge of ${currency}`,
    currency,
    contribution: points,
    rates: { spot, forward },
    exposure: {
      points: hedgedAtStart * weight * startSpot,
      rate: interpolated,
      spotShare: 1 - daysLeft / daysInPeriod,
    },
  }));
}

export function hedgeConstituents(hedge: HedgeBreakdown | null, day: Day): Constituent[] {
  if (!hedge) return [];
  return hedgeLines(hedge).map((line, at) => {
    const { weight, startSpot, startRate, spot } = hedge.lines[at];
    const notional = hedge.hedgedAtStart * weight * startSpot;
    const sale = { notional, rate: 1 / startRate, until: day + hedge.daysLeft, daysInPeriod: hedge.daysInPeriod };
    return { ...line, type: 'hedge', weight: 0, fx: spot, sale };
  });
}

/** The day's change in each forward's value. A forward sold at the previous close starts from 0. */
export function hedgeContributions(before: WorkedClose<UnderHedge>, { hedge }: UnderHedge): Contribution[] {
  const running = hedge?.since === before.day ? [] : (before.breakdown.hedge?.lines ?? []);
  return (hedge?.lines ?? []).map(({ currency, points }) => ({
    source: { kind: 'hedge', currency },
    weight: 0,
    points: { hedge: points - (running.find((line) => line.currency === currency)?.points ?? 0) },
  }));
}
