import type { Bond } from '../market/bond.ts';
import type { Equity } from '../market/equity.ts';
import { BONDS, STOCKS } from '../market/kinds.ts';
import { oneRuleOf } from './rule.ts';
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
import { rating } from './screens/rating.ts';
import { maxTerm, minTerm } from './screens/term.ts';
import { tradedValue } from './screens/traded-value.ts';
import { withoutFlags } from './screens/without-flags.ts';
import { all } from './selections/all.ts';
import { bracket } from './selections/bracket.ts';
import { liquidityScore } from './selections/liquidity-score.ts';
import { stratifiedSample } from './selections/stratified-sample.ts';
import { countryShare } from './weightings/country-share.ts';
import { equal } from './weightings/equal.ts';
import { groupShare } from './weightings/group-share.ts';
import { interpolation } from './weightings/interpolation.ts';
import { marketValue } from './weightings/market-value.ts';
import { byPrice } from './weightings/price.ts';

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
  rating,
  withoutFlags,
] as const;

export const BOND_RULES = {
  screen: oneRuleOf(parentRule(oneRuleOf(...BOND_SCREENS)), ...BOND_SCREENS),
  selection: oneRuleOf(all<Bond>(), bracket, liquidityScore, stratifiedSample),
  weighting: oneRuleOf(marketValue<Bond>(), equal<Bond>(), countryShare, groupShare, interpolation),
};

export const EQUITY_RULES = {
  screen: oneRuleOf(fieldScreen(STOCKS), freeFloat, listed, pricedEquity, tradedValue),
  selection: oneRuleOf(all<Equity>()),
  weighting: oneRuleOf(marketValue<Equity>(), equal<Equity>(), byPrice),
};
