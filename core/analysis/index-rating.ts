import type { Day } from '../dates/day.ts';
import type { Definition } from '../definition/schema.ts';
import type { Bond } from '../market/bond.ts';
import { gradeOf, type Notch, notchOf } from '../market/ratings.ts';
import { combinedRating } from '../rules/screens/rating.ts';

export const LOWEST_INVESTMENT_GRADE = notchOf('BBB-');
export const RATING_CATEGORIES = ['AAA', 'AA', 'A', 'BBB', 'BB', 'B', 'CCC', 'CC', 'C', 'D', 'Not rated'];

/** By the definition's own rating rule; without one, the composite of S&P, Moody's and Fitch. */
export function notchIn(definition: Definition, bond: Bond, day: Day): Notch | null {
  for (const { screens } of definition.formula === 'divisor' ? [] : definition.sleeves) {
    const own = screens.find((screen) => screen.notchOf)?.notchOf;
    if (own) return own(bond, day);
  }
  return combinedRating(bond, day, ['S&P', "Moody's", 'Fitch'], 'mean').notch;
}

export function ratingCategoryIn(definition: Definition, bond: Bond, day: Day): string {
  const notch = notchIn(definition, bond, day);
  return notch === null ? 'Not rated' : gradeOf(notch).replace(/[+-]$/, '');
}
