import { versionOn } from '../../formulas/rulebook.ts';
import type { Security } from '../../market/security.ts';
import type { Cause } from '../../rules/cause.ts';
import type { Run } from '../../run/run.ts';
import { select, type Selection, selectorOf, type Target } from '../../selection/select.ts';
import { type Sleeve, sleevesIn } from '../../selection/sleeve.ts';
import type { Candidate } from '../../selection/verdict.ts';
import { changesAt, type RebalanceChanges } from '../rebalance-changes.ts';
import { separatePricer } from '../separate-pricer.ts';

/** The part of a rebalance's trade in one security that has one cause. */
export interface CausedTrade {
  /** Null for interest, which is pooled in the index's cash. */
  security: Security | null;
  cause: Cause;
  /** Cash that is reinvested, and not a trade in the security that paid it. */
  isCash: boolean;
  /** A share of the index: positive for a purchase, and negative for a sale or for cash that is spent. */
  change: number;
  reason: () => string;
}

/** A rebalance, beside the one before it. */
export interface Step {
  run: Run;
  selection: Selection;
  changes: RebalanceChanges;
  last: Selection;
  /** The weights after the last rebalance. */
  lastWeights: ReadonlyMap<Security, number>;
  now: ReadonlyMap<Security, Candidate>;
  then: ReadonlyMap<Security, Candidate>;
  sleeveOf: (security: Security) => Sleeve<Security>;
  /** Whether face or shares are fixed on the selection day, and not on the rebalance day. */
  fixesAtSelection: boolean;
  /** The target weights that the last rebalance's rules would have given. Null unless the rules have changed since. */
  byOldRules: ReadonlyMap<Security, number> | null;
}

const candidatesOf = (selection: Selection): Step['now'] =>
  new Map(selection.candidates().map((candidate) => [candidate.security, candidate]));

const weightsOf = (targets: readonly Target[]): Step['lastWeights'] =>
  new Map(targets.map(({ security, weight }) => [security, weight]));

export function stepTo(run: Run, selection: Selection, last: Selection): Step {
  const { definition, rulebook, formula } = run;
  const [old, version] = [last, selection].map(({ rebalanceDay }) => versionOn(definition, rulebook, rebalanceDay));
  const byOldRules =
    old === version
      ? null
      : select(selectorOf(formula.holds, old, separatePricer(run), rulebook.kept), selection, selection.held).targets;
  const [now, sleeves] = [candidatesOf(selection), sleevesIn(version)];
  // A disrupted day has no actual weights.
  const actual = changesAt(run, last).after;
  return {
    ...{ run, selection, last, now, then: candidatesOf(last) },
    changes: changesAt(run, selection),
    fixesAtSelection: formula.portfolio?.fixesAtSelection(version) ?? true,
    lastWeights: actual.size > 0 ? actual : weightsOf(last.targets),
    sleeveOf: (security) => sleeves.find(({ name }) => name === now.get(security)?.sleeve) ?? sleeves[0],
    byOldRules: byOldRules && weightsOf(byOldRules),
  };
}
