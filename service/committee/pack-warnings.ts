// The warnings that depend on when a pack is read, unlike those of its frozen report.
import { type Day, fromIso } from '../../core/dates/day.ts';
import type { Progress } from '../../core/progress.ts';
import { allOf } from '../../core/words.ts';
import type { Proposal } from '../../data/committee/proposals.ts';
import { frozenDefinition } from '../audit/rerun.ts';
import { changesTheIndex, coveredBy } from '../runs/decisions.ts';
import type { Session } from '../session.ts';
import { localDay, today } from '../today.ts';
import { rosterWarnings } from './attendance.ts';
import { closedDayWarnings } from './closed-days.ts';
import { supersededLaunch } from './launch.ts';
import { lateNoticeWarnings } from './packs/public-notice.ts';
import { followersOf } from './related.ts';

/** Warns if approving an open proposal could change the levels of an official run, or of a closed day. */
function restatements(session: Session, proposal: Proposal, progress: Progress, time?: string): string[] {
  const { effective, terms } = proposal;
  if (!changesTheIndex(terms)) return [];
  const affected = [...coveredBy(proposal), ...followersOf(session, proposal).map(({ id }) => id)];
  const kept = session.workspace.officialRuns.all().filter((run) => run.time <= (time ?? run.time));
  const runs = kept.filter(
    (run) =>
      affected.includes(run.index) && run.to >= effective && kept.every(({ replaces }) => replaces !== run.number),
  );
  const closed = affected.flatMap((index) => closedDayWarnings(session, proposal, index, progress, time));
  if (runs.length === 0) return closed;
  const named = allOf(runs.map(({ number }) => `official run ${number}`));
  return [`It takes effect on ${effective}, within ${named}. Approving it may call for a correction.`, ...closed];
}

/** Warns the committee before it votes if the notice period cannot be met. */
function lateNotice(session: Session, proposal: Proposal, day: Day): string[] {
  const definition = frozenDefinition(proposal);
  const calendar = session.market().calendars.join(definition.calendar);
  return lateNoticeWarnings(definition, calendar, fromIso(proposal.effective), day);
}

/** Of an open proposal: now, or at an earlier time. */
export function packWarnings(session: Session, proposal: Proposal, progress: Progress, time?: string): string[] {
  const { proposals } = session.workspace;
  const day = time === undefined ? today() : localDay(new Date(time));
  return [
    ...supersededLaunch(session, proposal, day),
    ...rosterWarnings(proposal, time === undefined ? proposals.roster : proposals.rosterAt(time)),
    ...lateNotice(session, proposal, day),
    ...restatements(session, proposal, progress, time),
  ];
}

/** What the pack warned of at a time between the proposal's last submission and its end. */
export function packWarningsAt(session: Session, proposal: Proposal, time: string, progress: Progress): string[] {
  const decidedIn = proposal.ending?.revision ?? Infinity;
  const revision = session.workspace.log.revisions().findLast((each) => each.time <= time && each.number < decidedIn);
  const submissions = proposal.submissions.map((each) => ({
    ...each,
    votes: each.votes.filter((vote) => vote.time <= time),
  }));
  const open: Proposal = { ...proposal, submissions, status: 'submitted', ending: null };
  return packWarnings(session.at(revision?.number ?? proposal.revision), open, progress, time);
}
