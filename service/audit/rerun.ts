import { fromIso } from '../../core/dates/day.ts';
import { type Definition, formulaOf } from '../../core/formulas/registry.ts';
import type { Progress } from '../../core/progress.ts';
import { startsTheHistory } from '../../core/run/dates.ts';
import type { Decision } from '../../core/run/decisions/decision.ts';
import type { Run } from '../../core/run/run.ts';
import { runSince } from '../../core/run/since.ts';
import type { Basis, OfficialRun } from '../../data/audit/official-runs.ts';
import { definitionInText } from '../../data/definitions.ts';
import { calculateRun, type ShownDates } from '../runs/calculate.ts';
import { decisionsFor } from '../runs/decisions.ts';
import type { Session } from '../session.ts';

/** The inputs that both a proposal and an official run record, in addition to a revision. */
export interface Frozen {
  index: string;
  definition: string;
  from: string;
  to: string;
  basis?: Basis | null;
}

export function frozenDefinition({ index, definition }: Frozen): Definition {
  return definitionInText({ name: `The recorded definition of ${index}`, text: definition }).definition;
}

/** The dates that give the run again: a part of the history is calculated from the history's first day. */
export function frozenDates(frozen: Frozen): ShownDates {
  const [first, to] = [fromIso(frozen.from), fromIso(frozen.to)];
  const isPart = frozen.basis === 'history' && formulaOf(frozenDefinition(frozen)).chains;
  return isPart ? { since: first, to } : { from: first, to };
}

/** Recalculates on the session's data, with the decisions approved and the anchor set up to its revision. */
export function rerun(
  session: Session,
  frozen: Frozen,
  progress: Progress,
  proposed: readonly Decision[] = [],
  market = session.market(),
): Run {
  const dates = frozenDates(frozen);
  const decisions = [...decisionsFor(session, frozen.index), ...proposed];
  return runSince(calculateRun(frozenDefinition(frozen), market, dates, progress, decisions).run, dates.since);
}

/** A run that did not record its basis is a restart unless it started on the first day that its own revision allowed. */
export function basisOf(latest: Session, official: OfficialRun): Basis {
  if (official.basis !== null) return official.basis;
  const market = latest.at(official.revision).market();
  return startsTheHistory(frozenDefinition(official), market, fromIso(official.from), []) ? 'history' : 'restart';
}
