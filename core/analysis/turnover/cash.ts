import { iso, lastOnOrBefore } from '../../dates/day.ts';
import type { Security } from '../../market/security.ts';
import { sum } from '../../numbers/sums.ts';
import { capitalised } from '../../words.ts';
import { CAUSES_OF_EXITS } from './joiners-and-leavers.ts';
import { NOISE } from './reweights.ts';
import type { CausedTrade, Step } from './step.ts';

function repaymentOf(security: Security, change: number, { run, last, changes }: Step): CausedTrade {
  const entries = run.journal.filter(
    ({ day, type, security: concerned }) =>
      concerned === security && day > last.rebalanceDay && day <= changes.day && type in CAUSES_OF_EXITS,
  );
  return {
    ...{ security, change, isCash: true, cause: CAUSES_OF_EXITS[entries.at(-1)?.type ?? 'redemption'] ?? 'events' },
    reason: () =>
      entries.map(({ type, day, note }) => `${capitalised(type.replace('-', ' '))} on ${iso(day)}. ${note}`).join(' '),
  };
}

/** The cash that the rebalance reinvests: the face that each security repaid, and the interest of all. */
export function cashSpent(step: Step): CausedTrade[] {
  const { run, changes } = step;
  const share = 1 - sum(changes.before.values(), (weight) => weight);
  if (Math.abs(share) <= NOISE) return [];
  const breakdown = run.breakdown(lastOnOrBefore(run.days, changes.day));
  const { cash = 0, repaid = [] } = run.formula.portfolio?.books(breakdown, changes.day, run).before ?? {};
  const repayments = [...Map.groupBy(repaid, ({ security }) => security)].map(([security, payments]) =>
    repaymentOf(security, (-share * sum(payments, ({ value }) => value)) / cash, step),
  );
  const interest = -share - sum(repayments, ({ change }) => change);
  const reason = (): string => 'Interest that was paid to the index, and is now reinvested';
  const coupons: CausedTrade = { security: null, cause: 'coupons', isCash: true, change: interest, reason };
  return Math.abs(interest) > NOISE ? [...repayments, coupons] : repayments;
}
