import { defineRule, type RuleSchema, type WeightingLogic } from '../rule.ts';

export const EQUAL = {
  title: 'Equal weights',
  text: 'Every security has the same weight.',
  cause: 'drift',
  ignoresSize: true,
  weigh: (selected: readonly unknown[]): number[] => selected.map(() => 1 / selected.length),
} as const;

export function equal<Item>(): RuleSchema<WeightingLogic<Item>> {
  return defineRule('equal', {}, (): WeightingLogic<Item> => EQUAL);
}
