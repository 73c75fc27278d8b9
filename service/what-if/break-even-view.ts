import { selectionOn } from '../../core/analysis/selection-on.ts';
import { outlookAfter } from '../../core/committee/outlook.ts';
import { type Day, iso } from '../../core/dates/day.ts';
import { nextRebalance } from '../../core/dates/schedule.ts';
import { Failure } from '../../core/failure.ts';
import type { Progress } from '../../core/progress.ts';
import type { Run } from '../../core/run/run.ts';
import type { Selection } from '../../core/selection/select.ts';
import { breakEven } from '../../core/what-if/break-even.ts';
import {
  agedInWords,
  flipInWords,
  followsAList,
  LIST_STANDS,
  noFlipInWords,
} from '../../core/what-if/break-even-words.ts';
import { changeAsText } from '../../core/what-if/change.ts';
import { runOf } from '../runs/run-cache.ts';
import type { RunRequest } from '../runs/run-request.ts';
import type { Session } from '../session.ts';

export interface BreakEvenRequest extends RunRequest {
  id: string;
  /** The last rebalance on or before `day`, or the pro forma as of that day. */
  of: 'rebalance' | 'pro-forma';
  day?: Day | undefined;
}

export interface BreakEvenLine {
  text: string;
  /** The candidate's verdict afterwards. */
  reason: string;
  /** Whether it trades places with another, which explains itself. */
  isSwap: boolean;
  /** The change as a what-if takes it. Null for one that a what-if cannot make. */
  change: string | null;
}

export interface BreakEvenView {
  id: string;
  name: string;
  selected: boolean;
  /** Null for a security that the index does not look at. */
  reason: string | null;
  selectionDay: string;
  rebalanceDay: string;
  /** Why no single change would do, if none would. */
  none: string | null;
  lines: BreakEvenLine[];
  notes: string[];
  /** The day whose pro forma makes this very selection. Null for a run's first, which no pro forma leads to. */
  proFormaDay: string | null;
}

function proFormaDayOf({ rulebook, calendar, days }: Run, { selectionDay, rebalanceDay }: Selection): Day | null {
  const next = selectionDay >= days[0] ? nextRebalance(rulebook.schedule, calendar, selectionDay) : undefined;
  return next?.rebalanceDay === rebalanceDay ? selectionDay : null;
}

export function breakEvenView(
  session: Session,
  { id: asked, of, day, ...request }: BreakEvenRequest,
  progress: Progress,
): BreakEvenView {
  const { run } = runOf(session, request, progress);
  const asOf = day ?? run.days[run.days.length - 1];
  const selection = of === 'rebalance' ? selectionOn(run, day) : outlookAfter(run, asOf).selection;
  const security = selection.candidate(asked)?.security ?? run.pricer.market.security(asked);
  if (!security)
    throw new Failure('not-found', `No security has the id ${asked}.`, 'Use an id from the bonds or equities table.');
  const tryOn = of === 'rebalance' ? proFormaDayOf(run, selection) : asOf;
  const heading = {
    ...{
      id: security.id,
      name: security.name(selection.selectionDay),
      proFormaDay: tryOn === null ? null : iso(tryOn),
    },
    ...{ selectionDay: iso(selection.selectionDay), rebalanceDay: iso(selection.rebalanceDay) },
  };
  const candidate = selection.candidate(security.id);
  if (!candidate) {
    const none = `No change would bring it in: its terms never match ${run.definition.id}.`;
    return { ...heading, selected: false, reason: null, none, lines: [], notes: [] };
  }
  const found = breakEven(run, selection, candidate);
  const { replay, flips, lastResort, aged } = found;
  const none = noFlipInWords(found);
  const lines = (lastResort ? [lastResort] : flips).map((flip): BreakEvenLine => ({
    text: flipInWords(flip, replay),
    reason: flip.reason,
    isSwap: flip.swapped.length > 0,
    // A move in traded value rewrites the past, and with it the earlier rebalances.
    change: tryOn === null || flip.change.kind === 'trading' ? null : changeAsText(flip.change),
  }));
  if (aged)
    lines.push({
      text: agedInWords(aged, replay),
      reason: aged.selection.candidate(security.id)?.reason() ?? '',
      isSwap: false,
      change: null,
    });
  return {
    ...{ ...heading, selected: candidate.selected, reason: candidate.reason(), none: none?.text ?? null, lines },
    notes: [...(none?.tried ? [none.tried] : []), ...(followsAList(replay) ? [LIST_STANDS] : [])],
  };
}
