import {
  checkAction,
  requireBusinessDay,
  requireDateInRange,
  securityOf,
  type IndexState,
} from '../../core/committee/check-action.ts';
import {
  hasWhatIf,
  rebalanceDue,
  requireOwnDecisions,
  requireSelectable,
} from '../../core/committee/check-proposal.ts';
import { refusal } from '../../core/committee/refusal.ts';
import { type Day, fromIso, iso } from '../../core/dates/day.ts';
import { Failure, orFailure } from '../../core/failure.ts';
import type { Progress } from '../../core/progress.ts';
import { historyDates } from '../../core/run/dates.ts';
import { type Action, type Decision, decisionsTo, UNDECIDED } from '../../core/run/decisions/decision.ts';
import type { NewDraft, Proposal } from '../../data/committee/proposals.ts';
import type { ProposedAction } from '../../data/committee/terms.ts';
import { rowFaults } from '../../data/import/columns/validation.ts';
import { packageVersion } from '../../data/package-root.ts';
import { calculateRun } from '../runs/calculate.ts';
import { actionOf, decisionsFor, decisionsIn, coveredBy, underlyingOf } from '../runs/decisions.ts';
import { definitionOf } from '../runs/definition-of.ts';
import { isIndex } from '../runs/indices.ts';
import type { Session } from '../session.ts';
import { freezeLaunch } from './launch.ts';
import { newVersion } from './new-version.ts';
import { eventRuns } from './packs/event-report.ts';
import type { ProposalRequest, RequestOf } from './request.ts';
import { eventTitle, rebalanceTitle, ruleChangeTitle, withFurtherIndices } from './titles.ts';

type Frozen = Omit<NewDraft, 'who'>;
type Worded = Pick<NewDraft, 'title' | 'effective' | 'terms'>;

export function indexStateOf(session: Session, index: string): IndexState {
  if (!isIndex(session, index))
    throw new Failure(
      'unknown-index',
      `There is no index "${index}".`,
      'The committee decides on those that "iwb indices" lists, and not on backtests.',
    );
  const { definition } = definitionOf(session, { index });
  const market = session.market();
  const decisions = decisionsFor(session, definition.id);
  const { from, to } = historyDates(definition, market, decisions);
  const last = Math.min(to, ...decisionsTo('end', decisions).map(({ date }) => date));
  return { definition, market, calendar: market.calendars.join(definition.calendar), decisions, from, to: last };
}

/** Validates an event like a row of the events table. */
function requireComplete(event: Extract<Action, { action: 'apply-event' }>): void {
  const fault = rowFaults('events', event).at(0);
  if (fault) throw refusal(`The ${fault.column ?? 'terms'} of the ${event.type}: ${fault.cause}`, fault.remedy);
}

/** Checks each action against the index as changed by the actions before it. */
function checkActions(actions: readonly ProposedAction[], state: IndexState): void {
  const decisions = [...state.decisions];
  for (const action of actions.map(actionOf)) {
    checkAction(action, { ...state, decisions });
    if (action.action === 'apply-event') requireComplete(action);
    decisions.push({ ...action, name: 'this proposal', source: UNDECIDED });
  }
}

function namer(state: IndexState): (id: string) => string {
  return (id) => securityOf(id, state).name(state.to);
}

/** The last day with data. If that is also the first, its own rebalance only starts the index, and the next one is meant. */
function defaultDay(state: IndexState): Day {
  const { to } = state;
  return to === state.from && rebalanceDue(to, state)?.rebalanceDay === to
    ? (rebalanceDue(to + 1, state)?.rebalanceDay ?? to)
    : to;
}

function rebalance({ day: asked, keep, remove, until }: RequestOf<'rebalance'>, state: IndexState): Worded {
  const day = asked === undefined ? defaultDay(state) : fromIso(asked);
  // The first day with data has no rebalance to decide on, but the next one can be seen from it.
  if (day !== state.from) requireDateInRange(day, state);
  const due = rebalanceDue(day, state);
  if (!due) throw refusal(`${state.definition.id} has no rebalance from ${iso(day)} on.`, 'Choose an earlier day.');
  requireDateInRange(due.rebalanceDay, state);
  const both = keep.find((id) => remove.includes(id));
  if (both !== undefined) throw refusal(`${both} is both added and deleted.`, 'Choose one.');
  if (until !== undefined && remove.length === 0)
    throw refusal(`Nothing is removed, so nothing stays out until ${until}.`, 'Name a security, or leave the day out.');
  const date = iso(due.rebalanceDay);
  const actions = [
    ...keep.map((id): ProposedAction => ({ action: 'keep', date, id })),
    ...remove.map((id): ProposedAction => ({ action: 'remove', date, until, id, price: null })),
  ];
  checkActions(actions, state);
  return {
    title: rebalanceTitle(date, actions, namer(state)),
    effective: date,
    terms: { kind: 'rebalance', day: iso(day), actions },
  };
}

function event({ actions }: RequestOf<'event'>, state: IndexState): Worded {
  checkActions(actions, state);
  const [effective] = actions.map(({ date }) => date).sort();
  return { title: eventTitle(actions, namer(state)), effective, terms: { kind: 'event', actions } };
}

function ruleChange(session: Session, request: RequestOf<'rule-change'>, state: IndexState): Worded {
  const { effective, set = null, backtest = null } = request;
  requireBusinessDay(fromIso(effective), state);
  const { current, changed } = newVersion(session, state.definition.id, request);
  const title = ruleChangeTitle(current, changed, effective);
  return { title, effective, terms: { kind: 'rule-change', effective, yaml: changed.yaml(), set, backtest } };
}

/** A decision applies to every later run, so the index must run with it, even beyond the last prices. */
function requireRunnable(session: Session, state: IndexState, proposed: Decision[], progress: Progress): void {
  if (proposed.length === 0) return;
  const { definition, market, decisions, from, to } = state;
  const { run } = calculateRun(definition, market, { from, to }, progress, [...decisions, ...proposed]);
  const [{ action, date }] = proposed;
  if (action !== 'change-rules') {
    if (proposed.some((decision) => decision.date > to))
      eventRuns(session, { definition, decisions, from, proposed }, progress);
    return;
  }
  requireSelectable(run, date);
}

function freezeOne(session: Session, request: ProposalRequest, progress: Progress): Frozen {
  if (request.kind === 'launch') return freezeLaunch(session, request, progress);
  const state = indexStateOf(session, request.index);
  const { definition, from } = state;
  const { id } = definition;
  const worded =
    request.kind === 'rebalance'
      ? rebalance(request, state)
      : request.kind === 'event'
        ? event(request, state)
        : ruleChange(session, request, state);
  const { terms } = worded;
  const proposed = decisionsIn(id, terms, 'this proposal');
  requireOwnDecisions(id, underlyingOf(id), proposed);
  const to = terms.kind === 'rebalance' ? Math.min(fromIso(terms.day), state.to) : state.to;
  requireRunnable(session, state, proposed, progress);
  return {
    ...worded,
    index: id,
    reason: request.reason.trim(),
    revision: session.revision,
    definition: definitionOf(session, { index: id }).yaml(),
    from: iso(from),
    to: iso(to),
    whatIf: hasWhatIf(proposed, state),
    productVersion: packageVersion(),
  };
}

/** A further index must pass every check that it would pass in a proposal of its own. */
function freezeFurther(session: Session, request: ProposalRequest, index: string, progress: Progress): Frozen {
  if (request.kind === 'rule-change' && request.set === undefined)
    throw refusal(
      'A definition or a backtest gives the rules of one index.',
      'To change several indices in one proposal, give parameters.',
    );
  const frozen = orFailure(() => freezeOne(session, { ...request, index }, progress));
  if (!(frozen instanceof Failure)) return frozen;
  throw new Failure(frozen.code, `For ${index}: ${frozen.message}`, frozen.remedy);
}

/** Checks a request against the latest revision, and records every input that its figures depend on. */
export function freeze(latest: Session, request: ProposalRequest, progress: Progress): Frozen {
  const session = latest.at(latest.workspace.revision || undefined);
  const own = freezeOne(session, request, progress);
  const { terms } = own;
  const asked = ('also' in request ? request.also : undefined) ?? [];
  if (asked.length === 0 || (terms.kind !== 'event' && terms.kind !== 'rule-change')) return own;
  const others = asked.map((index) => freezeFurther(session, request, index, progress));
  const also = others.map(({ index }) => index);
  const all = [own.index, ...also];
  const twice = all.find((id, at) => all.indexOf(id) < at);
  if (twice !== undefined) throw refusal(`The proposal names ${twice} twice.`, 'Name each index once.');
  const hedged = all.find((id) => all.includes(underlyingOf(id) ?? ''));
  if (hedged !== undefined)
    throw refusal(`${hedged} follows the decisions on ${underlyingOf(hedged) ?? ''} anyway.`, 'Leave it out.');
  const versions = others.flatMap((each) =>
    each.terms.kind === 'rule-change' ? [[each.index, each.terms.yaml] as const] : [],
  );
  return {
    ...own,
    title: withFurtherIndices(own.title, also),
    terms: terms.kind === 'event' ? { ...terms, also } : { ...terms, also, versions: Object.fromEntries(versions) },
    whatIf: [own, ...others].some(({ whatIf }) => whatIf),
  };
}

/** The proposal as each of its indices sees it, its own first. */
export function perIndex(session: Session, proposal: Proposal): Proposal[] {
  const further = coveredBy(proposal).slice(1);
  return [
    proposal,
    ...further.map((index) => {
      const frozen = session.at(proposal.revision);
      const { from, to } = indexStateOf(frozen, index);
      return { ...proposal, index, definition: definitionOf(frozen, { index }).yaml(), from: iso(from), to: iso(to) };
    }),
  ];
}

/** The request that would reproduce a proposal. */
export function requestOf({ index, reason, terms, definition }: Proposal): ProposalRequest {
  const common = { index, reason };
  if (terms.kind === 'launch')
    return {
      ...common,
      kind: terms.kind,
      live: terms.live,
      backtest: terms.backtest,
      origin: terms.origin,
      yaml: definition,
    };
  if (terms.kind === 'event') return { ...common, ...terms };
  if (terms.kind === 'rule-change') {
    const { kind, effective, set, yaml, backtest, also } = terms;
    return set
      ? { ...common, kind, effective, set, also }
      : { ...common, kind, effective, yaml, backtest: backtest ?? undefined };
  }
  const idsTo = (wanted: string): string[] =>
    terms.actions.flatMap((action) => (action.action === wanted && 'id' in action ? [action.id] : []));
  const until = terms.actions.find((action) => action.action === 'remove')?.until;
  return { ...common, kind: 'rebalance', day: terms.day, keep: idsTo('keep'), remove: idsTo('remove'), until };
}
