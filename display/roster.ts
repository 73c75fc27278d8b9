import { votesNeeded } from '../core/committee/tally.ts';

/** The names in a typed or pasted list. Outlook parts them with semicolons and Excel with tabs; a comma may be part of a name. */
export function namesIn(text: string): string[] {
  return text
    .split(/[\r\n\t;]/)
    .map((name) => name.trim())
    .filter(Boolean);
}

/** "3 members; approval takes 2". */
export function majorityInWords(members: number): string {
  return `${members} ${members === 1 ? 'member' : 'members'}; approval takes ${votesNeeded(members)}`;
}
