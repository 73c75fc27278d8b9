import { separatePricer } from '../analysis/separate-pricer.ts';
import type { Run } from '../run/run.ts';
import type { Day } from '../dates/day.ts';
import { type FieldContext, valueOf } from '../fields/field.ts';
import { FIELDS } from '../fields/registry.ts';
import type { LevelLine } from '../formulas/formula.ts';
import { versionOn } from '../formulas/rulebook.ts';
import type { Pricer } from '../market/pricer.ts';
import type { Security } from '../market/security.ts';
import { sum } from '../numbers/sums.ts';
import { selectionInForce } from '../run/run.ts';
import type { Selection } from '../selection/select.ts';
import { sleevesIn } from '../selection/sleeve.ts';

/** A holding's gain from the previous level to this one. */
export interface Gain {
  /** Its weight as the day began. */
  opening: number;
  /** As a fraction; for a yield, the change in percentage points. Null if it was not held as the day began. */
  own: number | null;
  /** Its part of the index's change, in the same unit. */
  contribution: number;
}

/** A security, or else cash, a forward sale or another term of the level. */
export interface Line {
  of: Security | string;
  currency: string;
  /** Undefined for a forward sale, and for a parent's member with no market value. */
  weight: number | undefined;
  /** Undefined for a parent's member, and for what left the index during the day. */
  level?: LevelLine;
  gain?: Gain | undefined;
}

/** Whether it is a security, other than one that left during the day. */
export const isHeld = ({ of, level, gain }: Line): boolean => typeof of !== 'string' && (level !== undefined || !gain);

/** What an index, or its parent, holds on one day. */
export interface Snapshot {
  day: Day;
  index: FieldContext;
  lines: readonly Line[];
}

const pricers = new WeakMap<Pricer, Pricer>();

function contextOf(run: Run, day: Day): FieldContext {
  // One pricer for a run, so that its government curves are built once.
  const pricer = pricers.get(run.pricer) ?? separatePricer(run);
  pricers.set(run.pricer, pricer);
  return { definition: versionOn(run.definition, run.rulebook, day), pricer, formula: run.formula };
}

/** The holdings that made the level at `position` in the run's days, before that close's rebalance. */
export function holdingsAt(run: Run, position: number): Snapshot {
  const day = run.days[position];
  const lines = run.formula
    .lines(run.breakdown(position))
    .map((level): Line => ({ of: level.of, currency: level.currency, weight: level.weight, level }));
  return { day, index: contextOf(run, day), lines };
}

const universes = new WeakMap<Selection, readonly Security[]>();

function universeOf(run: Run, selection: Selection): readonly Security[] {
  const sleeves = sleevesIn(versionOn(run.definition, run.rulebook, selection.rebalanceDay));
  const members = selection.sleeves.flatMap(({ candidates }, at) =>
    candidates().flatMap(({ security, stepsPassed }) => (stepsPassed >= sleeves[at].universe.length ? security : [])),
  );
  return [...new Set(members)];
}

/** The universe that the day's holdings were selected from, by market value on that day. */
export function parentAt(run: Run, position: number): Snapshot {
  const day = run.days[position];
  const index = contextOf(run, day);
  const selection = selectionInForce(run, day);
  const universe = universes.get(selection) ?? universeOf(run, selection);
  universes.set(selection, universe);
  const members = universe.filter(
    (security) =>
      Math.min(security.ending?.date ?? Infinity, valueOf(FIELDS.maturity, security, day) ?? Infinity) > day,
  );
  const values = members.map(
    (security) =>
      valueOf(FIELDS.market_value, security, day, index) ?? valueOf(FIELDS.free_float_value, security, day, index),
  );
  const total = sum(values, (value) => value ?? 0);
  const lines = members.map((security, at): Line => {
    const value = values[at];
    return { of: security, currency: security.terms(day).currency, weight: value ? value / total : undefined };
  });
  return { day, index, lines };
}
