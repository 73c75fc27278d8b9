import { z } from 'zod';
import { isExchange } from '../../market/codes.ts';
import type { Equity } from '../../market/equity.ts';
import { day, decimals } from '../../rules/options.ts';
import { EQUITY_RULES } from '../../rules/registry.ts';
import {
  baseKey,
  COMMON_KEYS,
  hedgeKey,
  periodicSchedule,
  sectionKey,
  sleevesKey,
  tradingCostKey,
} from '../common-keys.ts';

const clock = z.string().regex(/^([01]\d|2[0-3]):[0-5]\d$/, 'Expected a time in quotes, as "09:30"');

const taxRate = z.number().min(0).max(1, 'Expected a fraction, as 0.15 for 15%');

export const equityIndex = z.strictObject({
  ...COMMON_KEYS,
  formula: z.literal('divisor'),
  base: baseKey,
  schedule: periodicSchedule,
  sleeves: sleevesKey<Equity>(EQUITY_RULES),
  level: z.strictObject({
    fix_shares_on: z.enum(['selection', 'rebalance']),
    first_divisor: z.number().positive(),
    divisor_decimals: decimals,
    trading_cost_bp: tradingCostKey,
    /** The share of each dividend that the index does not get. */
    withholding_tax: taxRate.optional(),
    /** Rates for the stocks of some primary listings, in place of `withholding_tax`. */
    withholding_by_exchange: z
      .record(z.string().refine(isExchange), taxRate, 'Expected rates by exchange, as { XNYS: 0.3 }')
      .optional(),
    /** Whether a price return adjusts its divisor for special dividends. */
    special_dividends: z.boolean().optional(),
    /** From this day, a price-weighted index applies its rules every morning. */
    daily_changes_from: day.optional(),
    section: sectionKey,
  }),
  hedge: hedgeKey,
  intraday: z
    .strictObject({
      every_seconds: z.number().min(1),
      from: clock,
      to: clock,
      time_zone: z
        .string()
        .refine(
          (zone) => Intl.supportedValuesOf('timeZone').includes(zone),
          'Expected a time zone, as America/Toronto',
        ),
      section: sectionKey,
    })
    .optional(),
});

export type EquityIndex = z.output<typeof equityIndex>;

/** Whether the index holds one share of each stock, whatever happens to it. */
export function isPriceWeighted({ sleeves }: Pick<EquityIndex, 'sleeves'>): boolean {
  return sleeves[0].weighting.rule === 'price';
}
