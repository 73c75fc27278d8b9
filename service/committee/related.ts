import { holdingsAfter } from '../../core/analysis/holding-differences.ts';
import { proForma } from '../../core/analysis/pro-forma.ts';
import { type Day, fromIso, iso } from '../../core/dates/day.ts';
import { Failure, orFailure } from '../../core/failure.ts';
import { allPartsOf, partsOf } from '../../core/formulas/composite/schema.ts';
import { type Definition, formulaOf } from '../../core/formulas/registry.ts';
import type { Security } from '../../core/market/security.ts';
import type { Progress } from '../../core/progress.ts';
import { couldPassAll, screensOf, sleevesIn } from '../../core/selection/sleeve.ts';
import type { Proposal } from '../../data/committee/proposals.ts';
import { decisionsFor, coveredBy, isBoundBy, versionsOf } from '../runs/decisions.ts';
import { definitionOf } from '../runs/definition-of.ts';
import { indicesOf, launchOf } from '../runs/indices.ts';
import { runOf } from '../runs/run-cache.ts';
import type { Session } from '../session.ts';
import { indexStateOf } from './freeze.ts';

/** An index that a proposal leaves alone, although it holds one of the proposal's securities. */
export interface Holder {
  definition: Definition;
  security: Security;
  day: Day;
  weight: number;
  /** It does not hold it yet, but its rebalance of `day` selects it. */
  isAhead: boolean;
}

export interface Relatives {
  /** Those whose runs read one of the proposal's indices, and so change with it. */
  followers: Definition[];
  holders: Holder[];
  /** For a decision on rules or days: those that share their rules with one of its indices, and stay as they are. */
  kin: Definition[];
}

/** An index that was launched after a pack's revision is not in it, so that the pack always reads the same. */
function indicesAt(session: Session): Definition[] {
  const launchedIn = (id: string): number => {
    const launch = launchOf(session, id);
    return launch ? (session.workspace.proposals.numbered(launch.proposal).ending?.revision ?? 0) : 0;
  };
  return indicesOf(session).filter(({ id }) => launchedIn(id) <= session.revision);
}

/** The parts of an index of indices, at any depth and in any version, that a proposal decides on. */
export function decidedParts(session: Session, id: string, proposal: Proposal): string[] {
  const parts = versionsOf(session, id).flatMap(({ parsed }) => allPartsOf(parsed.definition));
  return [...new Set(parts.flatMap((part) => (part.rules?.isDecided && isBoundBy(proposal, part.id) ? part.id : [])))];
}

export function followersOf(session: Session, proposal: Proposal): Definition[] {
  const reads = (definition: Definition): boolean =>
    isBoundBy(proposal, definition.id) ||
    (partsOf(definition).length > 0 && decidedParts(session, definition.id, proposal).length > 0);
  return indicesAt(session).filter((definition) => !coveredBy(proposal).includes(definition.id) && reads(definition));
}

/** The proposal as an index that follows it sees it. Undefined if the data does not allow that index. */
export function partFor(frozen: Session, proposal: Proposal, index: string): Proposal | undefined {
  const state = orFailure(() => indexStateOf(frozen, index));
  if (state instanceof Failure) return undefined;
  const definition = definitionOf(frozen, { index }).yaml();
  return { ...proposal, index, definition, from: iso(state.from), to: iso(state.to) };
}

function holdingsIn(
  frozen: Session,
  definition: Definition,
  named: ReadonlyMap<string, Day>,
  progress: Progress,
): Holder[] {
  const market = frozen.market();
  const all = formulaOf(definition).holds.all(market);
  const isDecided = decisionsFor(frozen, definition.id).length > 0;
  // Running every index would be slow, and most could never hold the security.
  const fitting = [...named].filter(([id]) => {
    const security = all.get(id);
    return (
      security && (isDecided || sleevesIn(definition).some((each) => couldPassAll(screensOf(each), security, market)))
    );
  });
  if (fitting.length === 0) return [];
  const run = orFailure(() => runOf(frozen, { index: definition.id }, progress).run);
  if (run instanceof Failure) return [];
  return fitting.flatMap(([id, date]): Holder[] => {
    // An index that has stopped, for want of data or by a decision, holds nothing on that day.
    if (run.days[run.days.length - 1] < Math.min(date, run.end)) return [];
    const days = [run.end, run.calendar.step(date, -1)].filter((day) => day >= run.days[0] && day <= run.end);
    for (const day of days) {
      const held = holdingsAfter(run, day).get(id);
      if (held) return [{ definition, ...held, day, isAhead: false }];
    }
    const next = orFailure(() => proForma(run, run.end)?.selection);
    if (!next || next instanceof Failure) return [];
    const target = next.targets.find(({ security }) => security.id === id);
    return target ? [{ definition, ...target, day: next.rebalanceDay, isAhead: true }] : [];
  });
}

export function relativesOf(frozen: Session, proposal: Proposal, progress: Progress): Relatives {
  const { terms } = proposal;
  const own = coveredBy(proposal);
  const followers = followersOf(frozen, proposal);
  const others = indicesAt(frozen).filter(({ id }) => !own.includes(id) && followers.every((each) => each.id !== id));
  const actions = 'actions' in terms ? terms.actions : [];
  const named = new Map(
    actions.flatMap((action) =>
      'id' in action ? [[frozen.market().currentId(action.id), fromIso(action.date)] as const] : [],
    ),
  );
  const bases = own.map((index) => definitionOf(frozen, { index }).definition.extends);
  const isKin = ({ id, extends: base }: Definition): boolean =>
    bases.includes(id) || (base !== undefined && [...own, ...bases].includes(base));
  return {
    followers,
    holders: others.flatMap((definition) => holdingsIn(frozen, definition, named, progress)),
    kin: terms.kind === 'rule-change' || actions.some((action) => !('id' in action)) ? others.filter(isKin) : [],
  };
}
