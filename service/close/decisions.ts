import type { CloseLimits } from '../../core/close/holds.ts';
import { type Day, iso } from '../../core/dates/day.ts';
import { Failure } from '../../core/failure.ts';
import { figure } from '../../core/words.ts';
import { authorOf } from '../../data/audit/author.ts';
import type { Acceptance } from '../../data/close/closed-days.ts';
import { requireReason } from '../../data/store/edit.ts';
import type { Session } from '../session.ts';
import { exceptionsOfDay } from './history.ts';

/** An accepted exception holds no index. It opens again if the figure changes. */
export function acceptException(
  session: Session,
  request: { on: Day; key: string; reason: string; by?: string | undefined },
): Acceptance {
  const { closedDays, chain } = session.workspace;
  const found = exceptionsOfDay(session, request.on).find(({ key }) => key === request.key);
  if (!found)
    throw new Failure(
      'not-found',
      `There is no such exception on ${iso(request.on)}.`,
      'The figure may have changed. Look at the exceptions again.',
    );
  const { key, id, value, day, message } = found;
  const [who, reason] = [authorOf(request.by), requireReason(request.reason)];
  const summary = `Accepted ${id}${value === null ? '' : ` at ${figure(value)}`} on ${iso(day)}. ${message}`;
  chain.record(
    () => {
      const isNew = !closedDays.acceptances().has(key);
      if (isNew) closedDays.accept({ key, who, reason });
      return isNew;
    },
    (isNew) => (isNew ? { action: 'accept-exception', summary, reason, who } : null),
  );
  return closedDays.acceptances().get(key) as Acceptance;
}

export function setCloseLimits(
  { workspace }: Session,
  { by, ...changed }: Partial<CloseLimits> & { by?: string | undefined },
): CloseLimits {
  const before = workspace.closedDays.limits;
  const { minPricedWeight = before.minPricedWeight, maxExceptionBp = before.maxExceptionBp } = changed;
  if (!(minPricedWeight >= 0 && minPricedWeight <= 1 && maxExceptionBp >= 0))
    throw new Failure(
      'bad-usage',
      'The priced weight must be from 0 to 100%, and the effect 0 bp or more.',
      'Correct the limits.',
    );
  const limits = { minPricedWeight, maxExceptionBp };
  if (minPricedWeight === before.minPricedWeight && maxExceptionBp === before.maxExceptionBp) return limits;
  const summary = `Set the limits of the close: ${figure(100 * minPricedWeight)}% priced, and ${maxExceptionBp} bp for an exception`;
  workspace.chain.record(
    () => workspace.closedDays.setLimits(limits),
    () => ({ action: 'set-close-limits', summary, who: authorOf(by) }),
  );
  return limits;
}
