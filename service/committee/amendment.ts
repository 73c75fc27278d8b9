import { inputsUsed } from '../../core/audit/inputs-used.ts';
import { departureFrom } from '../../core/committee/announcement.ts';
import type { Outlook } from '../../core/committee/outlook.ts';
import { iso } from '../../core/dates/day.ts';
import type { Market } from '../../core/market/market.ts';
import type { Progress } from '../../core/progress.ts';
import { allOf, counted } from '../../core/words.ts';
import type { Proposal } from '../../data/committee/proposals.ts';
import { type Causes, causesOf, rowsTable } from '../audit/causes.ts';
import { overtakenFor } from '../audit/overtaken.ts';
import { perRevision } from '../audit/per-revision.ts';
import { KEYWORD, tableOf, TEXT } from '../reports/blocks.ts';
import type { Report, ReportTable } from '../reports/report.ts';
import { calculateRun } from '../runs/calculate.ts';
import { type Overtaken, overtakenInWords } from '../runs/overtaken.ts';
import type { Session } from '../session.ts';
import { today } from '../today.ts';
import { OF_SECURITIES } from './packs/composition.ts';
import { publicNotice } from './packs/public-notice.ts';

const AMENDMENTS_KEPT = 20;

/** What the page and the files of an overtaken rebalance say. */
export interface Amendment {
  summary: string[];
  tables: ReportTable[];
  /** Null if a later notice has said it already. */
  notice: Report | null;
  /** The day for a new proposal of the same rebalance. */
  day: string | null;
}

export function overtakenOf(session: Session, proposal: Proposal, progress: Progress): Overtaken | undefined {
  if (proposal.status !== 'approved' || proposal.terms.kind !== 'rebalance') return undefined;
  return overtakenFor(session, proposal.index, progress).find((each) => each.proposal.number === proposal.number);
}

function causesBehind(session: Session, overtaken: Overtaken, outlook: Outlook, progress: Progress): Causes {
  const { proposal, announcement, amendments } = overtaken;
  const { run, selection, knownOn, rebalanceDay } = outlook;
  const { definition, decisions } = run;
  const interval = { definition, since: proposal.revision, lastDay: knownOn, lastEventDay: rebalanceDay };
  const selections = [...run.rebalances.filter((each) => each.rebalanceDay < rebalanceDay), selection];
  const wasUsed = inputsUsed({ runs: [run], selections, ids: amendments.map(({ id }) => id) });
  const isSameOn = (market: Market): boolean => {
    const other = departureFrom(
      announcement,
      calculateRun(definition, market, { to: run.end }, progress, decisions).run,
    );
    return (
      other?.outlook?.rebalanceDay === rebalanceDay && JSON.stringify(other.amendments) === JSON.stringify(amendments)
    );
  };
  const causes = causesOf(session, interval, wasUsed, true, { run, isSameOn });
  return { ...causes, decisions: causes.decisions.filter((each) => each.proposal !== proposal.number) };
}

function causeInWords({ rows, rowCount, decisions }: Causes): string {
  if (rowCount > 0) {
    const tables = allOf([...new Set(rows.map(({ table }) => table))]);
    return `The cause is a change to ${counted(rowCount, 'row')} of the input data (${tables}).`;
  }
  return decisions.length === 0
    ? 'No changed row or decision explains it: this version of Index Workbench may select differently.'
    : `No changed row explains it. The committee has since approved ${allOf(decisions.map(({ proposal, title }) => `proposal ${proposal} (${title})`))}.`;
}

function amendmentsTable({ amendments }: Overtaken): ReportTable {
  return tableOf(
    'Amendments',
    amendments,
    [
      { header: 'Name', ...TEXT, value: ({ name }) => name },
      { header: 'Id', ...TEXT, value: ({ id }) => id },
      { header: 'As announced', ...KEYWORD, value: ({ announced }) => announced ?? 'no change' },
      {
        header: 'Now',
        ...KEYWORD,
        value: ({ now }) => (now === 'kept' ? 'stays in' : now === 'out' ? 'stays out' : now),
      },
    ],
    { ...OF_SECURITIES, empty: 'The lists do not change.' },
  );
}

function amendedNotice(
  session: Session,
  overtaken: Overtaken,
  { run, knownOn }: Outlook,
  cause: string,
  progress: Progress,
): Report {
  const { definition, decisions, start: from } = run;
  const notice = publicNotice(
    session,
    { kind: 'rebalance', definition, decisions, from, day: knownOn, announcedOn: today() },
    progress,
  );
  const first = overtaken.proposal.ending?.time.slice(0, 10) ?? '';
  const [dates, ...lists] = notice.blocks;
  return {
    ...notice,
    title: notice.title.replace('Draft notice', 'Draft amended notice'),
    summary: [`This notice replaces that of ${first}. ${overtaken.change}`, cause, ...notice.summary],
    blocks: [dates, amendmentsTable(overtaken), ...lists],
  };
}

const remembered = perRevision<Amendment>(AMENDMENTS_KEPT);

/** Null unless the proposal is an approved rebalance that the index no longer makes as it was announced. */
export function amendmentOf(latest: Session, proposal: Proposal, progress: Progress): Amendment | null {
  const overtaken = overtakenOf(latest, proposal, progress);
  if (!overtaken) return null;
  const { outlook, amendedBy, wasPreliminary } = overtaken;
  const opening = overtakenInWords(overtaken);
  if (!outlook) return { summary: [opening], tables: [], notice: null, day: null };
  const tables = [amendmentsTable(overtaken)];
  if (amendedBy !== null)
    return {
      summary: [opening, `The notice of proposal ${amendedBy} says so.`],
      tables,
      notice: null,
      day: null,
    };
  const session = latest.at(latest.workspace.revision);
  return remembered(session, [proposal.number, today()], () => {
    const causes = wasPreliminary ? null : causesBehind(session, overtaken, outlook, progress);
    const cause = causes
      ? causeInWords(causes)
      : `The selection was made on ${iso(outlook.selectionDay)}, after the first notice.`;
    return {
      summary: [opening, cause],
      tables: causes && causes.rowCount > 0 ? [...tables, rowsTable('Rows responsible', causes, '')] : tables,
      notice: amendedNotice(session, overtaken, outlook, cause, progress),
      day: iso(outlook.rebalanceDay),
    };
  });
}
