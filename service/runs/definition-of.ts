import { fromIso } from '../../core/dates/day.ts';
import type { Settings } from '../../core/definition/parameters.ts';
import type { ParsedDefinition } from '../../core/definition/parse.ts';
import { definitionInText, type FindOwn } from '../../data/definitions.ts';
import type { SavedBacktest } from '../../data/store/backtests.ts';
import { Recent } from '../recent.ts';
import { isIndex, launchOf } from './indices.ts';
import type { Session } from '../session.ts';
import type { Dates } from './calculate.ts';
import type { RunRequest } from './run-request.ts';
import { whatIfOf } from './what-if-rules.ts';

const parsed = new Recent<ParsedDefinition>(100);

/** An index's id always names the index. */
export function backtestOf(session: Session, id: string): SavedBacktest | undefined {
  return isIndex(session, id) ? undefined : session.workspace.backtests.find(id);
}

/** A saved backtest is a part over its saved dates, so that it has the levels that its own page shows. */
export function ownParts(session: Session): FindOwn {
  return (reference) => {
    const launch = launchOf(session, reference);
    if (launch) return { file: { name: launch.index, text: launch.definition }, decided: true };
    const backtest = backtestOf(session, reference);
    if (!backtest) return undefined;
    const [from, to] = [backtest.from, backtest.to].map((text) => (text ? fromIso(text) : undefined));
    return { file: { name: backtest.id, text: backtest.text }, from, to };
  };
}

/** All that a backtest's parts could be. Which they are is known only once it is parsed, which is what the key avoids. */
function partsKey({ workspace }: Session, { text }: SavedBacktest): unknown {
  if (!text.includes('parts')) return null;
  return [workspace.backtests.all().map((each) => [each.text, each.from, each.to]), workspace.proposals.launches()];
}

/** A backtest has never been live, even if it extends an index that is. */
function backtestDefinition(
  session: Session,
  { id, text }: SavedBacktest,
  settings: Settings | undefined,
): ParsedDefinition {
  const { definition, yaml } = definitionInText({ name: id, text }, settings, ownParts(session));
  return { definition: { ...definition, live_date: undefined }, yaml };
}

/** The index or saved backtest that a view names. Returns the same object while its text and its parts are unchanged. */
export function definitionOf(session: Session, { index, set }: Pick<RunRequest, 'index' | 'set'>): ParsedDefinition {
  const backtest = backtestOf(session, index);
  if (!backtest) return whatIfOf(session, index, set);
  const key = JSON.stringify([backtest.text, set, partsKey(session, backtest)]);
  return parsed.get(key, () => backtestDefinition(session, backtest, set));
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
