import type { Day } from '../../dates/day.ts';
import type { Definition } from '../../definition/schema.ts';
import { Bond } from '../../market/bond.ts';
import { countryName } from '../../market/countries.ts';
import { Equity } from '../../market/equity.ts';
import { gradeOf, meanNotch } from '../../market/ratings.ts';
import { AGENCIES } from '../../market/rows.ts';
import { Security } from '../../market/security.ts';
import { memoize } from '../../memoize.ts';
import { sectorOf, TERM_BANDS, termBandsOn } from '../segments.ts';
import type { Contribution, OtherSource } from './contribution.ts';

export const GROUPINGS = ['security', 'country', 'currency', 'sector', 'rating', 'term'] as const;
export type Grouping = (typeof GROUPINGS)[number];

/** A stock has no country, rating or term in the data, and a yield's bonds differ in nothing but their maturity. */
export function groupingsOf({ formula }: Definition): readonly Grouping[] {
  if (formula === 'yield') return ['security'];
  return formula === 'divisor' ? ['security', 'currency', 'sector'] : GROUPINGS;
}

const CATEGORIES = ['AAA', 'AA', 'A', 'BBB', 'BB', 'B', 'CCC', 'CC', 'C', 'D', 'Not rated'];
const TERMS = TERM_BANDS.map((band) => `${band} years`);

/** The groups that have an order of their own. */
export const GROUP_ORDER: readonly string[] = [...CATEGORIES, ...TERMS];

function ratingCategory(bond: Bond, day: Day): string {
  const notches = AGENCIES.flatMap((agency) => bond.rating(agency, day)?.notch ?? []);
  return notches.length === 0 ? 'Not rated' : gradeOf(meanNotch(notches)).replace(/[+-]$/, '');
}

const nameOfCountry = memoize((code: string | null) => (code === null ? 'No country' : countryName(code)));

function nameOfOther({ kind, currency }: OtherSource, by: Grouping): string {
  if (kind === 'rounding') return 'Divisor rounding';
  if (by === 'currency') return currency;
  if (by === 'security') return kind === 'cash' ? `Cash in ${currency}` : `Forward sale of ${currency}`;
  return kind === 'cash' ? 'Cash' : 'Currency hedge';
}

/** The group of each source at one close: the name of a group, or the security itself. */
export function groupsOn(by: Grouping, day: Day): (source: Contribution['source']) => string | Security {
  const bandOf = termBandsOn({ selectionDay: day, rebalanceDay: day });
  return (source) => {
    if (!(source instanceof Security)) return nameOfOther(source, by);
    if (by === 'currency') return source.terms(day).currency;
    if (by === 'sector' && source instanceof Equity) return source.terms(day).industry ?? 'No industry';
    if (by === 'security' || !(source instanceof Bond)) return source;
    if (by === 'country') return nameOfCountry(source.terms(day).country);
    if (by === 'sector') return sectorOf(source, day);
    return by === 'rating' ? ratingCategory(source, day) : TERMS[bandOf(source)];
  };
}
