import { z } from 'zod';
import { SETTLEMENTS } from '../bonds/settlement.ts';
import { PRICE_SIDES } from '../market/bond-prices.ts';
import { isValidIsin } from '../market/isin.ts';
import { currency, day, decimals, months } from '../rules/options.ts';
import type { Screen, SelectionRule, WeightingRule } from '../rules/rule.ts';
import { capKey } from '../selection/caps.ts';
import type { Sleeve } from '../selection/sleeve.ts';

/** How to treat a bond with no amount. `large-enough` lets it pass every size limit, as an approximation. */
export const UNKNOWN_AMOUNTS = ['left-out', 'large-enough'] as const;

export const WEEKDAY_NAMES = ['monday', 'tuesday', 'wednesday', 'thursday', 'friday'] as const;

export const sectionKey = z.string({ error: 'Write the section in quotes, as "2.1"' }).optional();
const businessDays = z.int().min(0).max(60);
const overrides = z
  .array(z.strictObject({ scheduled: day, selection_day: day.optional(), rebalance_day: day.optional() }))
  .default([]);

export const dailySchedule = z.strictObject({ rule: z.literal('daily'), section: sectionKey });
export const periodicSchedule = z.discriminatedUnion('rule', [
  z.strictObject({
    rule: z.literal('last-business-day'),
    months,
    selection_days_before: businessDays,
    overrides,
    section: sectionKey,
  }),
  z.strictObject({
    rule: z.literal('nth-weekday'),
    months,
    nth: z.int().min(1).max(4),
    weekday: z.enum(WEEKDAY_NAMES).transform((name) => WEEKDAY_NAMES.indexOf(name) + 1),
    rebalance_days_after: businessDays,
    overrides,
    section: sectionKey,
  }),
]);

/** A point on which the guideline is unclear (an interpretation) or silent (an assumption). */
const note = z.strictObject({ text: z.string(), section: sectionKey, parameter: z.string().optional() });

export const COMMON_KEYS = {
  id: z.string().regex(/^\w[\w.-]{0,63}$/, 'Expected letters, digits, dots, dashes or underscores'),
  name: z.string().min(1),
  family: z.string().default('Own definitions'),
  description: z.string().optional(),
  extends: z.string().optional(),
  identifiers: z
    .strictObject({
      isin: z.string().refine(isValidIsin, 'Expected an ISIN with a valid check digit').optional(),
      /** Where the guideline prints the ISIN wrongly. */
      isin_as_printed: z.string().optional(),
      ric: z.string().optional(),
      ticker: z.string().optional(),
      wkn: z.string().optional(),
    })
    .default({}),
  guideline: z.strictObject({ title: z.string(), version: z.string(), date: day }).optional(),
  history_start: day.optional(),
  live_date: day.optional(),
  /** Every view and file of the levels before `live_date` then carries a caveat. A launch sets it. */
  backtest_caveat: z.boolean().optional(),
  fixing_time: z.string().optional(),
  decision_point: z.strictObject({ date: day, text: z.string(), section: sectionKey }).optional(),
  /** Set where the guideline leaves the committee no say in which securities are selected. */
  no_discretion: z.strictObject({ section: sectionKey }).optional(),
  /** How long before it takes effect a change must be announced. */
  notice: z.strictObject({ business_days: businessDays, section: sectionKey }).optional(),
  /** The committee's annual reviews, due by the selection day in `months` or else by the guideline's anniversary. */
  yearly_reviews: z
    .array(z.strictObject({ title: z.string(), text: z.string(), months: months.optional(), section: sectionKey }))
    .default([]),
  currency,
  calendar: z.array(z.string()).min(1),
  decimals,
  parameters: z.record(z.string(), z.unknown()).default({}),
  pricing: z
    .strictObject({
      price: z.enum(PRICE_SIDES).default('bid'),
      analytics_price: z.enum(PRICE_SIDES).optional(),
      price_fixing: z.string().optional(),
      fx_fixing: z.string().optional(),
      return: z.enum(['total', 'price']).default('total'),
      settlement: z.enum(SETTLEMENTS).optional(),
      amounts: z.enum(['gross', 'net']).default('gross'),
      unknown_amounts: z.enum(UNKNOWN_AMOUNTS).optional(),
      price_decimals: decimals.optional(),
      fx_decimals: decimals.optional(),
      amount_decimals: decimals.optional(),
      section: sectionKey,
    })
    .prefault({}),
  caps: z.array(capKey).default([]),
  readings: z.array(note).default([]),
  assumptions: z.array(note).default([]),
};

/** The trading cost, in basis points of the value bought plus the value sold. */
export const tradingCostKey = z.number().min(0).max(1000).optional();

export const hedgeKey = z.strictObject({ ratio: z.number().min(0).max(1).default(1), section: sectionKey }).optional();

export const baseKey = z.strictObject({ level: z.number().positive(), date: day.optional() });

interface Rules<Item> {
  screen: z.ZodType<Screen<Item>>;
  selection: z.ZodType<SelectionRule<Item>>;
  weighting: z.ZodType<WeightingRule<Item>>;
}

export function sleevesKey<Item>({ screen, selection, weighting }: Rules<Item>): z.ZodType<Sleeve<Item>[]> {
  return z
    .array(
      z.strictObject({
        name: z.string(),
        universe: z.array(screen).min(1),
        screens: z.array(screen).default([]),
        selection,
        weighting,
      }),
    )
    .min(1)
    .refine(
      (sleeves) => new Set(sleeves.map(({ name }) => name)).size === sleeves.length,
      'Each sleeve needs a name of its own',
    );
}

export type Note = z.output<typeof note>;
