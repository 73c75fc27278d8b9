import { screensInForce } from '../committee/watch/near-miss.ts';
import { iso } from '../dates/day.ts';
import { Failure, orFailure } from '../failure.ts';
import type { Security } from '../market/security.ts';
import type { Screen } from '../rules/rule.ts';
import { allOf, capitalised, counted, someOf } from '../words.ts';
import { nameBeside } from './apply-change.ts';
import type { BreakEven, Flip } from './break-even.ts';
import { SEARCHES } from './levers.ts';
import { type Aged, YEARS_AHEAD } from './passing-time.ts';
import type { Replay } from './replay.ts';

/** A rival that would come in is "that bond", so that "bring it in" always means the candidate. */
export function flipInWords({ change, inWords, swapped }: Flip, { candidate, day }: Replay): string {
  const { security, selected } = candidate;
  const effect = (who: string, leaves: boolean, others: string): string => {
    if (!leaves) return `bring ${who} in${others && `, in place of ${others}`}`;
    return others ? `hand ${who === 'it' ? 'its place' : `the place of ${who}`} to ${others}` : `take ${who} out`;
  };
  const others = someOf(swapped.map((each) => nameBeside(security, each, day)));
  const rival = swapped.find(({ id }) => id === change.subject);
  const said = rival
    ? effect(selected ? `that ${rival.kind}` : 'it', !selected, nameBeside(rival, security, day))
    : effect(change.subject === security.id ? 'it' : security.name(day), selected, others);
  return `${capitalised(inWords(security))} would ${said}.`;
}

export function agedInWords({ selection, isFirst }: Aged, { candidate, selection: now, run }: Replay): string {
  const { selectionDay, rebalanceDay } = selection;
  const when =
    run.rulebook.schedule.rule === 'daily'
      ? `on ${iso(rebalanceDay)}`
      : rebalanceDay === now.rebalanceDay
        ? `by this rebalance's selection day, ${iso(selectionDay)}`
        : `at the rebalance of ${iso(rebalanceDay)}`;
  return `If only time passes, it ${candidate.selected ? 'leaves' : 'comes in'} ${when}${isFirst ? '' : ' at the latest'}.`;
}

function screensFor(replay: Replay): Screen<Security>[] {
  const { sleeves } = replay.selectorOn(replay.selection.rebalanceDay);
  const sleeve = sleeves.find(({ name }) => name === replay.candidate.sleeve) ?? sleeves[0];
  return screensInForce(sleeve, replay.context(replay.real));
}

/** Every screen that it fails, where its verdict names only the first. */
function obstacles(replay: Replay): string[] {
  const { security } = replay.candidate;
  const context = replay.context(replay.real);
  const failed = screensFor(replay).flatMap(({ prepare, title, rule }) => {
    const finding = orFailure(() => prepare(context, [security])(security));
    return finding instanceof Failure || finding.passed ? [] : { rule, text: `“${title}” (${finding.seen()})` };
  });
  // A security that does not exist fails much else, and none of it matters.
  const gone = failed.filter(({ rule }) => rule === 'outstanding' || rule === 'listed');
  return (gone.length > 0 ? gone : failed).map(({ text }) => text);
}

/** Null if some change would do. */
export function noFlipInWords({
  replay,
  flips,
  rival,
  lastResort,
  aged,
}: BreakEven): { text: string; tried: string | null } | null {
  if (flips.length > 0) return null;
  const { candidate, day } = replay;
  const start = `No single change would ${candidate.selected ? 'take it out' : 'bring it in'}`;
  const failed = candidate.selected ? [] : obstacles(replay);
  if (failed.length > 0) return { text: `${start}: it fails ${allOf(failed)}.`, tried: null };
  const search = SEARCHES[candidate.security.kind];
  if (!search) return { text: `${start}: the definition names it.`, tried: null };
  const { ages, tried } = search;
  const time = aged || !ages ? '' : `, and nor would ${counted(YEARS_AHEAD, 'year')} of ageing`;
  return {
    text: `${start}${rival && lastResort ? ` while ${nameBeside(candidate.security, rival, day)} is outstanding` : ''}${time}.`,
    tried: `Tried${rival ? ` on it and on ${rival.name(day)}` : ''}: ${tried}.${candidate.group === null ? '' : ` So were taps and buybacks of the others in ${candidate.group}.`}`,
  };
}

export const LIST_STANDS = "No change adds a bond to the parent's member list, or drops one from it.";

export function followsAList(replay: Replay): boolean {
  return screensFor(replay).some(({ parts }) => parts !== undefined);
}
