import { type Day, fromIso } from '../../core/dates/day.ts';
import type { ParsedDefinition } from '../../core/definition/parse.ts';
import { isHedged } from '../../core/formulas/hedge.ts';
import type { Definition } from '../../core/formulas/registry.ts';
import type { Market } from '../../core/market/market.ts';
import { BLANK_EVENT } from '../../core/market/rows.ts';
import { memoize } from '../../core/memoize.ts';
import { type Stretch, stretchHolding } from '../../core/run/coverage.ts';
import { type Action, type Decision, UNDECIDED } from '../../core/run/decisions/decision.ts';
import type { Proposal } from '../../data/committee/proposals.ts';
import type { ProposedAction, Terms } from '../../data/committee/terms.ts';
import {
  builtInDefinition,
  builtInOver,
  definitionInText,
  isBuiltIn,
  isTheIndexItself,
} from '../../data/definitions.ts';
import type { StoredAnchor } from '../../data/store/anchors.ts';
import { indexDefinition, isIndex } from './indices.ts';
import type { Session } from '../session.ts';

/** The index whose decisions a hedged built-in index follows. An own index holds all its rules, and is decided on alone. */
export const underlyingOf = memoize((id: string): string | null => {
  if (!isBuiltIn(id)) return null;
  const { definition } = builtInDefinition(id);
  return isHedged(definition) ? (definition.extends ?? null) : null;
});

export function actionOf(proposed: ProposedAction): Action {
  const date = fromIso(proposed.date);
  switch (proposed.action) {
    case 'remove':
      return { ...proposed, date, until: proposed.until === undefined ? undefined : fromIso(proposed.until) };
    case 'set-price':
      return { ...proposed, date, until: fromIso(proposed.until ?? proposed.date) };
    case 'apply-event':
      return { ...BLANK_EVENT, ...proposed, date };
    case 'postpone':
      return { ...proposed, date, to: fromIso(proposed.to) };
    default:
      return { ...proposed, date };
  }
}

/** The version that a rule change creates, whether the change is to this index or to the one that it hedges. */
export function changedVersion(id: string, yaml: string): ParsedDefinition {
  const file = { name: `The new version of ${id}`, text: yaml };
  return underlyingOf(id) === null ? definitionInText(file) : builtInOver(id, file);
}

/** The indices that a proposal decides on, its own first. */
export function coveredBy({ index, terms }: Pick<Proposal, 'index' | 'terms'>): string[] {
  return [index, ...(('also' in terms ? terms.also : undefined) ?? [])];
}

/** Whether a proposal's decisions are those of an index: it covers the index, or the one that the index hedges. */
export function isBoundBy(proposal: Pick<Proposal, 'index' | 'terms'>, id: string): boolean {
  return coveredBy(proposal).some((covered) => covered === id || covered === underlyingOf(id));
}

/** The new version that a rule change gives one of its indices, or an index that hedges one. */
export function versionIn(id: string, { yaml, versions }: Extract<Terms, { kind: 'rule-change' }>): ParsedDefinition {
  return changedVersion(id, versions?.[underlyingOf(id) ?? id] ?? yaml);
}

/** A rebalance with nothing forced only confirms what the rules do anyway. */
export function changesTheIndex(terms: Terms): boolean {
  return terms.kind === 'rule-change' || terms.actions.length > 0;
}

/** The decisions that a proposal's terms imply for the index `id`. */
export function decisionsIn(id: string, terms: Terms, name: string, source = UNDECIDED): (Decision & Action)[] {
  const actions: Action[] =
    terms.kind === 'rule-change'
      ? [
          {
            action: 'change-rules',
            date: fromIso(terms.effective),
            definition: versionIn(id, terms).definition,
          },
        ]
      : terms.actions.map(actionOf);
  return actions.map((action) => ({ ...action, name, source }));
}

/** The approved proposals that apply to an index at the session's revision, in order of approval. */
export function approvedFor(session: Session, id: string): Proposal[] {
  if (!isIndex(session, id)) return [];
  // Loading the market fixes `session.revision`.
  session.market();
  return session.workspace.proposals.approved([id, underlyingOf(id) ?? id], session.revision);
}

/** The anchor in force at the session's revision. A hedged index has its own. */
export function anchorFor(session: Session, id: string): StoredAnchor | undefined {
  session.market();
  return isIndex(session, id) ? session.workspace.anchors.inForce(id, session.revision) : undefined;
}

export function anchorDecision(session: Session, { index, date, level }: Omit<StoredAnchor, 'revision'>): Decision {
  const [{ definition }, market] = [indexDefinition(session, index), session.market()];
  const day = fromIso(date);
  const stretch = (): Stretch | undefined => stretchHolding(definition, market, day);
  return { action: 'anchor', date: day, level, stretch, name: `the anchor of ${date}`, source: UNDECIDED };
}

function inOrderTaken(session: Session, index: string): Decision[] {
  const anchor = anchorFor(session, index);
  const steps: { revision: number; decisions: Decision[] }[] = approvedFor(session, index).map(
    ({ number, terms, ending }) => ({
      revision: ending?.revision ?? 0,
      decisions: decisionsIn(index, terms, `proposal ${number}`, ending?.source ?? UNDECIDED),
    }),
  );
  if (anchor) steps.push({ revision: anchor.revision, decisions: [anchorDecision(session, anchor)] });
  return steps.sort((a, b) => a.revision - b.revision).flatMap(({ decisions }) => decisions);
}

const taken = new WeakMap<Market, Map<string, readonly Decision[]>>();

/** The committee's decisions and the anchor. Returns the same array for as long as the revision is unchanged. */
export function decisionsFor(session: Session, id: string): readonly Decision[] {
  const market = session.market();
  const byIndex = taken.get(market) ?? new Map<string, readonly Decision[]>();
  const decisions = byIndex.get(id) ?? inOrderTaken(session, id);
  taken.set(market, byIndex.set(id, decisions));
  return decisions;
}

/** Decisions apply only to an index, not to a definition file, a backtest or changed parameters. */
export function decisionsOf(session: Session, definition: Definition): readonly Decision[] {
  return isTheIndexItself(definition) ? decisionsFor(session, definition.id) : [];
}

export interface Version {
  /** From 1, which is the built-in or launched definition. */
  number: number;
  /** Null for the first. */
  from: Day | null;
  proposal: number | null;
  parsed: ParsedDefinition;
}

/** An index's definitions by effective day. If two share a day, the one approved later wins. */
export function versionsOf(session: Session, id: string): Version[] {
  const first = indexDefinition(session, id);
  const later = approvedFor(session, first.definition.id).flatMap(({ number, terms }) =>
    terms.kind === 'rule-change'
      ? [{ from: fromIso(terms.effective), proposal: number, parsed: versionIn(first.definition.id, terms) }]
      : [],
  );
  later.sort((a, b) => a.from - b.from);
  return [{ from: null, proposal: null, parsed: first }, ...later].map((version, at) => ({
    ...version,
    number: at + 1,
  }));
}

export function versionInForce(versions: readonly Version[], day: Day): Version {
  return versions.findLast(({ from }) => from !== null && from <= day) ?? versions[0];
}
