import { iso } from '../../dates/day.ts';
import type { Security } from '../../market/security.ts';
import type { Context, Finding } from '../rule.ts';

/** The finding for a security that the committee has removed until a day on or after the rebalance. */
export function removedForNow(security: Security, context: Context): Finding | undefined {
  const until = security.removedUntil(context);
  return until === undefined
    ? undefined
    : { passed: false, cause: 'committee', seen: () => `removed by the committee until ${iso(until)}` };
}
