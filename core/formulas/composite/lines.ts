import type { Day } from '../../dates/day.ts';
import { PAR } from '../../market/fx.ts';
import type { Run } from '../../run/run.ts';
import type { Constituent, Constituents } from '../constituents.ts';
import type { Contribution, WorkedClose } from '../contribution.ts';
import { versionOn } from '../rulebook.ts';
import { tradingCosts } from '../trading-cost.ts';
import { type CompositeBreakdown, decrementOn, totalOf, type ValuedPart, valuesOf } from './calculate.ts';
import type { CompositeIndex } from './schema.ts';

function partLines(parts: readonly ValuedPart[]): Constituent[] {
  const total = totalOf(parts);
  return parts.map(({ part, units, priced, fx, value }) => ({
    ...{ of: part, type: 'index', currency: part.source.currency, pricePer: 1, pointsPerValue: 1 },
    ...{ quantity: units, price: priced.level, priced, fx, value, weight: value / total, contribution: value },
    input: { value: priced.level, points: units * fx.rate },
    through: () => part.history().run,
  }));
}

export function compositeLines({ parts, decrement, currency }: CompositeBreakdown): Constituent[] {
  const lines = partLines(parts);
  return decrement
    ? [...lines, { of: 'Decrement', type: 'decrement', currency, weight: 0, contribution: -decrement.points }]
    : lines;
}

/** In the files, the decrement is an amount of cash that is owed, so that the usual sum gives the level. */
const AS_CASH = {
  of: 'Decrement',
  type: 'decrement',
  weight: 0,
  price: 1,
  pricePer: 1,
  fx: PAR,
  pointsPerValue: 1,
} as const;

export function compositeConstituents(
  { parts, closing, decrement, currency }: CompositeBreakdown,
  { day, next }: { day: Day; next: Day },
  { definition, rulebook }: Run,
): Constituents {
  const taken = decrement?.points ?? 0;
  const coming = decrementOn(versionOn(definition as CompositeIndex, rulebook, next), next, {
    day,
    level: totalOf(parts) - taken,
  });
  return {
    closing: [
      ...partLines(parts),
      ...(decrement ? [{ ...AS_CASH, currency, quantity: -taken, contribution: -taken }] : []),
    ],
    opening: [
      ...partLines(closing).map((line) => ({ ...line, next: { quantity: line.quantity } })),
      ...(coming
        ? [{ ...AS_CASH, currency, quantity: 0, contribution: 0, next: { quantity: 0, cash: -coming.points } }]
        : []),
    ],
  };
}

type Close = WorkedClose<CompositeBreakdown>;

/** A part's own move is converted at the opening rate. The currency gain is on its whole closing value. */
export function partContributions(before: Close, { breakdown }: Close, run: Run): Contribution[] {
  const { parts: earlier, closing: opening } = before.breakdown;
  const moves = breakdown.parts.map(({ part, units, priced, fx }, at): Contribution => {
    const from = opening[at];
    const points = {
      parts: units * (priced.level - from.priced.level) * from.fx.rate,
      currency: units * priced.level * (fx.rate - from.fx.rate),
    };
    return { source: part, weight: from.value / totalOf(opening), points };
  });
  const { trading_cost_bp: costInBp = 0 } = versionOn(run.definition as CompositeIndex, run.rulebook, before.day).level;
  const costs = Array.from(
    tradingCosts(costInBp, valuesOf(earlier), totalOf(earlier), valuesOf(opening)),
    ([source, share]): Contribution => ({ source, weight: 0, points: { cost: -share * before.level } }),
  );
  const { decrement, currency } = breakdown;
  const taken: Contribution[] = decrement
    ? [{ source: { kind: 'decrement', currency }, weight: 0, points: { decrement: -decrement.points } }]
    : [];
  return [...moves, ...costs, ...taken];
}
