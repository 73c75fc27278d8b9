import type { YieldFigures } from '../bonds/yield.ts';
import type { Day } from '../dates/day.ts';
import type { FieldContext } from '../fields/field.ts';
import type { AverageFigures } from '../market/bond-figures.ts';
import type { Bond } from '../market/bond.ts';
import type { FxRate } from '../market/fx.ts';
import type { SecurityKind } from '../market/kinds.ts';
import type { Span } from '../market/market-data.ts';
import type { Market } from '../market/market.ts';
import type { Pricer } from '../market/pricer.ts';
import type { Origin } from '../market/rows.ts';
import type { Security } from '../market/security.ts';
import type { Run } from '../run/run.ts';
import type { Selection, Target } from '../selection/select.ts';
import type { Calculation, Job, JournalEntry } from './calculation.ts';
import type { Constituents, ScheduledPayment } from './constituents.ts';
import type { Contribution, Part, WorkedClose } from './contribution.ts';
import type { InapplicableKey } from './inapplicable-keys.ts';
import type { Definition, Equation } from './registry.ts';
import type { LevelUnit } from './units.ts';

/** The figures from which a formula worked out one day's level. Only that formula looks inside. */
export type Breakdown = object;

/** One term of the sum that is a day's level: a holding, a cash balance or a forward sale. */
export interface LevelLine {
  /** The security, or a label for a cash balance or forward sale. */
  of: Security | string;
  currency: string;
  /** Face, shares, or an amount of cash. */
  quantity?: number;
  price?: number;
  /** The imported row that the price comes from. */
  priced?: (Origin & { date: Day; fixing?: string | null }) | undefined;
  accrued?: number;
  couponAdjustment?: number;
  settlement?: Day;
  yield?: number;
  fx?: FxRate;
  /** The spot and forward rates of a forward sale. */
  rates?: { spot: FxRate; forward: FxRate };
  /** A forward sale contributes a constant less `points` / `rate`. The spot makes up `spotShare` of that rate. */
  exposure?: { points: number; rate: number; spotShare: number };
  value?: number;
  weight?: number;
  contribution: number;
  /** The price or yield used, and the change in level if it were higher by 1. */
  input?: { value: number; points: number };
  /** For a holding that is itself an index: its run, or null if its levels are imported. */
  through?: () => Run | null;
}

/** Null where the formula has no such figure. */
export interface LevelFigures extends AverageFigures {
  /** The mean coupon rate, by face in the index's currency. */
  coupon: number | null;
  marketValue: number | null;
  cash: number | null;
  count: number;
  /** How many of the bonds have a call still to come. */
  callable: number | null;
  divisor: number | null;
}

export const NO_FIGURES = {
  ...{ yield: null, modifiedDuration: null, convexity: null, yieldToWorst: null, durationToWorst: null },
  ...{ callable: null, coupon: null, marketValue: null, cash: null, divisor: null },
};

/** The holdings (face or shares) and cash just before or just after a close. */
export interface Book {
  held: ReadonlyMap<Security, number>;
  cash: number;
  couponsDue: number;
  /** The part of `cash` that repaid each security's face. The rest is interest. */
  repaid?: readonly { security: Security; value: number }[];
}

/** For a formula whose index a fund can hold. Such an index has turnover, trade lists and trading costs. */
export interface Portfolio<Own, Figures> {
  /** Whether cash waits for the next rebalance. Otherwise it is reinvested at each close. */
  keepsCash: boolean;
  /** Whether a security that the committee removes turns into cash, at a price. */
  removesForCash: boolean;
  /** Whether the face or shares are fixed on the selection day. Otherwise they are on the rebalance day. */
  fixesAtSelection(definition: Own): boolean;
  books(breakdown: Figures, day: Day, run: Run): { before: Book; after: Book };
}

/** A security that the committee removes or keeps, with the days and the price in words. */
export interface DecisionWords {
  who: string;
  day: string;
  rebalanceDay: string;
  price: string | null;
}

/** A security whose weight changes at a rebalance. `last` is the previous selection. */
export interface Reweighting<Item extends Security = Security> {
  security: Item;
  rises: boolean;
  day: Day;
  selection: Selection;
  last: Selection | undefined;
}

/** Everything specific to one way of calculating a level. Code outside core/formulas never asks which it has. */
export interface Formula<
  Own extends Definition = Definition,
  Figures extends Breakdown = Breakdown,
  Item extends Security = Security,
> {
  holds: SecurityKind<Item>;
  unit: LevelUnit;
  /** Whether each level is chained to the previous one. If not, a gap in the data does not end a run. */
  chains: boolean;
  /** The business days from a selection's rebalance day to the first level that it makes. */
  firstLevelAfter: 0 | 1;
  /** Whether it converts other currencies into its own. */
  converts: boolean;
  /** Whether it holds too many securities to chart one by one. */
  isBroad: boolean;
  /** Whether a level depends on events that are announced and still to come. */
  readsAnnouncements: boolean;
  portfolio?: Portfolio<Own, Figures>;

  /** Finds keys that do not suit this formula. It runs before the schema, which could only say "no such key". */
  inapplicableKeys(data: unknown): InapplicableKey[];
  /** Warns of settings that are valid but probably unintended. */
  warnings?(definition: Own, market: Market): string[];
  /** The level at which the guideline starts the index. */
  start(definition: Own): { level: number; date?: Day | undefined } | undefined;
  /** The market as an index with these versions sees it, if that is not as it was imported. */
  marketFor?(versions: readonly Own[], market: Market): Market;
  /** The days that its view of the market covers, if those are not simply the days with prices. */
  span?(market: Market): Span;
  /** Whether its holdings are the same whichever day a run starts on, so that its schedule changes no return. */
  startsOnAnyDay?(definition: Own): boolean;
  /** Whether scaling its levels would break its rules, so that it cannot be anchored. */
  hasFixedScale?(definition: Own): boolean;
  calculate(definition: Own, job: Job): Calculation;

  lines(breakdown: Figures): LevelLine[];
  /** The lines of the level, and those that the `next` business day starts from, as known at the close of `day`. */
  constituents(breakdown: Figures, days: { day: Day; next: Day }, run: Run): Constituents;
  /** What a security's own terms have it pay after `day`, up to and including `until`. */
  scheduledPayments?(security: Item, day: Day, until: Day): ScheduledPayment[];
  /** The terms of the level's equation, for a screen to lay out. */
  equation(breakdown: Figures): Equation;
  figures(breakdown: Figures, day: Day, pricer: Pricer): LevelFigures;
  /** The mean yield and duration of a composition, if the formula has its own way to calculate them. */
  averages?(holdings: readonly Target<Item>[], day: Day, run: Run): Pick<AverageFigures, 'yield' | 'modifiedDuration'>;

  /** A bond's yield and duration by the formula's own conventions, which its fields then follow. */
  yieldOf?(bond: Bond, day: Day, index: FieldContext): YieldFigures | null;
  attribution: {
    parts: readonly Part[];
    /** Whether its securities differ enough to be grouped by their fields. */
    isGrouped: boolean;
    /** `entries` are the journal entries of the `after` close. */
    contributions(
      before: WorkedClose<Figures>,
      after: WorkedClose<Figures>,
      run: Run,
      entries: readonly JournalEntry[],
    ): Contribution[];
    /** Peers in a market are expected to move in proportion to duration. If omitted, all are expected to move alike. */
    peerGroup?(security: Item, day: Day, pricer: Pricer): { market: string; duration: number };
  };

  words: {
    pricing(definition: Own): string;
    level(definition: Own): string;
    removed(decision: DecisionWords): string;
    kept(decision: DecisionWords): string;
    /** A short description of each weighting rule that suits the formula. */
    /** Settings that two indices must share to be comparable, each with the consequence if they differ. */
    reweighted(change: Reweighting<Item>, run: Run): string;
    weightings: Readonly<Record<string, string>>;
    comparedBy?: readonly { consequence: string; of(definition: Own): string }[];
  };
}

export function keptInPortfolio({ who, day, rebalanceDay }: DecisionWords): string {
  return `${who} is selected for the rebalance of ${rebalanceDay} whatever the rules say, and from ${day} until then no event takes it out.`;
}

export function valuedAt({ pricing: { price, price_fixing: fixing } }: Definition): string {
  return `Bonds are valued at ${price}${fixing === undefined ? '' : `, at the ${fixing} fixing`}.`;
}
