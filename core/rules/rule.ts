import { z } from 'zod';
import type { Day } from '../dates/day.ts';
import type { Market } from '../market/market.ts';
import type { Pricer } from '../market/pricer.ts';
import type { Notch } from '../market/ratings.ts';
import type { TableName } from '../market/rows.ts';
import type { Cause } from './cause.ts';
import type { SelectionBreakdown } from './selections/breakdown.ts';

/** What a rule may know when it is applied. */
export interface Context {
  pricer: Pricer;
  selectionDay: Day;
  rebalanceDay: Day;
  /** The ids that the index holds on the selection day. */
  held: ReadonlySet<string>;
  /** The latest issue date that counts as issued. A new issue may join one business day before its issue date. */
  issuedBy: Day;
  /** The index's sleeves, whose rating rule gives the field `rating`. */
  sleeves?: readonly unknown[];
  /** The sleeve that the rule is applied to, if the index has several. */
  sleeve?: string;
  /** Tells the user something about this selection. */
  warn: (text: string) => void;
  /** Records that a parent had no member list, so its proxy universe was used. */
  noteProxy: (parent: string) => void;
}

/** For applying a rule outside a selection, where its warnings are not wanted. */
export const NO_WARNINGS: Pick<Context, 'warn' | 'noteProxy'> = { warn: () => undefined, noteProxy: () => undefined };

/** Says that a weighting's groups have no security, and what becomes of their weight. */
export function warnOfAbsentGroups({ sleeve, warn }: Context, absent: string, groups: string): void {
  warn(
    sleeve === undefined
      ? `No ${absent} was selected, so the other ${groups} carry all the weight.`
      : `The sleeve "${sleeve}" has no ${absent}, so the other ${groups} carry all its weight. The weighting applies inside each sleeve, so the index's weights differ from those that it gives.`,
  );
}

/** Data that a rule needs to evaluate a security, but that is missing. */
export interface MissingInput {
  what: string;
  table: TableName;
}

export interface Finding {
  passed: boolean;
  /** The observed value, in words. It is lazy because a run makes millions of findings and shows only a few. */
  seen: () => string;
  /** The limit, where it is more exact for this security and day than the rule's `needs`. */
  limit?: () => string;
  lacks?: MissingInput;
  /** The value and the limit as numbers, for rules that are plotted on a chart. */
  measure?: { value: number; limit: number };
  /** How close the security came to passing. If every sleeve rejects it, the closest one gives the reason. */
  nearness?: number;
  /** Where it is not the screen's usual cause. */
  cause?: Cause;
}

export interface RuleText {
  /** Its name in a definition. */
  rule: string;
  /** The guideline's section. */
  section: string | null;
  title: string;
}

/** How near a security is to a rule's limit. */
export interface Nearness {
  /** It follows the security's name: "rated BBB- by S&P since …; one downgrade would take it out". */
  text: string;
  /** The day on which the limit will be reached, if known. */
  date?: Day;
}

/** Reports securities that are close to a rule's limit, on either side, for the watch list. */
export interface Watch<Item> {
  /** The heading in the watch list. */
  topic: string;
  /** Null for a security that is not near the limit. */
  near: (security: Item, context: Context) => Nearness | null;
}

export interface ScreenLogic<Item> {
  title: string;
  /** The limit in words. It completes "the rule needs …". */
  needs: string;
  /** What turnover is put down to when this screen lets a security in or takes it out. `causeOf` has the default. */
  cause?: Cause;
  /** `pool` is what passed the screens before this one. */
  prepare: (context: Context, pool: readonly Item[]) => (security: Item) => Finding;
  /**
   * All that its finding depends on, besides its options, so that its verdicts can be shared: the security's `terms`, or
   * anything about the `security` on the context's days, by the index's `Pricing`. Such a screen reads no exchange rate,
   * gives no warning while it judges, and ignores the pool and the holdings.
   */
  reads?: 'terms' | 'security' | undefined;
  /** False only if the security's terms fail on every day. Used to tell which data is relevant to an index. */
  couldPass?: (security: Item, market: Market) => boolean;
  /** For a rule whose findings have a `measure`: the axis label and the limits to plot. */
  gauge?: { label: string; limits: readonly { name: string; value: number }[] };
  /** A security that fails this rule no longer trades. */
  showsTrading?: true;
  /** The names of the fields that the definition tells it to read. */
  fields?: readonly string[];
  /** How many days of prices before the selection day the rule reads. */
  daysOfPrices?: number;
  watch?: Watch<Item>;
  /** For a rule that a security can fail just by ageing: the day from which the rule measures. */
  agesWith?: 'selectionDay' | 'rebalanceDay';
  /** For a rule that combines the agencies' ratings into one. */
  notchOf?: (security: Item, day: Day) => Notch | null;
  /** The screens inside this one. */
  parts?: readonly Screen<Item>[];
}

export interface Outcome<Item> {
  security: Item;
  selected: boolean;
  reason: () => string;
  score?: number;
  /** Its place among those that it competes with: 1 is the best. */
  rank?: number;
  lacks?: MissingInput;
}

export interface Choice<Item> {
  outcomes: readonly Outcome<Item>[];
  /** The group of any member of the universe, if the rule has groups. */
  groupOf: (security: Item) => string | null;
  breakdown: SelectionBreakdown;
}

/** The securities that a selection or weighting rule works on. */
export interface Pool<Item> {
  universe: readonly Item[];
  /** The members of the universe that pass every screen. */
  eligible: readonly Item[];
  /** In the index's currency, on the selection day. */
  marketValue: (security: Item) => number;
}

export interface SelectionLogic<Item> {
  title: string;
  text: string;
  choose: (pool: Pool<Item>, context: Context) => Choice<Item>;
  fields?: readonly string[];
  /** A new issue cannot be judged by itself, so it does not join between rebalances. */
  waitsForRebalance?: true;
  /** Why a security is in another group on the later of two selection days. */
  whyRegrouped?: (security: Item, earlier: Day, later: Day) => Cause;
  watch?: Watch<Item>;
}

export interface WeightingLogic<Item> {
  title: string;
  text: string;
  /** One weight for each of `selected`. They sum to 1. `explain` adds a clause to a security's verdict. */
  weigh: (
    selected: readonly Item[],
    pool: Pool<Item>,
    choice: Choice<Item>,
    context: Context,
    explain?: (security: Item, words: () => string) => void,
  ) => number[];
  fields?: readonly string[];
  /** A new issue cannot be weighed by itself, so it does not join between rebalances. */
  waitsForRebalance?: true;
  /** Says what the rule set out to achieve, if these weights no longer do. They sum to 1. */
  missedAim?: (weights: ReadonlyMap<Item, number>, context: Context) => string | null;
  /** What turnover is put down to when this rule changes a weight. By default, `weighting`. */
  cause?: Cause;
  /** A security's amount or free float plays no part in its weight. */
  ignoresSize?: true;
  /** Such as "1 of 7 countries", where the selected securities fall short of what the index is meant to cover. */
  coverageCaveat?: (selected: readonly Item[], context: Context) => string | null;
}

export type Screen<Item> = ScreenLogic<Item> & RuleText;
export type SelectionRule<Item> = SelectionLogic<Item> & RuleText;
export type WeightingRule<Item> = WeightingLogic<Item> & RuleText;

/** Parses a rule's entry in a definition into a rule that is ready to apply. */
export type RuleSchema<Logic> = z.ZodType<Logic & RuleText> & z.core.$ZodTypeDiscriminable;

const COMMON = {
  section: z.string({ error: 'Write the section in quotes, as "2.1"' }).optional(),
  title: z.string().optional(),
};

/** A value of the right type that does not fit the rule's other options. */
export interface OptionFault {
  path: (string | number)[];
  input?: string | number | undefined;
  message: string;
}

const entries = new WeakMap<object, string>();

/** The same text for screens that say what they read, and judge alike. A screen whose `prepare` has been wrapped has none. */
export function entryOf<Item>({ prepare }: ScreenLogic<Item>): string | undefined {
  return entries.get(prepare);
}

export function defineRule<Shape extends z.ZodRawShape, Logic extends { title: string }>(
  rule: string,
  options: Shape,
  build: (options: z.output<z.ZodObject<Shape>>) => Logic,
  faultsIn: (options: z.output<z.ZodObject<Shape>>) => OptionFault[] = () => [],
): RuleSchema<Logic> {
  const schema = z.strictObject({ ...options, ...COMMON, rule: z.literal(rule) });
  return schema.transform((entry, context): Logic & RuleText => {
    for (const fault of faultsIn(entry as z.output<z.ZodObject<Shape>>)) context.addIssue({ code: 'custom', ...fault });
    const { section, title } = entry as z.output<z.ZodObject<typeof COMMON>>;
    const logic = build(entry as z.output<z.ZodObject<Shape>>);
    const { reads, prepare } = logic as Partial<ScreenLogic<never>>;
    if (reads && prepare) entries.set(prepare, JSON.stringify(entry));
    return { ...logic, rule, section: section ?? null, title: title ?? logic.title };
  });
}

export function oneRuleOf<Logic>(
  first: RuleSchema<Logic>,
  ...others: RuleSchema<Logic>[]
): z.ZodType<Logic & RuleText> {
  return z.discriminatedUnion('rule', [first, ...others]);
}
