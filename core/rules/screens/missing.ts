import { z } from 'zod';
import { type Day, iso } from '../../dates/day.ts';
import { Failure } from '../../failure.ts';
import type { Security } from '../../market/security.ts';
import type { Finding, MissingInput } from '../rule.ts';

/** What becomes of a security that has no value for a screen's field. */
export const fate = z.enum(['out', 'in', 'error']);
export type Fate = z.output<typeof fate>;

export function withoutValue(
  missing: Fate,
  security: Security,
  day: Day,
  lacks: MissingInput,
  seen: () => string,
): Finding {
  if (missing === 'in') return { passed: true, seen: () => `${seen()}, which the rule lets pass` };
  if (missing === 'out') return { passed: false, seen, lacks };
  throw new Failure(
    'missing-data',
    `${security.nameAndId(day)} lacks ${lacks.what} on ${iso(day)}, and its screen says "missing: error".`,
    `Import it in the ${lacks.table} table, or write "missing: out" or "missing: in".`,
  );
}

/** It follows the screen's limit. */
export const FATE_IN_WORDS: Record<Fate, string> = {
  out: '',
  in: ', or no value',
  error: ' (a missing value stops the run)',
};
