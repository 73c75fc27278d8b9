import { sum } from '../numbers/sums.ts';
import { highest } from '../order.ts';
import { counted, someOf } from '../words.ts';
import type { DayException, DayFacts } from './day-facts.ts';

export const isRounded = (exception: DayException): boolean => 'roundedTo' in exception;

/** Rounded figures have one cause, so they are judged together. Their errors are independent, and add as squares. */
export function roundingHold(open: DayFacts['effects'], limit: number): string[] {
  const rounded = open
    .filter(({ exception }) => isRounded(exception))
    .sort(highest(({ basisPoints }) => Math.abs(basisPoints)));
  const size = Math.sqrt(sum(rounded, ({ basisPoints }) => basisPoints ** 2));
  if (size <= limit) return [];
  const figures = someOf(rounded.map(({ exception: { name, value } }) => `${name} at ${String(value)}`));
  return [
    `It uses ${counted(rounded.length, 'figure')} with fewer decimals than usual, as when Excel saves what it shows: ${figures}. That may move the level by ${size.toFixed(1)} bp either way, more than the limit of ${limit} bp.`,
  ];
}
