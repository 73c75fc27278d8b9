import { type Day, iso } from '../dates/day.ts';
import { lastRebalance, nextRebalance } from '../dates/schedule.ts';
import { Failure } from '../failure.ts';
import type { FxRate } from '../market/fx.ts';
import type { Pricer } from '../market/pricer.ts';
import { sum } from '../numbers/sums.ts';
import { lowest } from '../order.ts';
import type { BondIndex } from './bond/schema.ts';
import { baseScale, type Calculation, type Job, type JournalEntry } from './calculation.ts';
import type { EquityIndex } from './equity/schema.ts';
import type { Definition } from './registry.ts';
import { versionOn } from './rulebook.ts';
import { StaleList } from './stale.ts';

type Hedgeable = BondIndex | EquityIndex;

/** A holding's currency, and its value in the index's. */
interface Exposure {
  currency: string;
  value: number;
}

/** The part of a formula's breakdown that a hedge changes. */
export interface UnderHedge {
  pointsPerValue: number;
  hedge: HedgeBreakdown | null;
}

interface Unhedged extends Calculation {
  /** `next` is what the next day starts from. */
  breakdown: (position: number, scale: number) => UnderHedge & { next: UnderHedge };
}

export function isHedged(definition: Definition): boolean {
  return 'hedge' in definition && definition.hedge !== undefined;
}

/** The data has three-month forwards only, so the carry of a hedge is right only if it runs for a quarter. */
export function hedgeWarnings({ hedge, schedule: { months } }: Hedgeable): string[] {
  const isQuarterly = months.length === 4 && months.every((month, at) => month === months[0] + 3 * at);
  if (!hedge || isQuarterly) return [];
  return [
    `The hedge earns a three-month forward's carry in each period between rebalances, but the schedule is not quarterly. Its carry is therefore ${months.length > 4 ? 'overstated' : months.length < 4 ? 'understated' : 'mistimed'}.`,
  ];
}

/** Rates here are foreign units for one unit of the index's currency: the inverse of an `FxRate`. */
interface ForwardSale {
  currency: string;
  /** W: the currency's share of the holdings on day R, times the hedge ratio. */
  weight: number;
  /** S(R). */
  startSpot: number;
  /** I(R). */
  startRate: number;
}

/** The forward sales made on day R, which run to the end of the scheduled period. */
interface Hedge {
  day: Day;
  periodStart: Day;
  periodEnd: Day;
  /** H(R) and U(R). */
  hedged: number;
  unhedged: number;
  sales: readonly ForwardSale[];
}

/** A hedge at the close of a rebalance. */
export interface CarriedHedge {
  level: number;
  open: Hedge;
  underlyingScale: number;
}

interface Rates {
  spot: FxRate;
  forward: FxRate;
  /** I(t) = S + (F − S) × r / D. */
  interpolated: number;
}

export interface HedgeBreakdown {
  since: Day;
  daysLeft: number;
  daysInPeriod: number;
  hedgedAtStart: number;
  unhedgedAtStart: number;
  unhedged: number;
  lines: readonly (ForwardSale & Rates & { points: number })[];
}

function ratesOn(
  day: Day,
  currency: string,
  { periodStart, periodEnd }: Pick<Hedge, 'periodStart' | 'periodEnd'>,
  pricer: Pricer,
): Rates {
  const spot = pricer.fx(currency, day);
  const forward = pricer.forward(currency, day);
  const interpolated =
    1 / spot.rate + ((1 / forward.rate - 1 / spot.rate) * (periodEnd - day)) / (periodEnd - periodStart);
  return { spot, forward, interpolated };
}

function openHedge(
  definition: Hedgeable,
  { pricer, calendar, rulebook }: Job,
  day: Day,
  valued: readonly Exposure[],
  levels: Pick<Hedge, 'hedged' | 'unhedged'>,
): Hedge {
  // The forwards run to the scheduled day, even if a decision later postpones the rebalance.
  const { schedule, hedge } = versionOn(definition, rulebook, day);
  const periodStart = lastRebalance(schedule, calendar, day)?.rebalanceDay;
  const periodEnd = nextRebalance(schedule, calendar, day)?.rebalanceDay;
  if (periodStart === undefined || periodEnd === undefined) {
    throw new Failure(
      'outside-calendar',
      `The hedge of ${iso(day)} runs in a period that is not wholly inside the calendar.`,
      'Choose dates further inside its range.',
    );
  }
  const total = sum(valued, ({ value }) => value);
  const sales = [...Map.groupBy(valued, ({ currency }) => currency)]
    .filter(([currency]) => currency !== pricer.currency)
    .sort(lowest(([currency]) => currency))
    .map(([currency, inCurrency]) => {
      const { spot, interpolated } = ratesOn(day, currency, { periodStart, periodEnd }, pricer);
      const weight = ((hedge?.ratio ?? 1) * sum(inCurrency, ({ value }) => value)) / total;
      return { currency, weight, startSpot: 1 / spot.rate, startRate: interpolated };
    });
  return { day, periodStart, periodEnd, ...levels, sales };
}

/** H(t) = H(R) × (U(t) / U(R) + Σ W × S(R) × (1 / I(R) − 1 / I(t))), term by term. */
function hedgeBreakdown(
  hedge: Hedge,
  day: Day,
  unhedged: number,
  pricer: Pricer,
  scale = 1,
  unhedgedScale = 1,
): HedgeBreakdown {
  const hedgedAtStart = hedge.hedged * scale;
  return {
    since: hedge.day,
    daysLeft: hedge.periodEnd - day,
    daysInPeriod: hedge.periodEnd - hedge.periodStart,
    hedgedAtStart,
    unhedgedAtStart: hedge.unhedged * unhedgedScale,
    unhedged: unhedged * unhedgedScale,
    lines: hedge.sales.map((sale) => {
      const rates = ratesOn(day, sale.currency, hedge, pricer);
      return {
        ...sale,
        ...rates,
        points: hedgedAtStart * sale.weight * sale.startSpot * (1 / sale.startRate - 1 / rates.interpolated),
      };
    }),
  };
}

function rollEntries(old: Hedge | undefined, next: Hedge): JournalEntry[] {
  return next.sales.map(({ currency, weight, startRate }) => {
    const before = old?.sales.find((sale) => sale.currency === currency);
    const changes = [
      { figure: `${currency} hedged (% of index)`, before: 100 * (before?.weight ?? 0), after: 100 * weight },
      ...(before ? [{ figure: `Forward rate (${currency})`, before: before.startRate, after: startRate }] : []),
    ];
    return {
      day: next.day,
      type: 'hedge',
      security: null,
      note: `${currency} is sold forward to ${iso(next.periodEnd)}.`,
      changes,
    };
  });
}

/** Adds a currency hedge. `heldAfter` values the holdings that are left after the close at a position. */
export function hedged(
  definition: Hedgeable,
  job: Job,
  underlying: Unhedged,
  heldAfter: (position: number) => readonly Exposure[],
): Calculation {
  // A breakdown shows the unhedged levels as the unhedged index has them.
  const carried = job.carried?.hedge;
  const underlyingScale = carried?.underlyingScale ?? baseScale(definition.base, underlying);
  const { pricer } = job;
  const stale = new StaleList();
  const journal = [...underlying.journal];
  const hedges: { running: Hedge; next: Hedge }[] = [];
  const levels: number[] = [];
  let hedge: Hedge | undefined;
  for (const [position, day] of underlying.days.entries()) {
    const unhedged = underlying.levels[position];
    const lines = hedge ? hedgeBreakdown(hedge, day, unhedged, pricer).lines : [];
    const level = hedge
      ? (hedge.hedged * unhedged) / hedge.unhedged + sum(lines, ({ points }) => points)
      : (carried?.level ?? definition.base.level);
    const running = hedge;
    if (!hedge && carried) hedge = carried.open;
    else if (!hedge || day === hedge.periodEnd) {
      hedge = openHedge(definition, job, day, heldAfter(position), { hedged: level, unhedged });
      journal.push(...rollEntries(running, hedge));
    }
    for (const { currency } of [...lines, ...hedge.sales])
      stale.rate(day, currency, pricer.forward(currency, day), 'forward');
    hedges.push({ running: running ?? hedge, next: hedge });
    levels.push(level);
  }
  const { carriedFrom } = underlying;
  return {
    ...underlying,
    levels,
    carriedFrom:
      carriedFrom &&
      ((rebalance) => {
        const at = underlying.days.indexOf(rebalance.rebalanceDay);
        return { ...carriedFrom(rebalance), hedge: { level: levels[at], open: hedges[at].next, underlyingScale } };
      }),
    journal: journal.sort(lowest(({ day }) => day)),
    stale: [...underlying.stale, ...stale.entries].sort(lowest(({ day }) => day)),
    breakdown: (position, scale) => {
      const held = underlying.breakdown(position, underlyingScale);
      const [day, unhedged] = [underlying.days[position], underlying.levels[position]];
      const under = (sales: Hedge, { pointsPerValue }: UnderHedge): UnderHedge => {
        const breakdown = hedgeBreakdown(sales, day, unhedged, pricer, scale, underlyingScale);
        return {
          pointsPerValue: (pointsPerValue * breakdown.hedgedAtStart) / breakdown.unhedgedAtStart,
          hedge: breakdown,
        };
      };
      const { running, next } = hedges[position];
      return { ...held, ...under(running, held), next: { ...held.next, ...under(next, held.next) } };
    },
  };
}
