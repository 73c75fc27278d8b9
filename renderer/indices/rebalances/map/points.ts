import { formatNumber } from '../../../kit/formats.ts';

/** A difference of two weights, given as a fraction, in percentage points with its sign. */
export function formatPoints(gap: number | null | undefined, decimals = 2): string {
  return formatNumber(typeof gap === 'number' ? 100 * gap : null, decimals, { signed: true });
}
