import { fromIso } from '../../core/dates/day.ts';
import type { Settings } from '../../core/definition/parameters.ts';
import type { ParsedDefinition } from '../../core/definition/parse.ts';
import { definitionInText } from '../../data/definitions.ts';
import type { SavedBacktest } from '../../data/store/backtests.ts';
import { Recent } from '../recent.ts';
import { indexDefinition, isIndex } from './indices.ts';
import type { Session } from '../session.ts';
import type { Dates } from './calculate.ts';
import type { RunRequest } from './run-request.ts';

const parsed = new Recent<ParsedDefinition>(100);

/** An index's id always names the index. */
export function backtestOf(session: Session, id: string): SavedBacktest | undefined {
  return isIndex(session, id) ? undefined : session.workspace.backtests.find(id);
}

/** A backtest has never been live, even if it extends an index that is. */
function backtestDefinition({ id, text }: SavedBacktest, settings: Settings | undefined): ParsedDefinition {
  const { definition, yaml } = definitionInText({ name: id, text }, settings);
  return { definition: { ...definition, live_date: undefined }, yaml };
}

/** The index or saved backtest that a view names. Returns the same object while its text is unchanged. */
export function definitionOf(session: Session, { index, set }: Pick<RunRequest, 'index' | 'set'>): ParsedDefinition {
  const backtest = backtestOf(session, index);
  return backtest
    ? parsed.get(JSON.stringify([backtest.text, set]), () => backtestDefinition(backtest, set))
    : indexDefinition(session, index, set);
}

/** The dates asked for. A missing one defaults to the date saved with the backtest, unless that would leave no days. */
export function datesOf(session: Session, { index, from, to }: { index: string } & Dates): Dates {
  const backtest = backtestOf(session, index);
  const [first, last] = [backtest?.from, backtest?.to].map((text) => (text ? fromIso(text) : undefined));
  return {
    from: from ?? (first !== undefined && first <= (to ?? first) ? first : undefined),
    to: to ?? (last !== undefined && last >= (from ?? last) ? last : undefined),
  };
}
