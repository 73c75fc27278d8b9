import type { Finding, ScreenLogic } from './rule.ts';

/** Why an index trades. Turnover is split by these, in this order. */
export const CAUSES = [
  'new-issues',
  'ageing',
  'redemptions',
  'ratings',
  'defaults',
  'amounts',
  'liquidity',
  'parent',
  'screens',
  'data',
  'scores',
  'events',
  'committee',
  'rule-changes',
  'caps',
  'weighting',
  'drift',
  'coupons',
] as const;
export type Cause = (typeof CAUSES)[number];

/** The cause that a screen's finding stands for. A screen that declares none is judged by what else it declares. */
export function causeOf<Item>(screen: ScreenLogic<Item>, finding: Finding): Cause {
  const declared = finding.cause ?? screen.cause;
  if (declared) return declared;
  if (screen.notchOf) return 'ratings';
  if (finding.lacks) return 'data';
  return screen.agesWith ? 'ageing' : 'screens';
}
