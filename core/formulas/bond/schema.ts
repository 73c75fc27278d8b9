import { z } from 'zod';
import { PRICE_SIDES } from '../../market/bond-prices.ts';
import type { Bond } from '../../market/bond.ts';
import { day } from '../../rules/options.ts';
import { BOND_RULES } from '../../rules/registry.ts';
import {
  baseKey,
  COMMON_KEYS,
  hedgeKey,
  periodicSchedule,
  sectionKey,
  sleevesKey,
  tradingCostKey,
} from '../common-keys.ts';

export const bondIndex = z
  .strictObject({
    ...COMMON_KEYS,
    formula: z.enum(['periodic', 'direct']),
    base: baseKey,
    schedule: periodicSchedule,
    sleeves: sleevesKey<Bond>(BOND_RULES),
    level: z
      .strictObject({
        /** The price side at which a new bond enters. Defaults to the side at which holdings are valued. */
        entry_price: z.enum(PRICE_SIDES).optional(),
        /** From this day, re-openings and new issues enter between rebalances. */
        daily_changes_from: day.optional(),
        trading_cost_bp: tradingCostKey,
        section: sectionKey,
      })
      .default({}),
    hedge: hedgeKey,
  })
  .refine(({ formula, level }) => formula === 'direct' || level.daily_changes_from === undefined, {
    path: ['level', 'daily_changes_from'],
    error: 'Daily changes need the formula "direct"',
  });

export type BondIndex = z.output<typeof bondIndex>;
