import { isSeq, parseDocument } from 'yaml';
import { type Failure, orFailure } from '../../core/failure.ts';
import { partsOf } from '../../core/formulas/composite/schema.ts';
import { definitionInText, isBuiltIn } from '../../data/definitions.ts';
import { ownParts } from '../runs/definition-of.ts';
import { isIndex } from '../runs/indices.ts';
import type { Session } from '../session.ts';

/** Keys that describe only the original index and are removed from a copy. */
export const KEYS_NOT_COPIED = [
  'identifiers',
  'live_date',
  'backtest_caveat',
  'history_start',
  'published_start_level',
  'family',
];
const LONGEST_STEM = 56;

export function withKeys(text: string, values: Record<string, string>, without: readonly string[] = []): string {
  const document = parseDocument(text);
  for (const [key, value] of Object.entries(values)) document.set(key, value);
  for (const key of without) document.delete(key);
  return document.toString({ lineWidth: 120 });
}

/** Drops the recorded copy of each part that the workspace still has as it was, so that a draft follows later edits. */
export function withLiveParts(session: Session, text: string): string {
  const keysIn = (each: string): string | Failure =>
    orFailure(() => {
      const { definition } = definitionInText({ name: 'The copy', text: each }, {}, ownParts(session));
      return JSON.stringify(partsOf(definition).map(({ rules }) => rules?.key));
    });
  const parts = parseDocument(text).get('parts');
  if (!isSeq(parts)) return text;
  const recorded = keysIn(text);
  return parts.items.reduce<string>((kept, _part, at) => {
    const document = parseDocument(kept);
    if (!document.deleteIn(['parts', at, 'copy'])) return kept;
    const live = document.toString({ lineWidth: 120 });
    return keysIn(live) === recorded ? live : kept;
  }, text);
}

/** `wanted` if it is free, otherwise `wanted` with the first numeric suffix that no index or backtest uses. */
export function freeId(session: Session, wanted: string): string {
  const stem = wanted.replace(/(?<=-COPY)-\d+$/, '').slice(0, LONGEST_STEM);
  let id = stem;
  for (let count = 2; isIndex(session, id) || session.workspace.backtests.find(id); count += 1) id = `${stem}-${count}`;
  return id;
}

export function copyText(session: Session, text: string, original: { id: string; name: string }): string {
  const id = freeId(session, /-COPY(-\d+)?$/.test(original.id) ? original.id : `${original.id}-COPY`);
  const count = /-COPY-(\d+)$/.exec(id)?.[1];
  const name = `${original.name.replace(/ \(copy( \d+)?\)$/, '')} (copy${count ? ` ${count}` : ''})`;
  return withKeys(text, { id, name }, [...KEYS_NOT_COPIED, ...(isBuiltIn(original.id) ? ['description'] : [])]);
}
