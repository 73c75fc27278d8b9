import { z } from 'zod';
import { type Day, iso } from '../../dates/day.ts';
import type { Bond } from '../../market/bond.ts';
import type { Equity } from '../../market/equity.ts';
import type { Pricer } from '../../market/pricer.ts';
import type { TableName } from '../../market/rows.ts';
import { counted } from '../../words.ts';
import { defineRule, type RuleSchema, type ScreenLogic } from '../rule.ts';

function priced<Item>(
  table: TableName,
  lastPrice: (pricer: Pricer, security: Item, day: Day) => { date: Day } | undefined,
): RuleSchema<ScreenLogic<Item>> {
  return defineRule('priced', { max_age_days: z.int().min(0) }, ({ max_age_days: maxAge }): ScreenLogic<Item> => ({
    title: 'Priced',
    showsTrading: true,
    daysOfPrices: maxAge,
    needs: `a price at most ${counted(maxAge, 'day')} old`,
    reads: 'security',
    prepare:
      ({ pricer, selectionDay }) =>
      (security) => {
        const last = lastPrice(pricer, security, selectionDay);
        const seen = (): string => (last ? `last priced on ${iso(last.date)}` : 'no price');
        if (last && selectionDay - last.date <= maxAge) return { passed: true, seen };
        return { passed: false, seen, lacks: { what: 'a recent price', table } };
      },
  }));
}

export const pricedBond = priced<Bond>('prices', (pricer, bond, day) => pricer.lastQuote(bond, day));
export const pricedEquity = priced<Equity>('closes', (_pricer, stock, day) => stock.closes().on(day));
