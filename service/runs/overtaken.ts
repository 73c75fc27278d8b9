import { type Amendment, type Announcement, type Departure, departureFrom } from '../../core/committee/announcement.ts';
import { fromIso, iso } from '../../core/dates/day.ts';
import type { Run } from '../../core/run/run.ts';
import { someOf } from '../../core/words.ts';
import type { Proposal } from '../../data/committee/proposals.ts';
import type { Report } from '../reports/report.ts';
import type { Session } from '../session.ts';
import { approvedFor } from './decisions.ts';

/** An approved rebalance that the index no longer makes as its notice said. */
export interface Overtaken extends Departure {
  proposal: Proposal;
  announcement: Announcement;
  /** What differs, as a sentence. */
  change: string;
  /** The later proposal whose notice says what now happens: the same rebalance again, or a decision on what differs. */
  amendedBy: number | null;
  /** No later notice says what now happens. A rebalance is cancelled only by a decision, which has its own. */
  needsNotice: boolean;
}

/** From the notice as it was stored, since that is what went out. */
function announcementOf({ workspace }: Session, { number, effective, to }: Proposal): Announcement {
  const { blocks } = workspace.proposals.notice(number) as Report;
  const idsIn = (wanted: string): string[] =>
    blocks.flatMap((block) =>
      block.type === 'table' && block.title === wanted ? block.rows.map(([, id]) => String(id)) : [],
    );
  const facts = blocks.flatMap((block) => (block.type === 'facts' ? block.facts : []));
  return {
    selectionDay: fromIso(facts.find(({ label }) => label === 'Selection day')?.value ?? effective),
    rebalanceDay: fromIso(effective),
    knownOn: fromIso(to),
    added: idsIn('Additions'),
    deleted: idsIn('Deletions'),
  };
}

const FATES = { added: 'joins', deleted: 'leaves', kept: 'stays in the index', out: 'stays out' };

function amendmentInWords({ name, announced, now }: Amendment): string {
  return `${name} ${FATES[now]} (${announced ? `announced as ${announced}` : 'not announced'})`;
}

function changeInWords({ outlook, hasMoved, amendments }: Departure): string {
  if (!outlook) return 'A later decision has cancelled it.';
  return [
    hasMoved && `It now takes effect on ${iso(outlook.rebalanceDay)}.`,
    amendments.length > 0 && `${someOf(amendments.map(amendmentInWords))}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

function amendedIn(later: readonly Proposal[], { effective }: Proposal, departure: Departure): Proposal | undefined {
  const { outlook, hasMoved, amendments } = departure;
  if (!outlook) return undefined;
  const days = [effective, iso(outlook.rebalanceDay)];
  const again = later.findLast((each) => each.terms.kind === 'rebalance' && days.includes(each.effective));
  if (again || hasMoved) return again;
  const { market } = outlook.run.pricer;
  const decides = ({ terms }: Proposal, id: string): boolean =>
    terms.kind === 'event' &&
    terms.actions.some(
      (each) =>
        (each.action === 'remove' || each.action === 'keep') &&
        market.currentId(each.id) === id &&
        each.date <= days[1],
    );
  const deciding = amendments.map(({ id }) => later.findLast((each) => decides(each, id)));
  return deciding.includes(undefined) ? undefined : later.findLast((each) => deciding.includes(each));
}

/** `run` is the history of the index on the session's revision. */
export function overtakenIn(session: Session, run: Run): Overtaken[] {
  const approved = approvedFor(session, run.definition.id);
  return approved.flatMap((proposal, at): Overtaken[] => {
    if (proposal.terms.kind !== 'rebalance') return [];
    const announcement = announcementOf(session, proposal);
    const departure = departureFrom(announcement, run);
    if (!departure) return [];
    const amendedBy = amendedIn(approved.slice(at + 1), proposal, departure)?.number ?? null;
    const needsNotice = amendedBy === null && departure.outlook !== null;
    return [{ ...departure, proposal, announcement, change: changeInWords(departure), amendedBy, needsNotice }];
  });
}

export function overtakenInWords({ proposal: { number, effective }, change, wasPreliminary }: Overtaken): string {
  const lists = wasPreliminary ? 'the preliminary notice' : 'the notice';
  return `The rebalance of ${effective} differs from ${lists} that was approved in proposal ${number}. ${change}`;
}
