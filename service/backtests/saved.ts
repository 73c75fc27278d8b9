import { type Day, isoOrNull } from '../../core/dates/day.ts';
import { DefinitionDocument } from '../../core/definition/document.ts';
import { Failure } from '../../core/failure.ts';
import type { Definition } from '../../core/formulas/registry.ts';
import { allOf } from '../../core/words.ts';
import { definitionInText, findBuiltIn, isBuiltIn } from '../../data/definitions.ts';
import type { SavedBacktest } from '../../data/store/backtests.ts';
import { identityOf, type IndexIdentity } from '../indices/identity.ts';
import { definitionOf, ownParts } from '../runs/definition-of.ts';
import { isIndex } from '../runs/indices.ts';
import type { Session } from '../session.ts';
import { copyText, withKeys } from './copies.ts';

/** How errors name the text in the editor. */
export const DRAFT = 'The definition';

export interface Backtest extends SavedBacktest {
  /** Null if the text is no longer a valid definition. The editor says why. */
  identity: IndexIdentity | null;
}

export interface BacktestToSave {
  text: string;
  from?: Day | undefined;
  to?: Day | undefined;
  copiedFrom?: string | undefined;
  /** The id of the backtest that was opened for editing. */
  replaces?: string | undefined;
}

/** Undefined for a text that a later version of the product no longer accepts. */
export function readableDefinition(session: Session, id: string): Definition | undefined {
  try {
    return definitionOf(session, { index: id }).definition;
  } catch (error) {
    if (error instanceof Failure && error.code === 'bad-definition') return undefined;
    throw error;
  }
}

export function listBacktests(session: Session): Backtest[] {
  return session.workspace.backtests.all().map((saved) => {
    const definition = readableDefinition(session, saved.id);
    return { ...saved, identity: definition ? identityOf(definition) : null };
  });
}

export function savedBacktest({ workspace }: Session, id: string): SavedBacktest {
  const saved = workspace.backtests.find(id);
  if (saved) return saved;
  throw new Failure('not-found', `There is no backtest ${id}.`, 'Choose one from the Backtests screen.');
}

export function placeInDraft(text: string, ...path: PropertyKey[]): string {
  return new DefinitionDocument({ name: DRAFT, text }, findBuiltIn).placeOf(path);
}

/** Parses the definition, and checks that a backtest may use its id. */
export function definitionToSave(session: Session, { text, replaces }: BacktestToSave): Definition {
  const { definition } = definitionInText({ name: DRAFT, text }, {}, ownParts(session));
  const { id } = definition;
  const isTaken = id.toUpperCase() !== replaces?.toUpperCase() && session.workspace.backtests.find(id) !== undefined;
  if (!isIndex(session, id) && !isTaken) return definition;
  throw new Failure(
    'bad-definition',
    `${placeInDraft(text, 'id')}: id: ${id} is the id of ${isTaken ? 'another backtest' : isBuiltIn(id) ? 'a built-in index' : 'an index of this workspace'}.`,
    'Give the backtest an id of its own.',
  );
}

function requireNotAPart(session: Session, id: string, what: string): void {
  const users = session.workspace.backtests.all().flatMap((saved) => {
    const definition = readableDefinition(session, saved.id);
    const entries = definition && 'parts' in definition ? definition.parts : [];
    return entries.some(({ index, copy }) => !copy && index?.toUpperCase() === id.toUpperCase()) ? saved.id : [];
  });
  if (users.length === 0) return;
  throw new Failure(
    'bad-usage',
    `${id} cannot be ${what}: it is a part of ${allOf(users)}.`,
    'Take it out of those first, or delete them.',
  );
}

function store(
  session: Session,
  backtest: Omit<SavedBacktest, 'id' | 'name' | 'saved'>,
  replaces?: string,
): SavedBacktest {
  const { id, name } = definitionToSave(session, { text: backtest.text, replaces });
  // After a launch, the id goes on to name the index.
  if (replaces !== undefined && replaces.toUpperCase() !== id.toUpperCase() && !isIndex(session, replaces))
    requireNotAPart(session, replaces, 'given another id');
  const saved = { ...backtest, id, name, saved: new Date().toISOString() };
  session.workspace.backtests.save(saved, replaces);
  return saved;
}

export function saveBacktest(session: Session, request: BacktestToSave): SavedBacktest {
  const { text, replaces } = request;
  const [from, to] = [isoOrNull(request.from ?? null), isoOrNull(request.to ?? null)];
  if (from !== null && to !== null && from > to)
    throw new Failure('bad-usage', `The first day, ${from}, is after the last, ${to}.`, 'Correct the dates.');
  const earlier = replaces === undefined ? undefined : session.workspace.backtests.find(replaces);
  const copiedFrom = earlier?.copiedFrom ?? request.copiedFrom ?? null;
  return store(
    session,
    { text, from, to, copiedFrom, created: earlier?.created ?? new Date().toISOString() },
    replaces,
  );
}

export function renameBacktest(session: Session, { id, name }: { id: string; name: string }): SavedBacktest {
  const saved = savedBacktest(session, id);
  return store(session, { ...saved, text: withKeys(saved.text, { name }) }, id);
}

export function duplicateBacktest(session: Session, id: string): SavedBacktest {
  const saved = savedBacktest(session, id);
  const text = copyText(session, saved.text, saved);
  return store(session, { ...saved, text, copiedFrom: saved.id, created: new Date().toISOString() });
}

export function deleteBacktest(session: Session, id: string): SavedBacktest {
  const saved = savedBacktest(session, id);
  requireNotAPart(session, saved.id, 'deleted');
  session.workspace.backtests.remove(id);
  return saved;
}
