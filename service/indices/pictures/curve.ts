import { separatePricer } from '../../../core/analysis/separate-pricer.ts';
import { iso, yearsBetween } from '../../../core/dates/day.ts';
import { type CurvePoint, yieldCurve } from '../../../core/formulas/yield/curve.ts';
import { pairRolls } from '../../../core/formulas/yield/pair-rolls.ts';
import type { YieldIndex } from '../../../core/formulas/yield/schema.ts';
import type { Bond } from '../../../core/market/bond.ts';
import type { BracketBreakdown } from '../../../core/rules/selections/bracket.ts';
import type { Run } from '../../../core/run/run.ts';
import { sourceInWords } from '../../runs/provenance.ts';
import { cellsBy, type Drawn, ownCells, type SleeveSubject } from './subject.ts';

export interface CurveBond {
  key: string;
  id: string;
  name: string;
  maturity: string;
  years: number;
  /** Negative before the target date. */
  daysFromTarget: number;
  yield: number;
  isEligible: boolean;
  /** The side of the target date on which it is the nearest. */
  side: 'shorter' | 'longer' | null;
  /** Null unless it makes the day's level. */
  weight: number | null;
  price: number;
  priceDay: string;
  settlement: string;
  source: string;
  reason: string;
}

export interface Roll {
  day: string;
  /** Names. */
  left: string[];
  joined: string[];
}

export interface Curve {
  kind: 'curve';
  target: string;
  targetYears: number;
  level: { unrounded: number; published: number } | null;
  /** The sides of the target date on which no bond is eligible, on a day without a level. */
  missing: ('shorter' | 'longer')[];
  isAnnual: boolean;
  priceSide: string;
  /** Shortest first. */
  bonds: CurveBond[];
  rolls: Roll[];
}

function rollsOf(run: Run): Roll[] {
  return pairRolls(run).map(({ day, left, joined }) => ({
    day: iso(day),
    left: left.map((bond) => bond.name(day)),
    joined: joined.map((bond) => bond.name(day)),
  }));
}

export function curve(subject: SleeveSubject<Bond>, breakdown: BracketBreakdown, definition: YieldIndex): Drawn<Curve> {
  const { session, run, selection, sleeve, universe, candidates } = subject;
  const { selectionDay, rebalanceDay: day } = selection;

  const members = candidates.flatMap(({ security: bond, stepsPassed, reason }) =>
    universe.has(bond) ? [{ bond, reason, isEligible: stepsPassed >= sleeve.steps.length - 1 }] : [],
  );
  const keys = ownCells([...universe], subject);
  const level = run.levels.find((each) => each.day === day) ?? null;
  const sides = ['shorter', 'longer'] as const;
  const bondOf = ({ bond, maturity, quote, settlement, ...point }: CurvePoint): CurveBond => ({
    ...{ key: keys.get(bond) ?? bond.id, id: bond.id, name: bond.name(selectionDay) },
    ...{ years: point.years, yield: point.yield, isEligible: point.isEligible, price: point.price },
    ...{ maturity: iso(maturity), priceDay: iso(quote.date), settlement: iso(settlement) },
    daysFromTarget: maturity - breakdown.target,
    side: sides.find((side) => breakdown[side] === bond) ?? null,
    weight: (level && breakdown.weights.get(bond)) ?? null,
    source: sourceInWords(session, quote),
    reason: members.find((member) => member.bond === bond)?.reason() ?? '',
  });
  return {
    picture: {
      kind: 'curve',
      target: iso(breakdown.target),
      targetYears: yearsBetween(day, breakdown.target),
      level: level && { unrounded: level.unrounded, published: level.published },
      missing: level ? [] : sides.filter((side) => !breakdown[side]),
      isAnnual: definition.level.compounding === 'annual',
      priceSide: definition.pricing.price,
      bonds: yieldCurve(members, selection, definition, separatePricer(run)).map(bondOf),
      rolls: rollsOf(run),
    },
    cellOf: cellsBy(keys),
  };
}
