import { z } from 'zod';
import { type Day, iso, yearOf } from '../../dates/day.ts';
import { Failure } from '../../failure.ts';
import type { Bond } from '../../market/bond.ts';
import { highest, inTurn, lowest, type Order } from '../../order.ts';
import { type Context, defineRule, type Outcome, type SelectionLogic } from '../rule.ts';
import { maturityYearOf } from '../screens/maturity-year.ts';
import { minMaxScaled, uniformQuantiles } from './score-terms.ts';

export const PICKS = ['smallest-score', 'large-and-new', 'largest-amount'] as const;
export type Pick = (typeof PICKS)[number];

export interface ScoredBond {
  bond: Bond;
  amount: number;
  issued: Day;
  daysSinceIssue: number;
  quantile: number;
  size: number;
  freshness: number;
  /** w × size. */
  sizeTerm: number;
  /** (1 − w) × freshness. */
  freshnessTerm: number;
  /** As printed in the guideline: the first term less the second. */
  score: number;
}

export interface ScoredGroup {
  group: string;
  country: string;
  maturityYear: number;
  /** Best first, by the interpretation in force. */
  ranking: readonly ScoredBond[];
  winners: Record<Pick, Bond>;
  /** The winner's lead over the runner-up, by the interpretation in force. Null if it is the only candidate. */
  margin: number | null;
}

export interface LiquidityBreakdown {
  rule: 'liquidity-score';
  pick: Pick;
  groups: readonly ScoredGroup[];
  /** The country and maturity year of any bond. */
  cellOf: (bond: Bond) => { country: string; maturityYear: number };
}

interface Interpretation {
  best: string;
  /** Higher is better. */
  merit: (scored: ScoredBond) => number;
  shown: (scored: ScoredBond, decimals?: number) => string;
}

export const INTERPRETATIONS: Record<Pick, Interpretation> = {
  'smallest-score': {
    best: 'the smallest score',
    merit: ({ score }) => -score,
    shown: ({ score }, decimals = 4) => score.toFixed(decimals),
  },
  'large-and-new': {
    best: 'the highest sum of size and freshness',
    merit: ({ sizeTerm, freshnessTerm }) => sizeTerm + freshnessTerm,
    shown: ({ sizeTerm, freshnessTerm }, decimals = 4) => (sizeTerm + freshnessTerm).toFixed(decimals),
  },
  'largest-amount': {
    best: 'the largest amount',
    merit: ({ amount }) => amount,
    shown: ({ amount }) => amount.toLocaleString('en'),
  },
};

export const TIE = 1e-12;
const TIE_BREAKS: [because: string, order: Order<ScoredBond>][] = [
  ['the later issue date', highest(({ issued }) => issued)],
  ['the larger amount', highest(({ amount }) => amount)],
  ['the lower id', lowest(({ bond }) => bond.id)],
];

function ranked(scored: readonly ScoredBond[], pick: Pick): ScoredBond[] {
  return scored.toSorted(inTurn(highest(INTERPRETATIONS[pick].merit, TIE), ...TIE_BREAKS.map(([, order]) => order)));
}

function issueDateOf(bond: Bond, day: Day): Day {
  const issued = bond.terms(day).issue_date;
  if (issued !== null) return issued;
  throw new Failure(
    'missing-data',
    `${bond.id} cannot be scored on ${iso(day)}: it has no issue date.`,
    'Import its issue_date in the bonds table.',
  );
}

function scoreGroup(
  bonds: readonly Bond[],
  amountWeight: number,
  alpha: number,
  { pricer, selectionDay }: Context,
): ScoredBond[] {
  const amounts = bonds.map((bond) => pricer.amount(bond, selectionDay));
  const ages = bonds.map((bond) => selectionDay - issueDateOf(bond, selectionDay));
  const quantiles = uniformQuantiles(ages);
  const sizes = minMaxScaled(amounts);
  const freshnesses = minMaxScaled(quantiles.map((quantile) => 1 - Math.exp(alpha * quantile)));
  return bonds.map((bond, index) => {
    const [size, freshness] = [sizes[index], freshnesses[index]];
    const sizeTerm = amountWeight * size;
    const freshnessTerm = (1 - amountWeight) * freshness;
    const age = { issued: selectionDay - ages[index], daysSinceIssue: ages[index], quantile: quantiles[index] };
    return {
      bond,
      amount: amounts[index],
      ...age,
      size,
      freshness,
      sizeTerm,
      freshnessTerm,
      score: sizeTerm - freshnessTerm,
    };
  });
}

function reasonFor(scored: ScoredBond, { group, ranking }: ScoredGroup, pick: Pick, day: Day): string {
  if (ranking.length === 1) return `the only candidate in ${group}`;
  const { best, merit, shown } = INTERPRETATIONS[pick];
  const won = scored === ranking[0];
  const rival = ranking[won ? 1 : 0];
  const named = rival.bond.nameAndId(day);
  if (Math.abs(merit(scored) - merit(rival)) <= TIE) {
    const because = TIE_BREAKS.find(([, order]) => order(scored, rival) !== 0)?.[0] ?? '';
    return `ties with ${named} for ${best} in ${group} (${shown(scored)}), and ${won ? 'has' : 'that bond has'} ${because}`;
  }
  // Two scores that do not tie must not read alike.
  const decimals = [4, 6, 8, 10].find((count) => shown(scored, count) !== shown(rival, count)) ?? 12;
  const [own, other] = [shown(scored, decimals), shown(rival, decimals)];
  if (won) return `${best} of ${ranking.length} candidates in ${group}: ${own}, against ${other} for ${named}`;
  return `${named} has ${best} in ${group}: ${other}, against ${own}`;
}

const options = { amount_weight: z.number().min(0).max(1), alpha: z.number().min(-100).max(100), pick: z.enum(PICKS) };

export const liquidityScore = defineRule(
  'liquidity-score',
  options,
  ({ amount_weight: weight, alpha, pick }): SelectionLogic<Bond> => ({
    title: 'Liquidity score',
    text:
      `In each country and maturity year, the bond with ${INTERPRETATIONS[pick].best} is selected. The score is ${weight} × size − ` +
      `${Number((1 - weight).toFixed(12))} × freshness. Size is the amount, and freshness is 1 − e^(${alpha} × the quantile of ` +
      'the days since issue), each scaled from 0 to 1 in the group. Ties go to the latest issue, the larger amount, the lower id.',
    choose: ({ eligible }, context) => {
      const day = context.selectionDay;
      const cellOf: LiquidityBreakdown['cellOf'] = (bond) => ({
        country: bond.terms(day).country ?? '',
        maturityYear: maturityYearOf(bond, day),
      });
      const groupOf = (bond: Bond): string => {
        const { country, maturityYear } = cellOf(bond);
        return `${country} ${maturityYear === Infinity ? 'perpetual' : yearOf(day) + maturityYear}`;
      };
      const groups = [...Map.groupBy(eligible, groupOf)].map(([group, bonds]): ScoredGroup => {
        const scored = scoreGroup(bonds, weight, alpha, context);
        const ranking = ranked(scored, pick);
        const winners = Object.fromEntries(PICKS.map((each) => [each, ranked(scored, each)[0].bond])) as Record<
          Pick,
          Bond
        >;
        const { merit } = INTERPRETATIONS[pick];
        return {
          group,
          ...cellOf(bonds[0]),
          ranking,
          winners,
          margin: ranking.length > 1 ? Math.abs(merit(ranking[0]) - merit(ranking[1])) : null,
        };
      });
      const outcomes = groups.flatMap((group) =>
        group.ranking.map((scored, rank): Outcome<Bond> => ({
          security: scored.bond,
          selected: rank === 0,
          score: scored.score,
          rank: rank + 1,
          reason: () => reasonFor(scored, group, pick, day),
        })),
      );
      return { outcomes, groupOf, breakdown: { rule: 'liquidity-score', pick, groups, cellOf } };
    },
  }),
);
