import { tidy } from '../numbers/amounts.ts';

export interface Range {
  /** Every size tried is a multiple of it. */
  step: number;
  /** The first and the last size of the scan. */
  first: number;
  last: number;
}

const DIGITS = 3;
const MOST_DIGITS = 12;

function unitAt(size: number, step: number, digits: number): number {
  return Math.max(step, 10 ** (Math.floor(Math.log10(size)) - digits + 1));
}

function rounded(size: number, step: number, digits = DIGITS): number {
  const unit = unitAt(size, step, digits);
  return tidy(Math.max(1, Math.round(size / unit)) * unit);
}

/** Round sizes from `first`, each about `ratio` times the one before, and then `last`. */
export function ladder({ step, first, last }: Range, ratio: number): number[] {
  const sizes = new Set<number>();
  for (let size = first; size < last; size *= ratio) sizes.add(rounded(size, step));
  return [...sizes].filter((size) => size < last).concat(last);
}

/** A round size about halfway between two, if there is one strictly between them. */
function between(low: number, high: number, step: number, digits: number): number | undefined {
  const middle = rounded((low + high) / 2, step, digits);
  const unit = unitAt(Math.max(low, step), step, digits);
  return [middle, tidy(low + unit)].find((size) => size > low && size < high);
}

/**
 * The smallest round size that flips: three digits, or more where only the very end of the range does. It climbs the
 * rungs, since a large change may undo what a small one does, and then halves the gap. Only round sizes are tried, so
 * the answer is one that was seen to flip, and the round size below it was seen not to.
 */
export function smallestSize(rungs: readonly number[], step: number, flips: (size: number) => boolean): number | null {
  const at = rungs.findIndex((size) => flips(size));
  if (at < 0) return null;
  let [low, high] = [at === 0 ? 0 : rungs[at - 1], rungs[at]];
  for (let digits = DIGITS; digits <= MOST_DIGITS; digits += 1) {
    for (let size; (size = between(low, high, step, digits)) !== undefined;) {
      if (flips(size)) high = size;
      else low = size;
    }
    if (rounded(high, step, digits) === high) break;
  }
  return high;
}
