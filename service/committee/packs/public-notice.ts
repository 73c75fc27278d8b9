import { type Move, movesOf } from '../../../core/committee/moves.ts';
import { earliestAfterNotice, noticeDeadline } from '../../../core/committee/notice-period.ts';
import type { Calendar } from '../../../core/dates/calendar.ts';
import { type Day, iso } from '../../../core/dates/day.ts';
import { Failure } from '../../../core/failure.ts';
import type { Definition } from '../../../core/formulas/registry.ts';
import { lowest } from '../../../core/order.ts';
import { type Progress, silent } from '../../../core/progress.ts';
import { counted } from '../../../core/words.ts';
import { blankReport, DATE, KEYWORD, tableOf } from '../../reports/blocks.ts';
import type { Report, ReportBlock, ReportFacts } from '../../reports/report.ts';
import { longDate, nounOf } from '../../reports/wording.ts';
import type { Session } from '../../session.ts';
import { OF_SECURITIES, securityColumns } from './composition.ts';
import { effectOf, eventRuns, type EventSubject } from './event-report.ts';
import { decisionInWords } from './event-sentences.ts';
import { outlookOf, type RebalanceSubject } from './rebalance-report.ts';
import type { RuleChangeSubject } from './rule-change-report.ts';
import { changeInWords, differenceTable } from './rule-wording.ts';
import { whatIfWarnings } from './what-if.ts';

export type NoticeSubject = (
  | ({ kind: 'rebalance' } & RebalanceSubject)
  | ({ kind: 'event' } & EventSubject)
  | ({ kind: 'rule-change' } & RuleChangeSubject)
) & {
  /** The day of the approval. */
  announcedOn: Day;
};

interface Announcement {
  about: string;
  effective: Day;
  days: ReportFacts['facts'];
  sentences: string[];
  warnings: string[];
  blocks: ReportBlock[];
}

/** Empty if the definition requires no notice period, or the period can be met. */
export function lateNoticeWarnings(
  definition: Definition,
  calendar: Calendar,
  effective: Day,
  announcedOn: Day,
): string[] {
  const deadline = noticeDeadline(definition, calendar, effective);
  if (!definition.notice || deadline === null || announcedOn <= deadline) return [];
  const { business_days: days, section } = definition.notice;
  const earliest = earliestAfterNotice(definition, calendar, announcedOn);
  return [
    `The ${counted(days, 'trading day')} of notice${section === undefined ? '' : ` (section ${section})`} cannot be kept: a change on ${iso(effective)} had to be announced by ${iso(deadline)}. Announced on ${iso(announcedOn)}, it could take effect on ${iso(earliest)} at the earliest.`,
  ];
}

/** Names and ids alone: a notice gives neither weights nor reasons. */
function listsOf(moves: readonly Move[], day: Day, effective: Day): ReportBlock[] {
  const listed = moves.filter(({ status }) => status !== 'kept').sort(lowest(({ security }) => security.name(day)));
  const list = (title: string, status: string): ReportBlock =>
    tableOf(
      title,
      listed.filter((move) => move.status === status),
      securityColumns(day),
      { ...OF_SECURITIES, empty: 'None.' },
    );
  const all = tableOf(
    'All changes',
    listed,
    [
      ...securityColumns(day),
      { header: 'Status', ...KEYWORD, value: ({ status }) => status },
      { header: 'Effective day', ...DATE, value: () => iso(effective) },
    ],
    { ...OF_SECURITIES, main: true, unprinted: true, empty: 'None.' },
  );
  return [list('Additions', 'added'), list('Deletions', 'deleted'), all];
}

function ofRebalance(session: Session, subject: RebalanceSubject, progress: Progress): Announcement {
  const { selectionDay, rebalanceDay, changes, stage, run } = outlookOf(session, subject, progress);
  const noun = nounOf(subject.definition);
  const isAfterClose = run.formula.firstLevelAfter > 0;
  const when = `${isAfterClose ? 'after the close on' : 'on'} ${longDate(rebalanceDay)}`;
  const lists = `${counted(changes.added.length, noun)} will be added and ${changes.deleted.length} deleted.`;
  const preliminary = `The selection day, ${iso(selectionDay)}, is after the last data. These lists are preliminary: do not publish them.`;
  return {
    about: 'a rebalance',
    effective: rebalanceDay,
    days: [
      { label: 'Selection day', value: iso(selectionDay) },
      { label: 'Effective day', value: `${iso(rebalanceDay)}${isAfterClose ? ', after the close' : ''}` },
      ...(!isAfterClose
        ? []
        : [{ label: 'First level of the new composition', value: iso(run.calendar.step(rebalanceDay, 1)) }]),
    ],
    sentences: [
      `The ${subject.definition.name} index is rebalanced ${when}, following the selection of ${longDate(selectionDay)}.`,
      changes.added.length + changes.deleted.length === 0
        ? `No ${noun} is added or deleted. Only the weights change.`
        : lists,
      ...(subject.proposed ?? []).map((decision) => decisionInWords(decision, run)),
    ],
    warnings: [
      ...whatIfWarnings(subject.definition, subject.proposed ?? []),
      ...(stage === 'preliminary' ? [preliminary] : []),
    ],
    blocks: listsOf(movesOf(changes), changes.day, rebalanceDay),
  };
}

function ofEvent(session: Session, subject: EventSubject, progress: Progress): Announcement {
  const runs = eventRuns(session, subject, progress);
  const { first, withIt, without } = runs;
  // A postponement delays the changes that the rebalance's own notice lists.
  const changesList = subject.proposed.some((decision) => 'id' in decision);
  const effect = changesList && !(without instanceof Failure) && effectOf(runs, without, subject.proposed);
  return {
    about: 'an extraordinary adjustment',
    effective: first,
    days: [{ label: 'Effective day', value: iso(first) }],
    sentences: [
      `The index committee has decided as follows for the ${subject.definition.name} index.`,
      ...subject.proposed.map((decision) => decisionInWords(decision, withIt)),
    ],
    warnings: whatIfWarnings(subject.definition, subject.proposed),
    blocks: effect ? listsOf(effect.moves, effect.weighedOn, first) : [],
  };
}

function ofRuleChange(subject: RuleChangeSubject): Announcement {
  const { definition, effective } = subject;
  return {
    about: 'a change of rules',
    effective,
    days: [{ label: 'Effective day', value: iso(effective) }],
    sentences: [
      `The rules of the ${definition.name} index change from ${longDate(effective)}. Levels before that day stay as they are.`,
      changeInWords(subject),
    ],
    warnings: [],
    blocks: [differenceTable(subject)],
  };
}

/** A draft notice. Its `warnings` say so if the required notice period cannot be met. */
export function publicNotice(session: Session, subject: NoticeSubject, progress: Progress = silent): Report {
  const { definition, announcedOn } = subject;
  const { about, effective, days, sentences, warnings, blocks } =
    subject.kind === 'rebalance'
      ? ofRebalance(session, subject, progress)
      : subject.kind === 'event'
        ? ofEvent(session, subject, progress)
        : ofRuleChange(subject);
  const calendar = session.market().calendars.join(definition.calendar);
  const { isin } = definition.identifiers;
  const facts = [
    { label: 'Index', value: `${definition.name} (${definition.id}${isin === undefined ? '' : `, ${isin}`})` },
    { label: 'Announced on', value: iso(announcedOn) },
    ...days,
  ];
  return {
    ...blankReport(session, definition, `Draft notice of ${about} on ${iso(effective)}`),
    status: "A draft to check before it goes out. It is not the index administrator's notice",
    warnings: [...lateNoticeWarnings(definition, calendar, effective, announcedOn), ...warnings],
    summary: sentences,
    blocks: [{ type: 'facts', title: 'Dates', facts }, ...blocks],
  };
}
