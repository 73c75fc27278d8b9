import { attribute } from '../analysis/attribution/attribution.ts';
import { changesBetween, selectionsOf } from '../analysis/rebalance-changes.ts';
import { effectOfTerms, type TermsException } from '../exceptions/changed-terms.ts';
import { effectOn } from '../exceptions/effect.ts';
import type { PriceException } from '../exceptions/exception.ts';
import { changeIn } from '../formulas/units.ts';
import type { Security } from '../market/security.ts';
import { highest } from '../order.ts';
import { backtestedOn } from '../run/caveats.ts';
import { isUnscaled, type Level, type Run, selectionInForce } from '../run/run.ts';
import { pricedWeight, type PricedWeight } from './priced-weight.ts';

const MOVERS_SHOWN = 5;

export type DayException = PriceException | TermsException;

export interface Named {
  id: string;
  name: string;
}

/** One day of an index, as an analyst checks it before the close. */
export interface DayFacts extends PricedWeight {
  level: Level;
  /** From the business day before, in the index's unit. Null if that day has no level. */
  change: number | null;
  /** What added most to the change or took most from it, in basis points. */
  movers: (Named & { basisPoints: number })[];
  added: Named[];
  deleted: Named[];
  /** The exceptions that move this level or the next ones, each by so many basis points. */
  effects: { exception: DayException; basisPoints: number }[];
  caveats: readonly string[];
}

/**
 * A security that enters at this close, or is selected on this day, has no part in the day's level. Its wrong price reaches
 * later levels instead, by about the share of the index that the error takes up.
 */
function effectToCome(run: Run, position: number, { id, day, value, expected }: PriceException): number {
  if (!run.formula.portfolio) return 0;
  const selected = selectionsOf(run).findLast(({ selectionDay }) => selectionDay === day)?.targets ?? [];
  const held = [...run.positions(position).after, ...selected].find(({ security }) => security.id === id);
  const quote = held?.security.quotation(run.pricer, day);
  // The index may round the price, or use another fixing.
  const isUsed = quote?.date === day && [quote.bid, quote.ask].some((price) => Math.abs(price / value - 1) < 1e-4);
  return held && isUsed ? held.weight * (1 - expected / value) * run.formula.unit.basisPoints : 0;
}

export function dayFacts(run: Run, position: number, exceptions: readonly DayException[]): DayFacts {
  const {
    days,
    levels,
    calendar,
    formula: { unit },
  } = run;
  const day = days[position];
  const follows = position > 0 && days[position - 1] === calendar.step(day, -1);
  const groups = follows ? attribute(run, 'security', { since: days[position - 1], until: day }).groups : [];
  const { added, deleted } = changesBetween(day, {
    before: run.positions(Math.max(0, position - 1)).after,
    after: run.positions(position).after,
  });
  const named = (security: Security): Named => ({ id: security.id, name: security.name(day) });
  return {
    ...pricedWeight(run, position),
    level: levels[position],
    change: follows ? changeIn(unit, levels[position - 1].unrounded, levels[position].unrounded) : null,
    movers: groups
      .flatMap(({ security, total }) => (security ? { ...named(security), basisPoints: total * unit.basisPoints } : []))
      .sort(highest(({ basisPoints }) => Math.abs(basisPoints)))
      .slice(0, MOVERS_SHOWN),
    added: added.map(named),
    deleted: deleted.map(named),
    effects: exceptions
      .map((exception) => ({
        exception,
        basisPoints:
          exception.value === null
            ? effectOfTerms(run, exception)
            : effectOn(run, exception) || effectToCome(run, position, exception),
      }))
      .filter(({ basisPoints }) => basisPoints !== 0),
    caveats: [
      ...selectionInForce(run, day).caveats,
      ...backtestedOn(run.definition, day),
      ...(isUnscaled(run) ? ['Arbitrary scale'] : []),
    ],
  };
}
