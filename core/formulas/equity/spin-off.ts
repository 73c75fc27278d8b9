import { iso } from '../../dates/day.ts';
import type { Equity } from '../../market/equity.ts';
import type { SecurityEvent } from '../../market/security.ts';
import { figure } from '../../words.ts';
import type { Night } from './corporate-actions.ts';

/** What a spin-off takes from each share of its parent, in the parent's currency, and where that figure comes from. */
export function spunOff(
  stock: Equity,
  event: SecurityEvent,
  { pricer, previous, day }: Night,
): { value: number; note: string; warning?: string } {
  const own = stock.terms(day).currency;
  const inOwn = (price: number, currency: string): number =>
    ((event.ratio ?? 0) * price * pricer.fx(currency, previous).rate) / pricer.fx(own, previous).rate;
  const terms = `${figure(event.ratio ?? 0)} of ${event.new_id ?? ''} for each share`;
  if (event.price !== null)
    return {
      value: inOwn(event.price, event.currency ?? own),
      note: `${terms}, at the event's price of ${figure(event.price)}.`,
    };
  const other = pricer.market.equities().get(event.new_id ?? '');
  const close = other && (pricer.lastClose(other, previous) ?? pricer.lastClose(other, day));
  const remedy = 'Give the event the price of a new share on the day before.';
  const named = `The spin-off of ${event.new_id ?? ''} from ${stock.id} on ${iso(event.date)}`;
  if (!close)
    return {
      value: 0,
      note: `${terms}, at no price.`,
      warning: `${named} has no price, so the fall of ${stock.id} counts as a loss. ${remedy}`,
    };
  return {
    value: inOwn(close.price, other.terms(day).currency),
    note: `${terms}, at its close of ${iso(close.date)}, ${figure(close.price)}.`,
    warning:
      close.date > previous
        ? `${named} is valued at its first close, which is after the ex-date's open. ${remedy}`
        : undefined,
  };
}
