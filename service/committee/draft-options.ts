import { rebalanceDue } from '../../core/committee/check-proposal.ts';
import { iso, isoOrNull } from '../../core/dates/day.ts';
import { Failure, orFailure } from '../../core/failure.ts';
import { formulaOf } from '../../core/formulas/registry.ts';
import type { Progress } from '../../core/progress.ts';
import { indexRules, type Parameter } from '../indices/rules.ts';
import { underlyingOf, versionsOf } from '../runs/decisions.ts';
import { indicesOf } from '../runs/indices.ts';
import { runOf } from '../runs/run-cache.ts';
import type { Session } from '../session.ts';
import { indexStateOf } from './freeze.ts';

/** What the forms offer for one index. */
export interface DraftOptions {
  lastDay: string;
  nextDay: string;
  nextRebalance: string | null;
  /** Current holdings come first. */
  securities: { id: string; name: string; isHeld: boolean }[];
  eventTypes: readonly string[];
  /** A bond that is removed turns into cash, at a price. */
  removesForCash: boolean;
  hasDiscretion: boolean;
  underlying: string | null;
  /** The parameters of the latest version, each with the interpretation that it controls, if any. */
  parameters: (Parameter & { reading: string | null })[];
  yaml: string;
  backtests: { id: string; name: string }[];
  /** The indices that one proposal could cover with it: those that hold the same kind of security. */
  others: { id: string; name: string; parameters: string[] }[];
}

export function draftOptions(session: Session, index: string, progress: Progress): DraftOptions {
  const state = indexStateOf(session, index);
  const { definition, market, calendar, to } = state;
  const { id } = definition;
  const { holds, portfolio } = formulaOf(definition);
  // An index that cannot be calculated may need a proposal to fix it.
  const run = orFailure(() => runOf(session, { index: id }, progress).run);
  const holdings = run instanceof Failure ? [] : run.positions(run.days.length - 1).after;
  const held = new Set(holdings.map(({ security }) => security.id));
  const securities = [...holds.all(market).values()];
  const versions = versionsOf(session, id);
  const latest = versions[versions.length - 1];
  const { parameters, yaml } = indexRules(session, { index: id, version: latest.number });
  return {
    lastDay: iso(to),
    nextDay: iso(calendar.step(to, 1)),
    nextRebalance: isoOrNull(rebalanceDue(to + 1, state)?.rebalanceDay ?? null),
    securities: securities
      .map((security) => ({ id: security.id, name: security.name(to), isHeld: held.has(security.id) }))
      .sort((a, b) => Number(b.isHeld) - Number(a.isHeld)),
    eventTypes: holds.eventTypes,
    removesForCash: portfolio?.removesForCash ?? false,
    hasDiscretion: latest.parsed.definition.no_discretion === undefined,
    underlying: underlyingOf(id),
    parameters: parameters.map((parameter) => ({
      ...parameter,
      reading: latest.parsed.definition.readings.find((note) => note.parameter === parameter.name)?.text ?? null,
    })),
    yaml,
    backtests: session.workspace.backtests.all().map((saved) => ({ id: saved.id, name: saved.name })),
    others: indicesOf(session)
      .filter((other) => other.id !== id && underlyingOf(other.id) === null && formulaOf(other).holds === holds)
      .map((other) => ({ id: other.id, name: other.name, parameters: Object.keys(other.parameters) })),
  };
}
