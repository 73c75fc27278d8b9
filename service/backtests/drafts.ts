import { readdirSync, readFileSync } from 'node:fs';
import { isoOrNull } from '../../core/dates/day.ts';
import { Failure } from '../../core/failure.ts';
import { definitionInText } from '../../data/definitions.ts';
import { packagePath } from '../../data/package-root.ts';
import type { SavedBacktest } from '../../data/store/backtests.ts';
import { indexRules } from '../indices/rules.ts';
import { datesOf, definitionOf, ownParts } from '../runs/definition-of.ts';
import type { RunRequest } from '../runs/run-request.ts';
import type { Session } from '../session.ts';
import { copyText, freeId, KEYS_NOT_COPIED, withKeys, withLiveParts } from './copies.ts';
import { DRAFT } from './saved.ts';

export type Draft = Pick<SavedBacktest, 'text' | 'from' | 'to' | 'copiedFrom'>;

export interface Example {
  file: string;
  name: string;
  description: string;
}

function exampleFiles(): { name: string; text: string }[] {
  return readdirSync(packagePath('examples'))
    .filter((name) => name.endsWith('.yaml'))
    .map((name) => ({ name, text: readFileSync(packagePath('examples', name), 'utf8') }));
}

export function listExamples(): Example[] {
  return exampleFiles().map((file) => {
    const { name, description = '' } = definitionInText(file).definition;
    return { file: file.name, name, description };
  });
}

export function exampleDraft(session: Session, name: string): Draft {
  const file = exampleFiles().find((each) => each.name === name);
  if (!file) throw new Failure('not-found', `There is no example ${name}.`, 'Choose one from the Backtests screen.');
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
