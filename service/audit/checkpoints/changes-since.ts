// How far back the changes since a revision reach into an index's history. In doubt, the answer is its start.
import type { Day } from '../../../core/dates/day.ts';
import { type Definition, formulaOf } from '../../../core/formulas/registry.ts';
import { Bond } from '../../../core/market/bond.ts';
import { SECURITY_KINDS } from '../../../core/market/kinds.ts';
import type { Market } from '../../../core/market/market.ts';
import type { Stored, TableName } from '../../../core/market/rows.ts';
import { changesShareCount } from '../../../core/market/split-basis.ts';
import { memoize } from '../../../core/memoize.ts';
import type { Checkpoint } from '../../../core/run/checkpoint.ts';
import { type Decision, decisionsTo } from '../../../core/run/decisions/decision.ts';
import { attributeNamesUsed } from '../../../core/selection/fields-used.ts';
import { couldPassAll, screensOf, sleevesIn } from '../../../core/selection/sleeve.ts';
import { type ChangedRow, changedRows } from '../../../data/store/changed-rows.ts';
import { typedRow } from '../../../data/store/plain-table.ts';
import { firstDayWritten, firstPriceDay, firstPriceWritten, type Revisions } from '../../../data/store/recent-rows.ts';
import { TABLE_NAMES } from '../../../data/tables.ts';
import { perRevision } from '../per-revision.ts';
import type { Session } from '../../session.ts';
import { marketFrom } from './recent-market.ts';

const [START, NONE] = [-Infinity, Infinity];
/** Ten years of daily closes, which `verify` asks about for each index in turn. */
const REVISIONS_KEPT = 2500;
/** Under market settlement a bond is paid some days ahead, on terms that an event of those days can change. */
const LONGEST_SETTLEMENT = 10;

/** The changes that some revisions made, which all the indices share. */
interface Changes {
  /** For its terms, events and member lists. */
  market: Market;
  rows: (table: TableName) => ChangedRow[];
  firstDay: (table: 'prices' | 'closes' | 'fx') => Day;
  firstPrice: (id: string) => Day;
}

interface Subject extends Changes {
  definition: Definition;
  /** The definition and its later versions. */
  versions: readonly Definition[];
  decisions: readonly Decision[];
  checkpoint: Pick<Checkpoint, 'restsOn' | 'pricedFrom' | 'isRestated'>;
}

const idOf = ({ latest }: ChangedRow): string => String(latest.cells.id);

function earliest(table: TableName, subject: Subject, dayOf: (row: ChangedRow) => Day): Day {
  return subject.rows(table).reduce((first, row) => Math.min(first, dayOf(row)), NONE);
}

/** A bond plays no part before it is issued or priced, if every universe begins by leaving such bonds out. */
function arrivalOf(id: string, { market, versions, decisions, firstPrice }: Subject): Day {
  const bond = market.bonds().get(id);
  const isLeftOut = versions
    .flatMap((version) => sleevesIn(version))
    .every(({ universe }) => universe.find(({ rule }) => rule !== 'field')?.rule === 'outstanding');
  const isNamed =
    market.idChanges().some((change) => change.id === id || change.new_id === id) ||
    decisions.some((decision) => 'id' in decision && decision.id === id);
  if (!bond || !isLeftOut || isNamed) return START;
  const issued = Math.min(...bond.versions.rows.map(({ issue_date: day }) => day ?? START));
  return Math.min(Math.max(issued, bond.knownFrom), firstPrice(id));
}

/** The days of a history are those on which any potential member has a price, so a bond that becomes one could add days. */
function couldAddDays(id: string, { definition, checkpoint: { pricedFrom, restsOn }, firstPrice }: Subject): boolean {
  return formulaOf(definition).chains && firstPrice(id) < (pricedFrom ?? restsOn + 1);
}

function byTerms(row: ChangedRow, subject: Subject): Day {
  const { market, definition, rows } = subject;
  const [id, day] = [idOf(row), row.day ?? START];
  const bond = market.bonds().get(id);
  if (!bond || row.before || market.idChanges().some((change) => [change.id, change.new_id].includes(id))) return START;
  const added = rows('bonds').filter((each) => idOf(each) === id);
  const old = bond.facts.rows.filter(({ valid_from: from }) => !added.some((each) => each.day === from));
  if (old.length === 0) return arrivalOf(id, subject);
  const before = new Bond(id, { ...bond.facts, rows: old }, market.calendars);
  // Before its first terms a bond has those terms.
  if (day < before.knownFrom) return START;
  const couldJoin = (each: Bond): boolean =>
    sleevesIn<Bond>(definition).some((sleeve) => couldPassAll(screensOf(sleeve), each, market));
  return couldJoin(bond) && !couldJoin(before) && couldAddDays(id, subject) ? START : day;
}

const hasParent = ({ versions }: Subject): boolean =>
  versions.some((version) =>
    sleevesIn(version)
      .flatMap(screensOf)
      .some(({ rule }) => rule === 'parent'),
  );

const byMember = (row: ChangedRow, subject: Subject): Day =>
  row.before || couldAddDays(idOf(row), subject) ? START : (row.day ?? START);

function byEvent({ before, after }: ChangedRow, { definition }: Subject): Day {
  const { eventTypes } = formulaOf(definition).holds;
  const days = [before ?? [], after ?? []].flat().map((version) => {
    const event = typedRow('events', version) as unknown as Stored<'events'>;
    if (event.type === 'id-change') return START;
    if (!eventTypes.includes(event.type)) return NONE;
    return changesShareCount(event) ? START : Math.min(event.date - LONGEST_SETTLEMENT, event.announced ?? NONE);
  });
  return Math.min(...days);
}

/** A new bond often comes with a rating or an amount that is dated before its issue. */
const dayOrArrival = (row: ChangedRow, subject: Subject): Day =>
  Math.max(row.day ?? START, arrivalOf(idOf(row), subject));

/** For each table, the first day on which its changes can bear. A new table must have an entry, or the code does not compile. */
const REACH: Record<TableName, (subject: Subject) => Day> = {
  prices: ({ firstDay }) => firstDay('prices'),
  fx: ({ firstDay }) => firstDay('fx'),
  // Where closes are adjusted for a split, later closes and floats decide how the earlier ones are restated.
  closes: ({ market, checkpoint, firstDay }) =>
    checkpoint.isRestated || market.includedSplits().length > 0 ? START : firstDay('closes'),
  floats: (subject) => earliest('floats', subject, ({ day }) => day ?? START),
  bonds: (subject) => earliest('bonds', subject, (row) => byTerms(row, subject)),
  equities: (subject) => earliest('equities', subject, () => START),
  amounts: (subject) => earliest('amounts', subject, (row) => dayOrArrival(row, subject)),
  ratings: (subject) => earliest('ratings', subject, (row) => dayOrArrival(row, subject)),
  members: (subject) => (hasParent(subject) ? earliest('members', subject, (row) => byMember(row, subject)) : NONE),
  events: (subject) => earliest('events', subject, (row) => byEvent(row, subject)),
  // One value can change the type of a whole attribute.
  attributes: (subject) => {
    const used = subject.versions.flatMap(attributeNamesUsed);
    const isUsed = ({ latest }: ChangedRow): boolean => used.includes(String(latest.cells.attribute));
    return used.length > 0 && subject.rows('attributes').some(isUsed) ? START : NONE;
  },
  // A coming holiday moves a selection day or a settlement before it.
  holidays: (subject) => earliest('holidays', subject, () => START),
  // Only an index of indices reads published levels, and it has no checkpoints.
  published: () => NONE,
  constituents: () => NONE,
};

const known = perRevision<Changes>(REVISIONS_KEPT);

function changesIn(session: Session, revisions: Revisions): Changes {
  const { tables } = session.workspace;
  return known(session, [revisions.since, revisions.until], () => ({
    market: marketFrom(session, Infinity),
    rows: memoize((table) => changedRows(tables, table, { ...revisions, lastDay: NONE }).toArray()),
    firstDay: memoize((table) =>
      table === 'prices' ? firstPriceWritten(tables, revisions) : firstDayWritten(tables, table, revisions),
    ),
    firstPrice: memoize((id) => firstPriceDay(tables, id)),
  }));
}

/** The first day of the index's history that those revisions can bear on. None is later than the session's. */
export function firstDayChanged(
  session: Session,
  revisions: Revisions,
  index: Pick<Subject, 'definition' | 'decisions' | 'checkpoint'>,
): Day {
  if (revisions.since === revisions.until) return NONE;
  const { definition, decisions } = index;
  const versions = [definition, ...decisionsTo('change-rules', decisions).map((each) => each.definition)];
  const subject = { ...changesIn(session, revisions), ...index, versions };
  const { holds } = formulaOf(definition);
  const ofOthers = SECURITY_KINDS.flatMap(({ tables }) => tables).filter((table) => !holds.tables.includes(table));
  return Math.min(...TABLE_NAMES.map((table) => (ofOthers.includes(table) ? NONE : REACH[table](subject))));
}

/** The first day for which those revisions wrote a rate, or a price of the kind that the index holds. */
export function firstQuoteChanged(session: Session, revisions: Revisions, definition: Definition): Day {
  if (revisions.since >= revisions.until) return NONE;
  const { firstDay } = changesIn(session, revisions);
  const { tables } = formulaOf(definition).holds;
  const own = (['prices', 'closes'] as const).filter((table) => tables.includes(table));
  // An index of indices has neither table of its own, and looks through to both.
  return Math.min(...[...(own.length > 0 ? own : (['prices', 'closes'] as const)), 'fx' as const].map(firstDay));
}
