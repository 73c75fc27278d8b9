import type { Calendar } from '../dates/calendar.ts';
import { type Day, lastOnOrBefore } from '../dates/day.ts';
import type { Market } from '../market/market.ts';
import type { Pricer } from '../market/pricer.ts';
import type { EventType, Origin } from '../market/rows.ts';
import type { Security } from '../market/security.ts';
import type { Shortfall } from '../market/shortfall.ts';
import type { Progress } from '../progress.ts';
import type { Notice } from '../run/notices.ts';
import type { Selection, Target } from '../selection/select.ts';
import type { Breakdown, LevelFigures } from './formula.ts';
import type { CarriedHedge } from './hedge.ts';
import type { Rulebook } from './rulebook.ts';

/** The input to a formula's calculation. */
export interface Job {
  pricer: Pricer;
  /** The workspace's market. The pricer's is the index's own view of it. */
  imported: Market;
  calendar: Calendar;
  rulebook: Rulebook;
  /** The run's business days: at least one. */
  days: readonly Day[];
  progress: Progress;
  /** Set if the first day is a rebalance of a longer calculation, which this one continues. */
  carried?: Carried | undefined;
}

/** What a calculation takes from the close of a rebalance into the days after it. It is plain data, to be stored. */
export interface Carried {
  /** The ids that were held on the selection day. With them the selection is made again. */
  members: string[];
  /** Before any hedge or scale. */
  level: number;
  /** Only the formula looks inside. */
  own: unknown;
  hedge?: CarriedHedge;
}

export type JournalType =
  | EventType
  | 'coupon'
  | 'pik-coupon'
  | 'maturity'
  | 'new-issue'
  | 're-opening'
  | 'dropped'
  | 'addition'
  | 'deletion'
  | 'rebalance'
  | 'divisor'
  | 'hedge'
  | 'roll';

export interface Change {
  /** With its unit: "Face held (GBP)". */
  figure: string;
  before: number;
  after: number;
}

/** Something that happened to an index. */
export interface JournalEntry {
  day: Day;
  type: JournalType;
  security: Security | null;
  note: string;
  changes: readonly Change[];
  /** The imported row that caused it. */
  origin?: Origin | undefined;
  /** Why the level may be wrong although the rules were followed. It becomes one of the run's warnings. */
  warning?: string | undefined;
}

/** A price or rate that a day's level carried over from an earlier day. */
export interface Stale {
  day: Day;
  kind: 'price' | 'spot' | 'forward';
  /** A security, or a currency. */
  id: string;
  since: Day;
}

export interface MissingLevel {
  day: Day;
  cause: Shortfall;
}

/** Actual weights at one close. `before` produced that day's level; if it sums to less than 1, the rest is cash. */
export interface Positions {
  before: readonly Target[];
  after: readonly Target[];
  /** Between selection and rebalance, the weights that the selection would have if it took effect at this close. */
  pending?: readonly Target[] | undefined;
}

/** The output of a formula. Its levels start at the base level, and are not yet scaled to the base date. */
export interface Calculation {
  days: readonly Day[];
  levels: readonly number[];
  missing: readonly MissingLevel[];
  /** In order. The last may be upcoming, with its rebalance day after the run's end. */
  selections: readonly Selection[];
  /** The faces or shares that wait for the upcoming rebalance, after the events since its selection. */
  pending: ReadonlyMap<Security, number>;
  journal: readonly JournalEntry[];
  stale: readonly Stale[];
  /** What only this formula knows about its inputs. */
  notices?: readonly Notice[] | undefined;
  /** The breakdown of the level at `position` in `days`, with all index points multiplied by `scale`. */
  breakdown: (position: number, scale: number) => Breakdown;
  positions: (position: number) => Positions;
  /** For one of its rebalances. A formula that chains and lacks this is always calculated from its start. */
  carriedFrom?: ((rebalance: Selection) => Carried) | undefined;
  /** The fast path of `Formula.figures`, for some of `days`. */
  figuresOn?: ((days: readonly Day[], progress: Progress) => LevelFigures[]) | undefined;
}

/** The factor that makes the level on the base date equal the base level. It is 1 if the run misses that date. */
export function baseScale(
  base: { level: number; date?: Day | undefined } | undefined,
  { days, levels }: Calculation,
): number {
  if (base?.date === undefined || base.date < days[0] || base.date > days[days.length - 1]) return 1;
  return base.level / levels[lastOnOrBefore(days, base.date)];
}
