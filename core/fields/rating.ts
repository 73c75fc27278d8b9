import { type Day, iso } from '../dates/day.ts';
import type { Bond, Rating } from '../market/bond.ts';
import { gradeOf, meanNotch, type Notch, notchOf } from '../market/ratings.ts';
import type { Agency } from '../market/rows.ts';
import type { Sleeve } from '../selection/sleeve.ts';
import { oneOf } from '../words.ts';
import type { FieldContext } from './field.ts';

export const LOWEST_INVESTMENT_GRADE = notchOf('BBB-');
export const RATING_CATEGORIES = ['AAA', 'AA', 'A', 'BBB', 'BB', 'B', 'CCC', 'CC', 'C', 'D', 'Not rated'];

/** The bond's rating by the definition's rating rule, or by default the mean of S&P, Moody's and Fitch. */
export function notchIn(definition: FieldContext['definition'] | undefined, bond: Bond, day: Day): Notch | null {
  for (const { screens } of (definition?.sleeves ?? []) as readonly Sleeve<Bond>[]) {
    const own = screens.find((screen) => screen.notchOf)?.notchOf;
    if (own) return own(bond, day);
  }
  return combinedRating(bond, day, ['S&P', "Moody's", 'Fitch'], 'mean').notch;
}

export const COMBINATIONS = ['lowest', 'mean', 'highest'] as const;
export type Combination = (typeof COMBINATIONS)[number];

export interface CombinedRating {
  /** Null if none of the agencies rates the bond. */
  notch: Notch | null;
  inWords: () => string;
}

export function combinedRating(bond: Bond, day: Day, by: readonly Agency[], combine: Combination): CombinedRating {
  const ratings = by.map((agency) => bond.rating(agency, day)).filter((found) => found !== undefined);
  if (ratings.length === 0) return { notch: null, inWords: () => `not rated by ${oneOf(by)}` };
  if (combine === 'mean') {
    const notch = meanNotch(ratings.map((each) => each.notch));
    return {
      notch,
      inWords: () =>
        `composite rating ${gradeOf(notch)} (${ratings.map((each) => `${each.agency} ${each.rating}`).join(', ')})`,
    };
  }
  const sign = combine === 'lowest' ? 1 : -1;
  const { notch, rating, agency, date } = ratings.reduce((a: Rating, b: Rating) =>
    sign * (b.notch - a.notch) > 0 ? b : a,
  );
  return { notch, inWords: () => `rated ${rating} by ${agency} since ${iso(date)}` };
}
