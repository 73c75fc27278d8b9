import { fromIso } from '../../core/dates/day.ts';
import { Failure } from '../../core/failure.ts';
import type { Progress } from '../../core/progress.ts';
import type { Proposal } from '../../data/committee/proposals.ts';
import { definitionInText } from '../../data/definitions.ts';
import { perRevision } from '../audit/per-revision.ts';
import { frozenDefinition } from '../audit/rerun.ts';
import type { Report } from '../reports/report.ts';
import { changedVersion, decisionsFor, decisionsIn, versionInForce, versionsOf } from '../runs/decisions.ts';
import type { Session } from '../session.ts';
import { today } from '../today.ts';
import { type Effects, effectsOf } from './effects.ts';
import { withEffects, withPublicEffects } from './packs/effect-blocks.ts';
import { eventReport } from './packs/event-report.ts';
import { launchNotice, launchReport } from './packs/launch-report.ts';
import { type NoticeSubject, publicNotice } from './packs/public-notice.ts';
import { rebalanceReport } from './packs/rebalance-report.ts';
import { ruleChangeReport } from './packs/rule-change-report.ts';

const REPORTS_KEPT = 6;

function subjectOf(frozen: Session, proposal: Proposal): NoticeSubject {
  const { number, index, terms, from } = proposal;
  const common = {
    definition: frozenDefinition(proposal),
    decisions: decisionsFor(frozen, index),
    from: fromIso(from),
    announcedOn: today(),
  };
  if (terms.kind === 'rule-change') {
    const effective = fromIso(terms.effective);
    const inForce = versionInForce(versionsOf(frozen, index), effective);
    const current =
      inForce.from === null ? definitionInText({ name: index, text: proposal.definition }) : inForce.parsed;
    return { ...common, kind: terms.kind, current, changed: changedVersion(index, terms.yaml), effective };
  }
  const proposed = decisionsIn(index, terms, `proposal ${number}`);
  return terms.kind === 'rebalance'
    ? { ...common, kind: terms.kind, proposed, day: fromIso(terms.day) }
    : { ...common, kind: 'event', proposed };
}

function reportOn(frozen: Session, subject: NoticeSubject, { impacts }: Effects, progress: Progress): Report {
  if (subject.kind === 'rebalance') return rebalanceReport(frozen, subject, progress);
  if (subject.kind === 'rule-change') return ruleChangeReport(frozen, subject, progress);
  const [{ subject: compared, runs }] = impacts;
  if (runs instanceof Failure) throw runs;
  return eventReport(frozen, compared, progress, runs);
}

const remembered = perRevision<Report>(REPORTS_KEPT);

/** Always on the revision that the proposal froze, so that it reads the same a year later. */
export function reportOf(session: Session, proposal: Proposal, progress: Progress): Report {
  const frozen = session.at(proposal.revision);
  return remembered(frozen, [proposal.number, proposal.time], () => {
    if (proposal.terms.kind === 'launch') return launchReport(frozen, proposal, progress);
    const subject = subjectOf(frozen, proposal);
    const effects = effectsOf(frozen, proposal, progress);
    return withEffects(reportOn(frozen, subject, effects, progress), effects);
  });
}

/** The public notice, as it would go out today. */
export function noticeOf(session: Session, proposal: Proposal, progress: Progress): Report {
  const frozen = session.at(proposal.revision);
  if (proposal.terms.kind === 'launch') return launchNotice(frozen, proposal, progress);
  const notice = publicNotice(frozen, subjectOf(frozen, proposal), progress);
  return withPublicEffects(notice, effectsOf(frozen, proposal, progress));
}
