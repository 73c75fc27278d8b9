import type { Selection } from '../selection/select.ts';

/** Long enough, and with both a letter and a digit, so that no grade, date or figure is taken for an id. */
const MAYBE_ID = /\b(?=[A-Z]*\d)(?=\d*[A-Z])[A-Z\d]{6,}\b/g;

/** A verdict gives the security that won, or came second, by its id. For a reader, this sets its name beside it. */
export function withRivalsNamed(reason: string, selection: Pick<Selection, 'candidate' | 'selectionDay'>): string {
  return reason.replace(MAYBE_ID, (id) => {
    const name = selection.candidate(id)?.security.name(selection.selectionDay) ?? id;
    return name === id ? id : `${name} (${id})`;
  });
}
