import { SECTORS, sectorOf, TERM_BANDS, termBandOf } from '../analysis/segments.ts';
import type { Day } from '../dates/day.ts';
import type { Definition } from '../definition/schema.ts';
import { Bond } from '../market/bond.ts';
import { countryName } from '../market/countries.ts';
import { gradeOf, type Notch, notchOf } from '../market/ratings.ts';
import { sum } from '../numbers/sums.ts';
import { highest, lowest } from '../order.ts';
import { combinedRating } from '../rules/screens/rating.ts';
import type { Move } from './moves.ts';

export interface Exposure {
  dimension: string;
  groups: { group: string; before: number; after: number }[];
}

export const LOWEST_INVESTMENT_GRADE = notchOf('BBB-');
const MOST_GROUPS = 10;
const RATING_BANDS = ['AAA', 'AA', 'A', 'BBB', 'Below BBB', 'Not rated'];
const SECTORS_ABROAD: Partial<Record<string, string>> = { Federal: 'Sovereign', Provincial: 'Regional' };
const TERM_NAMES = TERM_BANDS.map((band) => `${band} years`);

/** By the definition's own rating rule; without one, the composite of S&P, Moody's and Fitch. */
export function notchIn(definition: Definition, bond: Bond, day: Day): Notch | null {
  const screens = definition.formula === 'divisor' ? [] : definition.sleeves.flatMap((sleeve) => sleeve.screens);
  const own = screens.find((screen) => screen.notchOf)?.notchOf;
  return own ? own(bond, day) : combinedRating(bond, day, ['S&P', "Moody's", 'Fitch'], 'mean').notch;
}

function ratingBand(notch: Notch | null): string {
  if (notch === null) return 'Not rated';
  return notch > LOWEST_INVESTMENT_GRADE ? 'Below BBB' : gradeOf(notch).replace(/[+-]/, '');
}

/** The smallest groups of a long list become one. */
function withOthers({ dimension, groups }: Exposure): Exposure {
  if (groups.length <= MOST_GROUPS) return { dimension, groups };
  const rest = groups.slice(MOST_GROUPS - 1);
  const others = {
    group: `${rest.length} others`,
    before: sum(rest, ({ before }) => before),
    after: sum(rest, ({ after }) => after),
  };
  return { dimension, groups: [...groups.slice(0, MOST_GROUPS - 1), others] };
}

/** Weights before and after, by each property in which the bonds differ. Terms count from `day`. */
export function exposuresOf(moves: readonly Move[], definition: Definition, day: Day): Exposure[] {
  const bonds = moves.filter((move): move is Move & { security: Bond } => move.security instanceof Bond);
  const by = (dimension: string, groupOf: (bond: Bond) => string, order?: readonly string[]): Exposure => ({
    dimension,
    groups: [...Map.groupBy(bonds, ({ security }) => groupOf(security))]
      .map(([group, own]) => ({
        group,
        before: sum(own, ({ before }) => before),
        after: sum(own, ({ after }) => after),
      }))
      .sort(order ? lowest(({ group }) => order.indexOf(group)) : highest(({ after }) => after)),
  });
  const countries = by('Country', (bond) => bond.terms(day).country ?? 'Not stated');
  const currencies = by('Currency', (bond) => bond.terms(day).currency);
  // One market's own names for its governments would stand apart from their peers abroad.
  const sector = (bond: Bond): string => {
    const name = sectorOf(bond, day);
    return (currencies.groups.length > 1 ? SECTORS_ABROAD[name] : undefined) ?? name;
  };
  return [
    withOthers({ ...countries, groups: countries.groups.map((each) => ({ ...each, group: countryName(each.group) })) }),
    withOthers(currencies),
    by('Sector', sector, SECTORS),
    by('Rating', (bond) => ratingBand(notchIn(definition, bond, day)), RATING_BANDS),
    by('Term', (bond) => TERM_NAMES[termBandOf(bond, { selectionDay: day, rebalanceDay: day })], TERM_NAMES),
  ].filter(({ groups }) => groups.length > 1);
}
