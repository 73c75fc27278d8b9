import { type Day, iso } from '../../core/dates/day.ts';
import type { Definition } from '../../core/formulas/registry.ts';
import { isWhollyOverridden, overridesIn } from '../../core/run/decisions/overrides.ts';
import { allOf, counted } from '../../core/words.ts';
import { isTheIndexItself } from '../../data/definitions.ts';
import type { Session } from '../session.ts';
import { approvedFor, changesTheIndex, decisionsFor, coveredBy } from './decisions.ts';

/** Says which decisions a run that ends on `end` follows, and which of them later ones override. */
export function decisionNotes(session: Session, definition: Definition, end: Day): string[] {
  const { id } = definition;
  const binding = approvedFor(session, id).filter(({ terms }) => changesTheIndex(terms));
  if (binding.length === 0) return [];
  if (!isTheIndexItself(definition))
    return [
      `This is a backtest, not ${id} itself, so it leaves out the committee's ${counted(binding.length, 'decision')} on that index.`,
    ];
  const decisions = decisionsFor(session, id);
  const overrides = overridesIn(definition, session.market(), decisions);
  return binding.map((proposal) => {
    const { number, title, index, effective, ending } = proposal;
    const name = `proposal ${number}`;
    const approval = `${name}${coveredBy(proposal).includes(id) ? '' : ` for ${index}`}, approved in revision ${ending?.revision ?? ''}`;
    const lost = overrides.filter(({ earlier }) => earlier.name === name);
    const isAhead = effective > iso(end);
    if (lost.length === 0)
      return `${isAhead ? 'The run ends before the effective day of' : 'The run follows'} ${approval}: ${title}.`;
    const by = allOf([...new Set(lost.map((each) => each.by.name))]);
    const isGone = isWhollyOverridden(name, decisions, lost);
    const opening = isGone
      ? `The run does not follow ${approval} (${title}): it is overridden by ${by}.`
      : `The run ${isAhead ? 'ends before the effective day of' : 'follows only part of'} ${approval} (${title}): it is partly overridden by ${by}.`;
    return [opening, ...lost.map(({ text }) => text)].join(' ');
  });
}
