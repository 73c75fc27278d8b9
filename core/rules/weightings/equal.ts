import { defineRule, type RuleSchema, type WeightingLogic } from '../rule.ts';

export function equal<Item>(): RuleSchema<WeightingLogic<Item>> {
  return defineRule('equal', {}, (): WeightingLogic<Item> => ({
    title: 'Equal weights',
    text: 'Every security has the same weight.',
    cause: 'drift',
    ignoresSize: true,
    weigh: (selected) => selected.map(() => 1 / selected.length),
  }));
}
