import type { Security } from '../market/security.ts';
import type { Cause } from '../rules/cause.ts';

/** What one rule found for one security. */
export interface Verdict {
  title: string;
  section: string | null;
  passed: boolean;
  cause: Cause;
  seen: string;
  /** Null for a selection rule, which ranks securities against each other. */
  limit: string | null;
  measure?: { value: number; limit: number } | undefined;
}

export interface Measure {
  value: number;
  /** The limit that holds for this security. */
  limit: number;
  passed: boolean;
  /** value / limit − 1, so negative below the limit. Null if the limit is 0. */
  headroom: number | null;
  seen: string;
}

/** A security that a selection looked at. */
export interface Candidate<Item extends Security = Security> {
  security: Item;
  sleeve: string;
  selected: boolean;
  /** Its target weight in the index. */
  weight: number;
  /** How many of its sleeve's steps it passed. */
  stepsPassed: number;
  group: string | null;
  score: number | null;
  /** Its place among those that it competes with, where the selection rule ranks them. */
  rank: number | null;
  /** The verdict of each step that the security reached, in order. The last one is decisive. */
  verdicts: () => Verdict[];
  /** "Out: rated BB+ by DBRS since 2026-02-11; the rule needs BBB- or better (4.1 j)". */
  reason: () => string;
  /** One for each screen with a gauge. Null where the data is lacking. */
  measures: () => (Measure | null)[];
}

export function inASentence({ passed, seen, limit, section }: Verdict): string {
  return `${passed ? 'In' : 'Out'}: ${seen}${limit === null || passed ? '' : `; the rule needs ${limit}`}${section === null ? '' : ` (${section})`}`;
}
