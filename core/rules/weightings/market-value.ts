import { defineRule, type RuleSchema, type WeightingLogic } from '../rule.ts';
import { shareOut } from './share-out.ts';

export function marketValue<Item>(): RuleSchema<WeightingLogic<Item>> {
  return defineRule('market-value', {}, (): WeightingLogic<Item> => ({
    title: 'Market value',
    text: 'Each security weighs by its market value on the selection day.',
    cause: 'drift',
    weigh: (selected, pool) => shareOut(selected, pool, []),
  }));
}
