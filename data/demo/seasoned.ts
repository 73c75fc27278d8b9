import { addYears, civil, dayOf } from '../../core/dates/day.ts';
import type { Issuer } from './issuer.ts';
import { type Issue, issueBond, type SimulatedBond } from './simulated-bond.ts';
import type { World } from './world.ts';

/** A bond issued a year before the first price, which has about `years` left at the last. */
export function seasonedBond(
  world: World,
  issuer: Issuer,
  years: number,
  issue: Partial<Issue> & Pick<Issue, 'amount'>,
): SimulatedBond {
  const { year, month } = civil(addYears(world.span.last, years));
  return issueBond(world, issuer, {
    issue_date: world.calendar(issuer.currency).onOrAfter(addYears(world.span.first, -1)),
    maturity_date: dayOf(year, month, 15),
    ...issue,
  });
}
