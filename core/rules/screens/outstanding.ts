import { iso } from '../../dates/day.ts';
import type { Bond } from '../../market/bond.ts';
import type { EventType } from '../../market/rows.ts';
import { inShort } from '../../words.ts';
import { type Context, defineRule, type Finding, type ScreenLogic } from '../rule.ts';
import { removedForNow } from './removed.ts';

const ENDED: Partial<Record<EventType, string>> = {
  redemption: 'redeemed',
  removal: 'removed by the committee',
  conversion: 'converted',
  tender: 'tendered',
  exchange: 'exchanged',
  funge: 'funged',
  'distressed-exchange': 'exchanged in distress',
};

export const ASSUMED_LARGE: Finding = { passed: true, seen: () => 'no amount is known; assumed to be large enough' };

function judge(bond: Bond, context: Context): Finding {
  const { pricer, selectionDay: day, issuedBy } = context;
  const { issue_date: issued, maturity_date: maturity, currency } = bond.terms(day);
  const { ending } = bond;
  if (issued !== null && issued > issuedBy)
    return { passed: false, cause: 'new-issues', seen: () => `not issued until ${iso(issued)}` };
  if (bond.knownFrom > day)
    return { passed: false, cause: 'new-issues', seen: () => `its terms hold only from ${iso(bond.knownFrom)}` };
  if (ending && ending.date <= day)
    return { passed: false, seen: () => `${ENDED[ending.type] ?? ending.type} on ${iso(ending.date)}` };
  if (maturity !== null && maturity <= day) return { passed: false, seen: () => `matured on ${iso(maturity)}` };
  if (maturity !== null && maturity <= pricer.settlement(bond, day))
    return { passed: false, seen: () => `matures on ${iso(maturity)}, by the time that a trade settles` };
  const removed = removedForNow(bond, context);
  if (removed) return removed;
  const amount = bond.grossAmount(day);
  if (pricer.assumesSize(bond, day)) return ASSUMED_LARGE;
  if (amount === null)
    return {
      passed: false,
      cause: 'data',
      seen: () => 'no amount is known',
      lacks: { what: 'an amount', table: 'amounts' },
    };
  return { passed: amount > 0, cause: 'amounts', seen: () => `${currency} ${inShort(amount)} outstanding` };
}

export const outstanding = defineRule('outstanding', {}, (): ScreenLogic<Bond> => ({
  title: 'Outstanding',
  cause: 'redemptions',
  needs: 'a bond that is issued, has an amount, and has not matured or been redeemed',
  reads: 'security',
  prepare: (context) => (bond) => judge(bond, context),
}));
