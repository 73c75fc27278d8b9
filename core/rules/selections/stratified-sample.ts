import { Decimal } from 'decimal.js';
import { z } from 'zod';
import { addYears, type Day, iso } from '../../dates/day.ts';
import { combinedRating } from '../../fields/rating.ts';
import type { Bond } from '../../market/bond.ts';
import { gradeOf, GRADES, type Notch, notchOf } from '../../market/ratings.ts';
import { FLAGS } from '../../market/rows.ts';
import { sum } from '../../numbers/sums.ts';
import { highest, inTurn, lowest } from '../../order.ts';
import { allOf, counted, inShort, oneOf, someOf } from '../../words.ts';
import { grade, years } from '../options.ts';
import { type Choice, type Context, defineRule, type Outcome, type Pool, type SelectionLogic } from '../rule.ts';
import { agencies, ratingWatch } from '../screens/range.ts';
import { apportion, type Seats } from './seats.ts';

export interface Bucket extends Seats {
  group: string;
  /** Positions in `ratings` and `terms`. */
  rating: number;
  term: number;
  /** Its share of the market value of all the buckets. */
  weight: number;
  /** The members that may take a seat, largest first. */
  ranking: readonly Bond[];
  barred: readonly Bond[];
}

export interface SampleBreakdown {
  rule: 'stratified-sample';
  ratings: readonly string[];
  terms: readonly string[];
  ratio: number;
  members: number;
  target: number;
  /** The buckets that have at least one member. */
  buckets: readonly Bucket[];
  /** Members whose rating is missing or too low. */
  unbucketed: readonly Bond[];
  notchOf: (bond: Bond) => Notch | null;
}

const options = {
  ratio: z.number().gt(0).max(1),
  agencies,
  lowest_rating: grade,
  term_bounds: z
    .array(years)
    .min(1)
    .refine((bounds) => bounds.every((bound, at) => bound > (bounds[at - 1] ?? 0)), 'Expected rising years'),
  never_flags: z.array(z.enum(FLAGS)).default([]),
};
type Options = z.output<z.ZodObject<typeof options>>;

function termLabels(bounds: readonly number[]): string[] {
  return [...bounds.map((bound, at) => `${bounds[at - 1] ?? 0}–${bound}`), `${bounds[bounds.length - 1]}+`];
}

function outcomesIn(
  { group, seats, ranking, barred }: Bucket,
  { never_flags: never }: Options,
  { pricer, selectionDay }: Context,
): Outcome<Bond>[] {
  const place = (bond: Bond, rank: number): string =>
    `number ${rank + 1} of ${ranking.length} by amount (${inShort(pricer.amount(bond, selectionDay))}) in the bucket ${group}, which has ${seats === 0 ? 'no seat' : counted(seats, 'seat')}`;
  return [
    ...ranking.map((security, rank) => ({
      security,
      selected: rank < seats,
      rank: rank + 1,
      reason: () => place(security, rank),
    })),
    ...barred.map((security) => ({
      security,
      selected: false,
      reason: () => `flagged ${oneOf(never)}, so it cannot take a seat in the bucket ${group}`,
    })),
  ];
}

function sample(settings: Options, { eligible, marketValue }: Pool<Bond>, context: Context): Choice<Bond> {
  const { pricer, selectionDay: day, rebalanceDay } = context;
  const ratings = GRADES.slice(0, notchOf(settings.lowest_rating));
  const terms = termLabels(settings.term_bounds);
  const edges = settings.term_bounds.map((bound) => addYears(rebalanceDay, bound));
  const composite = new Map(eligible.map((bond) => [bond, combinedRating(bond, day, settings.agencies, 'mean')]));
  const notch = (bond: Bond): Notch | null => composite.get(bond)?.notch ?? null;
  const termOf = (bond: Bond): number =>
    edges.filter((edge) => edge < (bond.terms(day).maturity_date ?? Infinity)).length;
  const groupOf = (bond: Bond): string | null => {
    const found = notch(bond);
    return found === null || found > ratings.length ? null : `${gradeOf(found)} ${terms[termOf(bond)]}y`;
  };

  const unbucketed = eligible.filter((bond) => groupOf(bond) === null);
  const cells = [...Map.groupBy(eligible, groupOf)]
    .flatMap(([group, members]) =>
      group === null
        ? []
        : [
            {
              group,
              members,
              rating: (notch(members[0]) ?? 0) - 1,
              term: termOf(members[0]),
              value: sum(members, marketValue),
            },
          ],
    )
    .sort(
      inTurn(
        lowest(({ rating }) => rating),
        lowest(({ term }) => term),
      ),
    );
  const total = sum(cells, ({ value }) => value);
  const target = new Decimal(settings.ratio)
    .times(eligible.length)
    .toDecimalPlaces(0, Decimal.ROUND_HALF_UP)
    .toNumber();
  const seats = apportion(
    cells.map(({ value }) => value / total),
    target,
  );

  const isBarred = (bond: Bond): boolean => settings.never_flags.some((flag) => bond.terms(day).flags.includes(flag));
  const largest = inTurn<Bond>(
    highest((bond) => pricer.amount(bond, day)),
    highest((bond) => bond.terms(day).issue_date ?? -Infinity),
    lowest(({ id }) => id),
  );
  const buckets = cells.map(({ members, value, ...cell }, at): Bucket => ({
    ...cell,
    ...seats[at],
    weight: value / total,
    ranking: members.filter((bond) => !isBarred(bond)).sort(largest),
    barred: members.filter(isBarred).sort(largest),
  }));

  if (unbucketed.length > 0) {
    context.warn(
      `On ${iso(day)}, ${counted(unbucketed.length, 'member is', 'members are')} in no bucket, unrated or below ${settings.lowest_rating}: ${someOf(unbucketed.map(({ id }) => id))}.`,
    );
  }
  const outcomes = [
    ...buckets.flatMap((bucket) => outcomesIn(bucket, settings, context)),
    ...unbucketed.map((security) => ({
      security,
      selected: false,
      reason: () => `${composite.get(security)?.inWords() ?? ''}, so it is in no bucket`,
    })),
  ];
  return {
    outcomes,
    groupOf,
    breakdown: {
      rule: 'stratified-sample',
      ratings,
      terms,
      ratio: settings.ratio,
      members: eligible.length,
      target,
      buckets,
      unbucketed,
      notchOf: notch,
    },
  };
}

export const stratifiedSample = defineRule('stratified-sample', options, (settings): SelectionLogic<Bond> => ({
  title: 'Seat in a bucket',
  text:
    `${new Decimal(settings.ratio).times(100).toString()}% of the members are sampled. They are sorted into buckets by the mean rating of ${allOf(settings.agencies)} ` +
    `(AAA to ${settings.lowest_rating}) and by years from the rebalance day to maturity (${termLabels(settings.term_bounds).join(', ')}). ` +
    'Each bucket gets seats in proportion to its market value, by largest remainder, and fills them with its largest bonds' +
    (settings.never_flags.length > 0 ? ` that are not flagged ${oneOf(settings.never_flags)}.` : '.'),
  watch: ratingWatch(settings.agencies, 'mean', settings.lowest_rating),
  choose: (pool, context) => sample(settings, pool, context),
  whyRegrouped: (bond, earlier, later) => {
    const notchOn = (day: Day): Notch | null => combinedRating(bond, day, settings.agencies, 'mean').notch;
    return notchOn(earlier) === notchOn(later) ? 'ageing' : 'ratings';
  },
}));
