import { z } from 'zod';
import type { Bond } from '../market/bond.ts';
import type { Equity } from '../market/equity.ts';
import { BONDS, type SecurityKind, STOCKS } from '../market/kinds.ts';
import type { Security } from '../market/security.ts';
import { oneRuleOf, type RuleSchema, type WeightingLogic, type WeightingRule } from './rule.ts';
import { age } from './screens/age.ts';
import { amount } from './screens/amount.ts';
import { fieldScreen } from './screens/field.ts';
import { fixedCoupon } from './screens/fixed-coupon.ts';
import { freeFloat } from './screens/free-float.ts';
import { identical } from './screens/identical.ts';
import { listed } from './screens/listed.ts';
import { maturityMonth } from './screens/maturity-month.ts';
import { maturityYear } from './screens/maturity-year.ts';
import { outstanding } from './screens/outstanding.ts';
import { ownCurrency } from './screens/own-currency.ts';
import { parentRule } from './screens/parent.ts';
import { performing } from './screens/performing.ts';
import { pricedBond, pricedEquity } from './screens/priced.ts';
import { privatePlacement } from './screens/private-placement.ts';
import { range, rating } from './screens/range.ts';
import { maxTerm, minTerm } from './screens/term.ts';
import { tradedValue } from './screens/traded-value.ts';
import { withoutFlags } from './screens/without-flags.ts';
import { all } from './selections/all.ts';
import { bracket } from './selections/bracket.ts';
import { liquidityScore } from './selections/liquidity-score.ts';
import { ranked } from './selections/ranked.ts';
import { stratifiedSample } from './selections/stratified-sample.ts';
import { proportional, tilt } from './weightings/by-field.ts';
import { countryShare } from './weightings/country-share.ts';
import { equal } from './weightings/equal.ts';
import { groupShare } from './weightings/group-share.ts';
import { groupWeights } from './weightings/group-weights.ts';
import { interpolation } from './weightings/interpolation.ts';
import { marketValue } from './weightings/market-value.ts';
import { byPrice } from './weightings/price.ts';
import { target } from './weightings/target.ts';

const BOND_SCREENS = [
  age,
  amount,
  fieldScreen(BONDS),
  fixedCoupon,
  identical,
  maturityMonth,
  maturityYear,
  maxTerm,
  minTerm,
  outstanding,
  ownCurrency,
  performing,
  pricedBond,
  privatePlacement,
  range(BONDS),
  rating,
  withoutFlags,
] as const;

/** The weightings for any kind of security, and the kind's own. Some start from another, by default from market value. */
function weightingsOf<Item extends Security>(
  kind: SecurityKind<Item>,
  ...own: RuleSchema<WeightingLogic<Item>>[]
): z.ZodType<WeightingRule<Item>> {
  const base = z.lazy(() => weighting).prefault({ rule: 'market-value' });
  const general = [proportional(kind), tilt(kind, base), groupWeights(kind, base), target(kind, base)];
  const weighting: z.ZodType<WeightingRule<Item>> = oneRuleOf(marketValue<Item>(), equal<Item>(), ...general, ...own);
  return weighting;
}

export const BOND_RULES = {
  screen: oneRuleOf(parentRule(oneRuleOf(...BOND_SCREENS)), ...BOND_SCREENS),
  selection: oneRuleOf(all<Bond>(), ranked(BONDS), bracket, liquidityScore, stratifiedSample),
  weighting: weightingsOf(BONDS, countryShare, groupShare, interpolation),
};

export const EQUITY_RULES = {
  screen: oneRuleOf(fieldScreen(STOCKS), freeFloat, listed, pricedEquity, range(STOCKS), tradedValue),
  selection: oneRuleOf(all<Equity>(), ranked(STOCKS)),
  weighting: weightingsOf(STOCKS, byPrice),
};
