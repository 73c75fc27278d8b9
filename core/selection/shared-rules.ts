import type { Security } from '../market/security.ts';
import { allOf } from '../words.ts';
import type { Sleeve } from './sleeve.ts';

/** A rule that every sleeve has, as after `set_selection` or `set_weighting`, is easily taken for one over the whole index. */
export function sharedRuleNotes(sleeves: readonly Sleeve<Security>[]): string[] {
  if (sleeves.length < 2) return [];
  const [first] = sleeves;
  const shared = (['selection', 'weighting'] as const).filter(
    (key) => first[key].rule !== 'all' && sleeves.every((sleeve) => sleeve[key].text === first[key].text),
  );
  if (shared.length === 0) return [];
  const rules = allOf(shared.map((key) => `the ${key} "${first[key].title}"`));
  return [
    `Each of the ${sleeves.length} sleeves applies ${rules} by itself, and then weighs by its universe's market value. For one rule over the whole index, write a definition with one sleeve.`,
  ];
}
