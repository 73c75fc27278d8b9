import { iso } from '../../dates/day.ts';
import { Failure, orFailure } from '../../failure.ts';
import type { Decision } from './decision.ts';

function remedyFor(decision: Decision): string {
  const { action, date } = decision;
  if (action === 'change-rules') return `Propose another rule change from ${iso(date)}, which replaces it`;
  if (action === 'apply-event') return `Propose the same event on ${iso(date)} with other figures, which replaces it`;
  if (action === 'set-price') return `Propose another price from ${iso(date)}, which replaces it`;
  if (action === 'keep') return `Propose to remove ${decision.id}, or to set its price`;
  if (action === 'remove')
    return `Propose to reinstate ${decision.id}, to keep another security, to change the rules or to end the index`;
  return 'Propose to keep another security, to change the rules or to end the index';
}

/** Runs `work`. If a decision makes it fail, the error names that decision and suggests how to supersede it. */
export function withDecisionErrors<Result>(
  decisions: readonly Decision[],
  work: (followed: readonly Decision[]) => Result,
): Result {
  const result = orFailure(() => work(decisions));
  if (!(result instanceof Failure)) return result;
  const { code, message } = result;
  if (decisions.some(({ name }) => message.includes(name))) throw result;
  const culprit = decisions.findLast(
    (_each, at) => !(orFailure(() => work(decisions.slice(0, at))) instanceof Failure),
  );
  if (!culprit || culprit.action === 'anchor') throw result;
  throw new Failure(
    code,
    `${message} This is caused by ${culprit.name}.`,
    `${remedyFor(culprit)}; or, if the data is wrong, correct it.`,
  );
}
