import { isoOrNull } from '../../core/dates/day.ts';
import { definitionInText } from '../../data/definitions.ts';
import type { SavedBacktest } from '../../data/store/backtests.ts';
import { indexRules } from '../indices/rules.ts';
import { datesOf, definitionOf, ownParts } from '../runs/definition-of.ts';
import type { RunRequest } from '../runs/run-request.ts';
import type { Session } from '../session.ts';
import { copyText, freeId, KEYS_NOT_COPIED, withKeys, withLiveParts } from './copies.ts';
import { exampleFile } from './examples.ts';
import { DRAFT } from './saved.ts';

export type Draft = Pick<SavedBacktest, 'text' | 'from' | 'to' | 'copiedFrom'>;

export function exampleDraft(session: Session, name: string): Draft {
  const file = exampleFile(name);
  const { definition } = definitionInText(file);
  const whole = definition.extends === undefined ? file.text : writtenInFull(session, file.text);
  const text = withKeys(whole, { id: freeId(session, definition.id) });
  return { text, from: null, to: null, copiedFrom: definition.extends ?? null };
}

/** A copy of the rules in force, with the run's settings as its parameters and the run's dates. */
export function copyDraft(session: Session, request: RunRequest): Draft {
  const { definition } = definitionOf(session, request);
  const { from, to } = datesOf(session, request);
  const text = copyText(session, withLiveParts(session, indexRules(session, request).yaml), definition);
  return { text, from: isoOrNull(from ?? null), to: isoOrNull(to ?? null), copiedFrom: definition.id };
}

/** The definition with its inherited rules written out, for the form to show. */
export function writtenInFull(session: Session, text: string): string {
  return withKeys(
    withLiveParts(session, definitionInText({ name: DRAFT, text }, {}, ownParts(session)).yaml()),
    {},
    KEYS_NOT_COPIED,
  );
}
