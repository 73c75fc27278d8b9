import { type Difference, differenceOf, isNil } from '../../core/committee/difference.ts';
import { effectiveDaysOf } from '../../core/committee/effect.ts';
import { fromIso } from '../../core/dates/day.ts';
import { Failure, orFailure } from '../../core/failure.ts';
import type { Definition } from '../../core/formulas/registry.ts';
import { lazy } from '../../core/memoize.ts';
import type { Progress } from '../../core/progress.ts';
import { type Decision, withoutAnchor } from '../../core/run/decisions/decision.ts';
import { type Override, overridesIn } from '../../core/run/decisions/overrides.ts';
import { partHistories } from '../../core/run/part-history.ts';
import type { Run } from '../../core/run/run.ts';
import type { Proposal } from '../../data/committee/proposals.ts';
import { frozenDefinition } from '../audit/rerun.ts';
import { decisionsFor, decisionsIn, isBoundBy } from '../runs/decisions.ts';
import type { Session } from '../session.ts';
import { eventRuns, type EventRuns, type EventSubject } from './packs/event-report.ts';
import { decidedParts } from './related.ts';

/** What a proposal does to one index: the difference between its runs without and with it. */
export interface Impact {
  definition: Definition;
  subject: EventSubject;
  runs: EventRuns | Failure;
  /** A failure if either run cannot be calculated. */
  difference: Difference | Failure;
  /** The earlier decisions that it overrides. */
  overrides: () => Override[];
  /** Those that stand, but that it leaves without an effect on the data so far. */
  mooted: () => Decision[];
  /** Whether the index would be just the same without that one of its actions. */
  isIdle: (decision: Decision) => boolean;
}

/** Runs after the last prices carry them forward, so there a price that is set at the last one shows no difference. */
function pricesAhead(decision: Decision, { withIt, last }: EventRuns): boolean {
  if (decision.action !== 'set-price' || decision.until <= last) return false;
  const id = withIt.pricer.market.currentId(decision.id);
  const isHeld = (position: number): boolean =>
    withIt.positions(position).before.some(({ security }) => security.id === id);
  return withIt.days.some((day, position) => day >= decision.date && day <= decision.until && isHeld(position));
}

/** Leaves a decision out of `run`, and looks for any difference. */
function isIdleIn(run: Run, decision: Decision, runs: EventRuns, known?: Run | Failure): boolean {
  const without = known ?? orFailure(() => runs.run(run.decisions.filter((each) => each !== decision)));
  return !(without instanceof Failure) && isNil(differenceOf(without, run, runs.last));
}

/** The earlier decisions that have yet to act when the proposal starts to, and that matter without it but not with it. */
function mootedBy({ decisions, proposed }: EventSubject, runs: EventRuns, named: readonly Override[]): Decision[] {
  const { without, withIt, first } = runs;
  if (without instanceof Failure || proposed.length === 0) return [];
  const isNamed = ({ name, action, date }: Decision): boolean =>
    named.some(({ earlier }) => earlier.name === name && earlier.action === action && earlier.date === date);
  // A version is a whole definition, so an earlier one always looks idle beside a later one that carries it forward.
  const isRewritten = ({ action }: Decision): boolean =>
    action === 'change-rules' && proposed.some((each) => each.action === action);
  return withoutAnchor(decisions)
    .filter((each) => effectiveDaysOf(each, without.rulebook, without.calendar).until >= first)
    .filter((each) => !isNamed(each) && !isRewritten(each))
    .filter((each) => isIdleIn(withIt, each, runs) && !isIdleIn(without, each, runs));
}

/** `part` is the proposal as one index sees it, and `frozen` its revision. The proposal must change something. */
export function impactOn(frozen: Session, proposal: Proposal, part: Proposal, progress: Progress): Impact {
  const { number, index, terms, from } = part;
  const name = `proposal ${number}`;
  const [definition, decisions] = [frozenDefinition(part), decisionsFor(frozen, index)];
  const proposedFor = (id: string): Decision[] => (isBoundBy(proposal, id) ? decisionsIn(id, terms, name) : []);
  const [proposed, parts] = [proposedFor(index), decidedParts(frozen, index, proposal)];
  const inParts =
    parts.length === 0
      ? undefined
      : {
          proposed: parts.flatMap(proposedFor),
          indices: partHistories((id) => [...decisionsFor(frozen, id), ...proposedFor(id)]),
        };
  const subject = { definition, decisions, proposed, inParts, from: fromIso(from) };
  const runs = orFailure(() => eventRuns(frozen, subject, progress));
  const differenceIn = ({ without, withIt, last }: EventRuns): Difference | Failure =>
    without instanceof Failure ? without : differenceOf(without, withIt, last);
  const overrides = lazy(() =>
    overridesIn(definition, frozen.market(), [...decisions, ...proposed]).filter(({ by }) => by.name === name),
  );
  return {
    ...{ definition, subject, runs, difference: runs instanceof Failure ? runs : differenceIn(runs) },
    overrides,
    mooted: lazy(() => (runs instanceof Failure ? [] : mootedBy(subject, runs, overrides()))),
    isIdle: (decision) => {
      // These change what later selections may do, which no run on the data so far need show.
      const isStanding =
        ['change-rules', 'reinstate'].includes(decision.action) ||
        (decision.action === 'remove' &&
          decisions.some(
            (each) =>
              each.action === 'remove' &&
              each.id === decision.id &&
              (each.until ?? each.date) >= decision.date &&
              each.date <= decision.date,
          ));
      if (isStanding || runs instanceof Failure || pricesAhead(decision, runs)) return false;
      return isIdleIn(runs.withIt, decision, runs, proposed.length === 1 ? runs.without : undefined);
    },
  };
}
